"""One small basin, worked by hand from its tags and trap strata to its recruits per spawner."""

from datetime import date

import numpy as np
import pandas as pd
import pytest
from basins import Basin, write_files
from tag_basins import RUNS

from fishway.simulate.ptagis import tag_codes, write_history

# Sites by days after release. 40 of 100 are seen at the dam and 10 of those leave the river there.
# 15 of the other 30 are seen below, as are 10 that the dam missed: survival is (40 + 20) / 100.
JOURNEYS = [
    (8, {"DAM/RACEWAY": 10}),
    (1, {"DAM/RACEWAY": 10, "LOW": 14}),
    (1, {"DAM/dead": 10}),
    (15, {"DAM": 10}),
    (10, {"DAM": 40, "LOW": 44}),
    (5, {"DAM": 40, "LOW": 42, "END": 50}),
    (10, {"END": 50}),
    (50, {}),
]
FILES = {
    "links.csv": "parent,child\nTRP,OFF\nOFF,DAM\nDAM,LOW\nLOW,END\n",
    "sites.csv": "site_code,config_id,antenna_id,node\nTRP,0,NA,TRP\n"
    + "".join(f"{site},100,01,{site}\n" for site in ("OFF", "DAM", "LOW", "END")),
    "monitors.csv": "site_code,antenna_group,fate\nDAM,RACEWAY,transported\nDAM,EXIT,returned\n",
    "runs.csv": """
        run_id,life_stage,species,year,root_site,start_date,end_date,last_detection_date,origins,tag_list
        pooled,juvenile,Chinook,2022,TRP,2022-04-01,2022-04-30,2022-12-31,all,
        apart,juvenile,Chinook,2022,TRP,2022-04-01,2022-04-30,2022-12-31,wild hatchery,
        barged,juvenile,Chinook,2022,TRP,2022-04-01,2022-04-30,2022-12-31,all,
    """,
    "settings.csv": """
        setting,value,applies_to
        pooled_sites,LOW+END,pooled
        pooled_sites,LOW+END,barged
        transported_smolts,left_in,barged
    """,
    "groups.csv": """
        run_id,place,year,life_stage,smolt_site,fish_released,transport_start
        pooled,Creek,2020,parr,DAM,,2022-05-01
        pooled,Creek,2020,smolt,DAM,,2022-05-01
        pooled,Hatchery,2020,smolt,DAM,50000,
        pooled,Creek,2021,parr,DAM,,
    """,
    "strata.csv": """
        study_id,species,year,place,life_stage,stratum_start,unmarked_catch,marked,recaptured
        creek_2020,Chinook,2020,Creek,parr,2021-07-01,1500,399,99
        creek_2020,Chinook,2020,Creek,smolt,2022-04-01,1000,399,99
        creek_2021,Chinook,2021,Creek,parr,2022-07-01,100,399,99
        creek_2021,Chinook,2021,Creek,smolt,2023-04-01,100,399,99
    """,
    "dam_returns.csv": """
        species,place,brood_year,dam_return,dam_return_se
        Chinook,creek,2020,300,30
    """,
    "steelhead.csv": """
        species,place,trap_date,unmarked_catch,marked,recaptured
        Steelhead,Creek,2021-05-01,100,99,9
        Steelhead,Creek,2022-05-01,200,99,9
    """,
    "stages.csv": """
        species,life_stage,start_month,start_day,end_month,end_day,year_basis,years_after
        Steelhead,spring,1,1,12,31,migration,0
    """,
    "scales.csv": "species,place,sample_date,fork_length_mm,weight_g,scale_age\n"
    + "".join(
        f"Steelhead,Creek,{year}-05-01,,,{age}\n" * fish
        for year, age, fish in [(2021, 1, 5), (2021, 2, 15), (2022, 1, 8), (2022, 2, 12)]
    ),
}
SPAWNERS = {"all": 200, "jack_free": 160, "female": 80, "above_weir": 120, "below_weir": 80}
REDDS = {"all": 100, "above_weir": 80, "below_weir": 20}
RETURNS = {"all": 240, "jack_free": 200, "female": 120}


def tag_history():
    journeys = [journey for fish, journey in JOURNEYS for _ in range(fish)]
    released, events = pd.Timestamp("2022-04-01 09:00"), []
    for tag, journey in zip(tag_codes(1, len(journeys)), journeys, strict=True):
        events.append((tag, "Mark", "TRP", released, None, None))
        for stop, days in journey.items():
            site, _, monitor = stop.partition("/")
            at = released + pd.Timedelta(days=days)
            events.append((tag, "Observation", site, at, "01", monitor or "EXIT"))
            if monitor == "dead":
                events.append((tag, "Recovery", site, at + pd.Timedelta(hours=1), None, None))
    columns = ["tag_code", "event_type", "site", "at", "antenna_id", "antenna_group"]
    return pd.DataFrame(events, columns=columns).assign(species="Chinook", origin="wild")


