"""Censuses, clips, factor tables, peak updates and RMIS files, in one basin worked by hand."""

from datetime import date, timedelta

import numpy as np
import pandas as pd
import pytest
from basins import Basin
from reference import shared
from scipy import special, stats

from fishway.estimators.spawners.peak_count_update import update_by_peaks

RELEASES = """\
record_code,format_version,submission_date,tag_code_or_release_id,species,run,brood_year,\
release_location_code,hatchery_location_code,release_stage,rearing_type,cwt_1st_mark,\
cwt_1st_mark_count,cwt_2nd_mark,cwt_2nd_mark_count,non_cwt_1st_mark,non_cwt_1st_mark_count,\
non_cwt_2nd_mark,non_cwt_2nd_mark_count,hatchery_location_name,release_location_rmis_basin
T,4.2,20170101,090001,1,3,2016,5F1  R1,5F1  H1,G,H,5000,999,,,,,,,ELK HATCHERY,ELK
T,4.2,20180101,090001,1,3,2016,5F1  R1,5F1  H1,G,H,5000,100,0000,100,5000,300,0,40,ELK HATCHERY,ELK
N,4.2,20180101,!09001,1,3,2016,5F1  R1,5F1  H1,G,H,,,,,0001,400,0150,60,ELK HATCHERY,ELK
N,4.2,20180101,!09002,1,3,2016,5F1  R1,5F1  H1,G,H,,,,,9009,5000,,,ELK HATCHERY,ELK
N,4.2,20180101,!09003,1,3,2016,5F1  R1,5F1  H1,E,H,,,,,0000,9000,,,ELK HATCHERY,ELK
N,4.2,20180101,!09004,1,1,2016,5F1  R1,5F1  H1,S,H,,,,,5000,10,0000,10,ELK HATCHERY,ELK
T,4.2,20180101,090002,1,8,2017,5F1  R1,5F1  H1,G,H,5000,100,,,0000,100,,,ELK HATCHERY,ELK
T,4.2,20180101,090003,1,3,2016,5F2  R2,,G,W,0000,100,,,,,,,,FIR
"""
RECOVERIES = """\
record_code,recovery_id,species,run_year,fishery,recovery_location_code,tag_status,tag_code,\
recovery_location_name
R,1,1,2020,54,3F1  S1,1,90001,TAGGED CR   25.01
R,2,1,2020,54,3F1  S1,1,090001,TAGGED CR   25.01
R,3,1,2020,54,3F1  S1,1,090003,TAGGED CR   25.01
R,4,1,2020,54,3F1  S1,2,,TAGGED CR   25.01
R,5,1,2020,50,3F1  S1,1,090001,TAGGED CR   25.01
R,6,1,2020,54,3F1  S2,1,090001,COUNTED
R,7,1,2020,54,3F1  S3,1,777777,FAR CR
"""
# The same fish-days each year. The last year's fish are more bunched.
CURVES = {year: [0, 100, 200, 100, 0] for year in range(2010, 2016)} | {2016: [0, 60, 280, 60, 0]}


def live(place, year, counts, first_day=1):
    first = date(year, 9, first_day)
    return "".join(
        f"{place}{year},Tule,{year},{place},{first + timedelta(7 * week)},{fish}\n"
        for week, fish in enumerate(counts)
    )