def adult_indicators():
    """Each adult estimate has a standard error of a tenth of itself."""
    rows = []

    def add(species, year, metric, origin, figures, is_complete=True):
        for subgroup, estimate in figures.items():
            se = 0 if metric == "redds" else estimate / 10
            draws = np.random.default_rng(len(rows)).normal(estimate, se, 4000)
            rows.append((species, year, metric, origin, subgroup, estimate, se, draws, is_complete))

    for year, redds in [
        (2020, REDDS | {"above_trap": 40}),
        (2021, REDDS | {"above_trap": 85}),
        (2022, {"all": 100, "above_trap": 30}),
    ]:
        add("Chinook", year, "spawners", "all", SPAWNERS)
        add("Chinook", year, "redds", "all", redds)
    add("Chinook", 2020, "brood_year_return", "wild", RETURNS)
    add("Chinook", 2020, "brood_year_return", "all", {"all": 900})
    add("Chinook", 2021, "brood_year_return", "wild", {"all": 20}, is_complete=False)
    for year in (2020, 2021):
        add("Steelhead", year, "brood_year_return", "wild", {"all": 29})
    columns = "species year metric origin subgroup estimate se draws is_complete"
    indicators = pd.DataFrame(rows, columns=columns.split()).astype({"year": "int32"})
    # Each file spells the place its own way.
    return indicators.assign(
        place="CREEK", status="ok", status_note=pd.Series(dtype="string"), is_preferred=True
    )


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("by_hand")
    folder = write_files(scratch / "basin", FILES)
    write_history(folder / "history.csv", tag_history())
    built = Basin(scratch, folder)
    assert built.errors("stg_juveniles__problems") == []
    built.build.session.from_df(adult_indicators()).project("*, no_caveats() as caveats").create(
        "est_weirs__indicators"
    )
    built.build.built.add("est_weirs__indicators")
    return built


def test_the_m_array_pools_sites_skips_a_silent_one_and_censors_removals(basin):
    assert basin.tuples(
        "select release_occasion, next_occasion, n_fish from int_juveniles__m_arrays "
        "where study_id = 'pooled' order by all"
    ) == [(0, 1, 40), (0, 2, 10), (0, None, 50), (1, 2, 15), (1, None, 15), (2, None, 25)]


def test_the_last_reach_is_a_product(basin):
    assert basin.tuples(
        "select from_site, to_site, estimate, is_product, status from reach_survival "
        "where run_id = 'pooled' order by reach"
    ) == [
        ("TRP", "DAM", pytest.approx(0.6), False, "ok"),
        ("DAM", "LOW+END", pytest.approx(0.5), True, "minimum"),
    ]


def test_barged_fish_left_in_raise_survival_and_make_it_weak(basin):
    # Only the dead fish is censored, so 16 of 39 are seen below.
    [(estimate, status, note)] = basin.tuples(
        "select estimate, status, status_note from cumulative_survival where run_id = 'barged'"
    )
    assert (estimate, status) == (pytest.approx((40 + 10 * 39 / 16) / 100), "weak")
    assert "biased by 9 fish" in note


def test_an_origin_with_no_fish_is_not_estimable_and_the_other_goes_on(basin):
    assert basin.tuples(
        "select origin, count(*), count(estimate) from reach_survival where run_id = 'apart' "
        "group by origin order by origin"
    ) == [("hatchery", 1, 0), ("wild", 3, 3)]


def test_arrival_and_travel_time(basin):
    dam, below = basin.rows(
        "select * from juvenile_arrivals where run_id = 'pooled' order by reach"
    )
    assert (dam["date_50_percent"], dam["date_90_percent"]) == (
        date(2022, 4, 11),
        date(2022, 5, 11),
    )
    assert dam["share_before_transport"] == 25 / 40
    assert dam["harmonic_mean_days_from_release"] == pytest.approx(40 / (25 / 10 + 15 / 40))
    assert (below["median_days_in_reach"], below["n_timed_in_reach"]) == (4, 15)


def test_smolt_equivalents_and_their_variance(basin):
    [(survival_se,)] = basin.tuples("select se from cumulative_survival where run_id = 'pooled'")
    stages = basin.tuples(
        "select estimate, se from emigrant_abundance "
        "where study_id = 'creek_2020' and life_stage != 'all'"
    )
    variance = sum(
        fish**2 * survival_se**2 + 0.6**2 * se**2 + se**2 * survival_se**2 for fish, se in stages
    )
    assert basin.tuples(
        "select estimate, closed_form_se from smolt_equivalents "
        "where study_id = 'creek_2020' and life_stage = 'all'"
    ) == [pytest.approx((0.6 * (6000 + 4000), variance**0.5))]
    assert basin.tuples(
        "select estimate, closed_form_se from smolt_equivalents where origin = 'hatchery'"
    ) == [pytest.approx((30_000, 50_000 * survival_se))]