FILES = {
    "settings.csv": "setting,value\npublished_calibrations,used\nweir_count_test,decides\n"
    "prespawn_loss,by_clip\npeak_count_update,used\n",
    "census.csv": """
        species,year,place,passed_upstream,harvest_upstream,passed_clipped,passed_unclipped,passed_female,passed_male
        Tule,2020,Counted,1000,200,600,400,300,700
        Tule,2020,Dying,1000,,,,,
        Tule,2020,Mixed,1000,,,,,
        Tule,2020,Tagged,1000,,,,,
        Tule,2020,Tight,500,,,,,
        Tule,2020,Leaky,500,,,,,
        Tule,2020,Named,500,,,,,
    """,
    "methods.csv": "species,year,place,method\nTule,2020,Named,census\n",
    "tags.csv": "study_id,species,year,place,tagged_date,recovered_date,fish\n"
    + "".join(
        f"{place},Tule,2020,{place},{dates},{fish}\n"
        for place, untagged in {"Tight": 0, "Leaky": 25, "Named": 25}.items()
        for dates, fish in [
            ("2020-09-01,", 400),
            ("2020-09-01,2020-10-01", 100),
            (",2020-10-01", untagged),
        ]
        if fish
    ),
    "carcasses.csv": """
        species,place,survey_date,sex,fork_length_mm,adipose_clipped,ventral_clipped,percent_spawned,age,count
        Tule,Dying,2020-10-01,F,800,yes,no,0,4,2500
        Tule,Dying,2020-10-01,F,800,yes,no,100,4,2500
        Tule,Dying,2020-10-01,F,800,no,no,0,4,500
        Tule,Dying,2020-10-01,F,800,no,no,100,4,4500
        Tule,Mixed,2020-10-01,M,800,no,yes,,3,1500
        Tule,Mixed,2020-10-01,M,800,no,yes,,4,500
        Tule,Mixed,2020-10-01,M,800,yes,no,,4,3000
        Tule,Mixed,2020-10-01,M,800,no,no,,4,5000
        Tule,Tagged,2020-10-01,M,800,yes,no,,4,4500
        Tule,Tagged,2020-10-01,M,800,no,no,,4,5500
    """,
    "live.csv": "study_id,species,year,place,survey_date,live\n"
    + "".join(live("Peaked", year, counts) for year, counts in CURVES.items())
    + live("Later", 2016, [0, 200, 200, 0], first_day=17),
    "subpopulations.csv": "subpopulation,population,stratum\nDying,Pair,\nMixed,Pair,\n"
    "Peaked,Timed,\nLater,Timed,\nNamed,Named,\n",
    "releases.csv": RELEASES,
    "recoveries.csv": RECOVERIES,
    "recoveries_again.csv": RECOVERIES,
    "locations.csv": "rmis_location,name\nTagged Cr 25.01,Tagged\n5F1 H1,Elk Hatchery\n",
    "rates.csv": "species,hatchery,brood_year,mark_rate\nTule,elk hatchery,2017,0.97\n",
    "typed_tags.csv": "species,year,place,release_basin,recoveries\nTule,2020,Counted,Ash,4\n",
}


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    return Basin(tmp_path_factory.mktemp("tables"), FILES)


def figures(basin, place, metric="spawners", year=2020):
    rows = basin.frame(
        "select * exclude (draws) from fit_spawner_sections "
        f"where (place, metric, year) = ('{place}', '{metric}', {year})"
    )
    return rows.set_index(["origin", "subgroup"]).sort_index()


def test_a_census_of_known_clips_and_sexes_needs_no_carcass(basin):
    assert basin.errors("stg_spawners__problems") == []
    found = figures(basin, "Counted")
    assert found.estimate["all"][["all", "female", "male"]].tolist() == [800, 240, 560]
    # The harvest is of clipped fish.
    assert found.estimate[:, "all"].tolist() == [800, 400, 400]
    assert (found.se["wild", "all"], found.status["wild", "all"]) == (pytest.approx(0), "ok")


def test_a_weir_count_is_tested_against_its_tags(basin):
    tight, leaky = (figures(basin, at, "weir_count_share").iloc[0] for at in ("Tight", "Leaky"))
    assert (tight.upper, "agrees" in tight.status_note) == (1, True)
    assert (leaky.estimate, "differs" in leaky.status_note) == (pytest.approx(0.8, abs=0.02), True)
    totals = [figures(basin, at).loc["all", "all"] for at in ("Tight", "Leaky", "Named")]
    assert [(total.method, total.status) for total in totals] == [
        ("census", "ok"),
        ("lincoln_petersen", "ok"),
        ("census", "weak"),
    ]
    assert "the count holds only" in totals[2].status_note


def test_each_clip_dies_before_spawning_at_its_own_rate(basin):
    rates = figures(basin, "Dying", "prespawn_mortality").estimate["all"]
    assert rates.to_dict() == pytest.approx({"adipose_clip": 0.5, "unclipped": 0.1}, rel=0.01)
    deaths = figures(basin, "Dying", "prespawn_deaths").estimate["all"]
    assert deaths.to_dict() == pytest.approx({"adipose_clip": 250, "unclipped": 50}, rel=0.01)
    spawners = figures(basin, "Dying").estimate[:, "all"]
    assert spawners.tolist() == pytest.approx([700, 250, 450], rel=0.01)


def test_a_population_is_given_with_and_without_its_ventral_clips(basin):
    rows = basin.tuples(
        "select origin, subgroup, estimate from spawner_abundance "
        "where level = 'population' and place = 'Pair' and subgroup like '%ventral%'"
    )
    assert {row[:2]: row[2] for row in rows} == pytest.approx(
        {
            ("hatchery", "ventral_clip"): 200,
            ("hatchery", "ventral_clip_age_3"): 150,
            ("hatchery", "ventral_clip_age_4"): 50,
            ("hatchery", "without_ventral_clip"): 300 + 250,
            ("hatchery", "without_ventral_clip_age_3"): 0,
            ("hatchery", "without_ventral_clip_age_4"): 300 + 250,
            ("all", "without_ventral_clip"): 800 + 700,
        },
        abs=1,
    )
    assert basin.failed_expectations("estimates", "spawners") == []


@pytest.mark.parametrize(
    ("table", "factor", "known", "new"),
    [("art", "residence_time", 0.02, 0.03), ("afpr", "females_per_redd", 0.03, 0.12)],
)
def test_the_factor_tables_are_the_published_ones(basin, table, factor, known, new):
    printed = pd.read_csv(shared(f"published/wdfw/{table}_published.csv"))
    ours = basin.frame(f"from est_spawners__estimates where metric = 'predicted_{factor}'")
    means = ours.fillna({"year": 0}).set_index(["place", "year"])["mean"]
    keys = printed.fillna({"subpopulation": "all", "spawn_year": 0})
    gaps = means[list(zip(keys.subpopulation, keys.spawn_year, strict=True))].to_numpy()
    gaps = np.abs(gaps / printed["mean"] - 1)
    assert (gaps <= np.where(printed.subpopulation.isna(), new, known)).all()


def test_a_high_peak_shortens_that_years_residence_time(basin):
    usual, high = (
        figures(basin, "Peaked", "apparent_residence_time", year).iloc[0] for year in (2015, 2016)
    )
    assert high.method == "basin_year_effects_updated"
    assert high.estimate < 0.85 * usual.estimate
    total = figures(basin, "Peaked", year=2016).iloc[0]
    assert (total.method, total.status) == ("area_under_curve_updated", "ok")
    assert total.estimate * high.estimate == pytest.approx(7 * 400, rel=0.001)
    assert figures(basin, "Later", year=2016).method.tolist() == ["area_under_curve"]


def test_the_update_matches_weighting_the_prior_by_the_exact_likelihood():
    rng, peaks = np.random.default_rng(1), np.array([100.0, 130.0, 330.0])

    def prior(draws):
        return 400 * np.exp(rng.normal(0, 0.25, (draws, 1)) + rng.normal(0, 0.2, (draws, 3)))

    before = prior(4000)
    update = update_by_peaks(before, peaks, rng)
    after = np.take_along_axis(before, update.picks, axis=0)

    # Each share is drawn from its binomial likelihood, whose integral is 1 / (fish + 1).
    fish = prior(200_000)
    fish = fish[(fish > peaks).all(axis=1)]
    shares = rng.beta(peaks + 1, fish - peaks + 1)
    mean, sd = rng.normal(0, 2**-0.5, (len(fish), 1)), rng.random((len(fish), 1))
    density = stats.norm.pdf(special.logit(shares), mean, sd) / (shares * (1 - shares))
    weights = (density / (fish + 1)).prod(axis=1)
    expected = np.log(fish[rng.choice(len(fish), 20_000, p=weights / weights.sum())])
    assert np.log(after).mean(axis=0) == pytest.approx(expected.mean(axis=0), abs=0.02)
    assert np.log(after).std(axis=0) == pytest.approx(expected.std(axis=0), rel=0.06)
    assert update.r_hat < 1.05


def test_a_populations_spawn_timing_pools_its_streams(basin):
    rows = basin.tuples(
        "select cumulative_share, n_sections from population_spawn_timing "
        "where population = 'Timed' and year = 2016 order by survey_date"
    )
    fish = [0, 60, 340, 340, 400, 600, 600, 800, 800]
    assert rows == [(pytest.approx(so_far / 800), 2) for so_far in fish]


def test_rmis_gives_mark_rates_and_the_hatchery_that_they_correct_for(basin):
    assert basin.tuples(
        "select species, brood_year, mark_rate from int_spawners__mark_rates order by all"
    ) == [("Chinook", 2016, 0.5), ("Fall chinook", 2016, 0.9), ("Fall chinook", 2017, 0.97)]
    hatchery = figures(basin, "Tagged").estimate["hatchery", "all"]
    assert hatchery == pytest.approx(450 / 0.9, rel=0.01)
    assert basin.tuples(
        "select population, release_basin, recoveries from coded_wire_tag_recoveries order by all"
    ) == [
        ("Counted", "Ash", 4),
        ("FAR CR", "unknown", 1),
        ("Tagged", "ELK", 2),
        ("Tagged", "FIR", 1),
    ]
    ledger = basin.ledger("int_spawners__ledger")
    assert {key: rows for key, rows in ledger.items() if key[0].startswith("re")} == {
        ("recoveries.csv", "used"): 4,
        ("recoveries.csv", "no tag was read"): 1,
        ("recoveries.csv", "not from the spawning grounds"): 1,
        ("recoveries.csv", "outranked by typed recoveries"): 1,
        ("releases.csv", "used"): 3,
        ("releases.csv", "marks not known"): 1,
        ("releases.csv", "released as eggs, fry or adults"): 1,
        ("releases.csv", "outranked by mass-mark rates"): 1,
        ("releases.csv", "not from a hatchery"): 1,
    }
    warnings = [text for text in basin.warnings("int_spawners__findings") if "RMIS" in text]
    assert [text.count("FAR CR") for text in warnings] == [1, 1]