def test_smolts_are_not_added_up_without_every_stages_survival(basin):
    [total] = basin.rows(
        "select * from smolt_equivalents where study_id = 'creek_2021' and life_stage = 'all'"
    )
    assert total["status"] == "not_estimable"
    assert "survival of life stage smolt" in total["status_note"]


@pytest.mark.parametrize(
    ("year", "spawners", "variance"),
    [
        (2022, 200 * 30 / 100, (30 / 100) ** 2 * 20**2),
        (2020, 120 * 40 / 80, (40 / 80) ** 2 * 12**2),
        (2021, 120 + (85 - 80) / 20 * 80, 12**2 + (5 / 20) ** 2 * 8**2),
    ],
    ids=["no weir", "trap above the weir", "trap below the weir"],
)
def test_spawners_above_the_trap(basin, year, spawners, variance):
    assert basin.tuples(
        "select figure.estimate, figure.variance from est_juveniles__broods "
        f"where quantity = 'spawners_above_trap/all' and year = {year}"
    ) == [pytest.approx((spawners, variance))]


def test_the_fourteen_ratios(basin):
    ratios = basin.tuples(
        "select variant, estimate from productivity where species = 'Chinook' and brood_year = 2020"
    )
    assert dict(ratios) == pytest.approx(
        {
            "emigrants_to_tributary": 240 / 10_000,
            "smolts_to_tributary": 240 / 6000,
            "smolts_to_dam": 300 / 6000,
            "emigrants_to_dam": 300 / 10_000,
            "total_per_total": 240 / 200,
            "adult_per_adult": 200 / 160,
            "total_per_adult": 240 / 160,
            "female_per_female": 120 / 80,
            "emigrants_per_total": 10_000 / 60,
            "emigrants_per_adult": 10_000 / 48,
            "emigrants_per_female": 10_000 / 24,
            "smolts_per_total": 6000 / 60,
            "smolts_per_adult": 6000 / 48,
            "smolts_per_female": 6000 / 24,
        }
    )


def test_delta_method_variances_agree_with_the_draws(basin):
    [(emigrants_se,)] = basin.tuples(
        "select se from emigrant_abundance where study_id = 'creek_2020' and life_stage = 'all'"
    )
    for variant, variance in {
        "emigrants_to_tributary": 24**2 / 10_000**2 + 240**2 * emigrants_se**2 / 10_000**4,
        "total_per_total": 24**2 / 200**2 + 240**2 * 20**2 / 200**4,
        "emigrants_per_total": emigrants_se**2 / 60**2 + 10_000**2 * 6**2 / 60**4,
    }.items():
        [(closed_form_se, se)] = basin.tuples(
            "select closed_form_se, se from productivity "
            f"where species = 'Chinook' and brood_year = 2020 and variant = '{variant}'"
        )
        assert closed_form_se == pytest.approx(variance**0.5)
        assert se == pytest.approx(closed_form_se, rel=0.08)


def test_a_brood_still_at_sea_is_marked(basin):
    assert basin.tuples(
        "select is_complete, status from productivity "
        "where brood_year = 2021 and variant = 'total_per_total'"
    ) == [(False, "weak")]


def test_steelhead_broods_are_gathered_across_years_by_scale_age(basin):
    # Brood 2020 is a quarter of 2021's 1,000 and three fifths of 2022's 2,000.
    assert basin.tuples(
        "select brood_year, denominator, is_complete from productivity "
        "where species = 'Steelhead' and variant = 'emigrants_to_tributary' order by brood_year"
    ) == [(2020, pytest.approx(1450), True), (2021, pytest.approx(800), False)]
    assert basin.tuples(
        "select estimate from est_juveniles__estimates "
        "where subgroup = 'spring_age_2' order by year"
    ) == [(0.75,), (0.6,)]


@pytest.mark.parametrize("layer", ["intermediate", "estimates", "marts"])
def test_the_suites_pass(basin, layer):
    assert basin.failed_expectations(layer, "juveniles") == []


def test_an_export_of_detected_fish_alone_makes_survival_weak(tmp_path):
    events = tag_history()
    folder = write_files(
        tmp_path / "basin",
        {name: FILES[name] for name in ("links.csv", "sites.csv", "monitors.csv")}
        | {
            "runs.csv": RUNS + "r,juvenile,Chinook,2022,TRP,2022-04-01,2022-04-30,,all,tags.txt\n",
            "tags.txt": "\n".join(events.tag_code.unique()),
        },
    )
    write_history(folder / "history.csv", events[events.duplicated("tag_code", keep=False)])
    [(status, note)] = Basin(tmp_path, folder).tuples(
        "select status, status_note from reach_survival where to_site = 'DAM'"
    )
    assert (status, "50 of 100 listed tags are in no tag history" in note) == ("weak", True)
