"""From sections to the unit: the methods, the partition and the roll-ups."""

import numpy as np
import pandas as pd
import pytest
from basins import Basin
from weir_seasons import assert_ledger_adds_up

from fishway.simulate import spawners
from fishway.simulate.basin import SimulatedBasin

CENSUS = "species,year,place,passed_upstream,harvest_upstream,females_examined,prespawn_deaths\n"
CARCASSES = (
    "species,place,survey_date,sex,fork_length_mm,adipose_clipped,ventral_clipped,age,count\n"
)
METHODS = "species,year,place,method,subpopulation,age_prior,hatchery\n"
HIERARCHY = "subpopulation,population,stratum,monitored\n"


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("spawners")
    truth = SimulatedBasin(scratch / "basin")
    spawners.simulate(truth)
    return Basin(scratch, truth.folder), pd.DataFrame(truth.truths)


def totals(basin, level):
    rows = basin.frame(f"from spawner_abundance where level = '{level}' and metric = 'spawners'")
    return rows.set_index(["place", "origin", "subgroup"]).sort_index()


def test_the_simulated_unit_builds_and_covers_its_truths(simulated):
    basin, truths = simulated
    assert basin.errors("stg_spawners__problems") == []
    assert basin.warnings("int_spawners__findings") == []
    for layer in ("intermediate", "estimates"):
        assert basin.failed_expectations(layer, "spawners") == []
    assert_ledger_adds_up(basin, "spawners")
    figures = basin.frame("select * exclude (draws) from est_spawners__estimates")
    checked = truths.merge(figures, how="left")
    assert checked.estimate.notna().all()
    assert checked.truth.between(checked.lower, checked.upper).mean() > 0.9
    assert "jolly_seber_sst_unpooled" in set(checked.method)
    assert basin.tuples("select count(distinct method) from int_spawners__sections") == [(6,)]


def test_every_draw_adds_up(simulated):
    rows = simulated[0].frame("from est_spawners__totals where metric = 'spawners'")
    parent_of = {
        "section": ("subpopulation", {}),
        "subpopulation": ("population", spawners.HIERARCHY.set_index("subpopulation").population),
        "population": ("stratum", dict(spawners.HIERARCHY[["population", "stratum"]].values)),
        "stratum": ("esu", dict(spawners.HIERARCHY[["stratum", "esu"]].values)),
    }
    sections = simulated[0].frame("int_spawners__sections")
    names = sections.place + (", " + sections.season_part).replace(", all", "")
    parent_of["section"][1].update(zip(names, sections.subpopulation, strict=True))
    whole = rows.set_index(["level", "year", "place", "origin", "subgroup"]).draws.to_dict()

    def assert_adds_up(parts, **replaced):
        keys = ["level", "year", "place", "origin", "subgroup"]
        sums = parts.assign(**replaced).groupby(keys).draws.agg(lambda draws: list(sum(draws)))
        assert len(sums) >= 30
        for key, draws in sums.items():
            np.testing.assert_allclose(draws, whole[key], rtol=1e-9, atol=1e-9)

    assert_adds_up(rows[rows.subgroup.str.startswith("age")], subgroup="all")
    assert_adds_up(rows[rows.origin != "all"], origin="all")
    assert_adds_up(rows[rows.subgroup.isin(["female", "male"])], subgroup="all")
    for level, (parent, names) in parent_of.items():
        members = rows[rows.level == level]
        assert_adds_up(members, level=parent, place=members.place.map(names))


def test_a_shared_residence_time_shows_as_correlation(simulated):
    draws = dict(
        simulated[0].tuples(
            "select place, draws from est_spawners__totals where level = 'subpopulation' and "
            "year = 2023 and metric = 'spawners' and origin = 'all' and subgroup = 'all'"
        )
    )
    assert np.corrcoef(draws["Dogwood"], draws["Hazel late"])[0, 1] > 0.1
    assert abs(np.corrcoef(draws["Dogwood"], draws["Alder"])[0, 1]) < 0.05


def test_the_summaries_account_for_every_redd_and_tag(simulated):
    basin = simulated[0]
    folder = basin.build.folders.basin / "spawners"
    redds, tags = basin.frame("redd_distribution"), basin.frame("coded_wire_tag_recoveries")
    assert redds.redds.sum() == len(pd.read_csv(folder / "redds.csv"))
    assert tags.recoveries.sum() == pd.read_csv(folder / "coded_wire_tags.csv").recoveries.sum()
    assert set(tags.population) <= set(spawners.HIERARCHY.population)
    assert tags.groupby(["year", "population"]).share_of_population.sum().to_numpy() == (
        pytest.approx(1)
    )


def test_a_census_and_its_partition_by_hand(tmp_path):
    basin = Basin(
        tmp_path,
        {
            "census.csv": CENSUS + "Chinook,2020,A,1350,100,100000,20000\n",
            "methods.csv": METHODS + "Chinook,2020,A,census,,Select Area Bright,H\n",
            "rates.csv": "species,hatchery,brood_year,mark_rate,fish_checked\n"
            "Chinook,H,2016,0.9,1000000\nChinook,H,2017,1,1000000\n",
            "carcasses.csv": CARCASSES
            + "Chinook,A,2020-10-01,F,800,yes,no,4,4500\n"
            + "Chinook,A,2020-10-01,M,800,no,no,4,4500\n"
            + "Chinook,A,2020-10-01,M,700,no,yes,3,1000\n",
        },
    )
    found = totals(basin, "subpopulation").estimate["A"]
    # Age 4 adipose returns: 450 spawners, 112.5 pre-spawn deaths and 45/55 of the harvest.
    missed_clips = (450 + 112.5 + 100 * 45 / 55) / 9 * 450 / 562.5
    assert found["all", "all"] == pytest.approx(1000, rel=0.002)
    assert found["all", "female"] == pytest.approx(450, rel=0.01)
    assert found["hatchery", "ventral_clip"] == pytest.approx(100, rel=0.01)
    assert found["wild", "age_4"] == pytest.approx(450 - missed_clips, rel=0.01)
    assert ("wild", "age_6") not in found


def test_the_neutral_prior_subtracts_about_the_share_seen_to_die(tmp_path):
    files = {
        "census.csv": CENSUS + "Chinook,2020,A,1000,,12,1\n",
        "settings.csv": "setting,value\nprespawn_prior,neutral\n",
    }
    assert Basin(tmp_path, files).tuples("select method, estimate from fit_spawner_sections") == [
        ("census_neutral", pytest.approx(1000 * 11 / 12, rel=0.01))
    ]


def test_what_one_member_lacks_its_totals_lack_too(tmp_path):
    passed = {"Sampled": 100, "Sampled below": 40, "Empty": 0, "Unsampled": 50}
    basin = Basin(
        tmp_path,
        {
            "census.csv": CENSUS + "".join(f"Chinook,2020,{p},{n},,,\n" for p, n in passed.items()),
            "methods.csv": METHODS
            + "Chinook,2020,Sampled,census,,,\nChinook,2020,Sampled below,census,Sampled,,\n",
            "carcasses.csv": CARCASSES + "Chinook,Sampled,2020-10-01,F,800,yes,no,,20\n",
            "hierarchy.csv": HIERARCHY
            + "Sampled,P,S,\nEmpty,P,S,\nExtinct,P,S,no\nUnsampled,Q,S,\nForgotten,R,T,\n",
        },
    )
    populations, strata, unit = (totals(basin, level) for level in ("population", "stratum", "esu"))
    assert populations.estimate["P", "all", "all"] == 140
    assert populations.status["P", "wild", "all"] == "weak"
    assert "borrowed" in populations.status_note["P", "wild", "all"]
    assert strata.estimate["S", "all", "all"] == 190
    assert strata.status_note["S", "wild", "all"].startswith(
        "Unsampled: No carcass of known origin was sampled."
    )
    assert set(unit.status) == {"not_estimable"}
    assert unit.status_note["ESU", "all", "all"].startswith("Forgotten: It has no method")


def test_redds_and_peak_counts_expand_by_given_and_published_factors(tmp_path):
    redds = "species,place,survey_date,redd_id,transect,count\n" + "".join(
        f"Chinook,Coweeman,2015-10-{day},,{transect},{count}\n"
        for day, transect, count in [(10, "low", 2000), (17, "low", 1000), (18, "high", 500)]
    )
    files = {
        "redds.csv": redds,
        "transects.csv": "place,transect,weir_side,index_reach\n"
        "Coweeman,low,,yes\nCoweeman,high,,no\n",
        "carcasses.csv": CARCASSES
        + "".join(f"Chinook,Coweeman,2015-10-20,{sex},800,,,,5000\n" for sex in "FM"),
        "live.csv": "study_id,species,year,place,survey_date,live,dead\n"
        "p,Chinook,2015,Peak,2015-10-01,70,30\nq,Chinook,2015,Alone,2015-10-01,70,30\n",
        "factors.csv": "species,year,place,factor,mean,sd\n"
        + "".join(f"Chinook,{y},Peak,peak_count_expansion,2.5,0.1\n" for y in range(2005, 2015)),
        "methods.csv": METHODS + "Chinook,2015,Coweeman,Redds,,,\n",
    }
    alone = totals(Basin(tmp_path / "alone", files), "subpopulation")
    assert "set published_calibrations" in alone.status_note["Coweeman", "all", "all"]
    assert alone.estimate["Peak", "all", "all"] == pytest.approx(250, rel=0.02)
    assert alone.status["Alone", "all", "all"] == "not_estimable"

    basin = Basin(tmp_path, files | {"settings.csv": "setting,value\npublished_calibrations,used"})
    (factor,) = basin.frame(
        "from est_spawners__estimates where metric = 'apparent_females_per_redd'"
    )["mean"]
    assert 1.1 < factor < 1.4
    assert totals(basin, "subpopulation")["mean"]["Coweeman", "all", "all"] == pytest.approx(
        3000 * 1.5 * factor / 0.5, rel=0.01
    )

    prior = {"settings.csv": "setting,value\nexpansion_prior,reference"}
    reference = Basin(tmp_path / "reference", files | prior)
    peak = totals(reference, "subpopulation").loc["Peak", "all", "all"]
    assert peak.estimate == pytest.approx(250, rel=0.02)
    # The count's own chance: 100 of 250 fish, each seen with probability 0.4.
    assert peak.se == pytest.approx(2.5 * (250 * 0.4 * 0.6) ** 0.5, rel=0.15)
    methods = set(reference.frame("est_spawners__estimates").method)
    assert {"peak_count_reference", "year_effects_reference"} <= methods


def test_names_match_in_any_case_and_stray_records_are_reported(tmp_path):
    basin = Basin(
        tmp_path,
        {
            "census.csv": CENSUS + "Chinook,2020,MILL CREEK,1000,,,\nChinook,2020,Stray,5,,,\n",
            "methods.csv": METHODS + "Chinook,2020,mill creek,census,,,big h\n",
            "hierarchy.csv": HIERARCHY + "Mill Creek,P,S,\n",
            "rates.csv": "species,hatchery,brood_year,mark_rate,fish_checked\n"
            "Chinook,Big H,2016,0.9,1000000\n",
            "removals.csv": "species,year,place,clip,removed\n"
            "Chinook,2020,Mill-Creek,AD,1800\nChinook,2020,Mil Creek,AD,7\n",
            "carcasses.csv": CARCASSES
            + "Chinook,Mill creek,2020-10-01,F,800,yes,no,4,4500\n"
            + "Chinook,Mill creek,2020-10-01,M,800,no,no,,5500\n"
            + "Fall Chinook,Stray,2020-10-01,M,800,no,no,,1\n",
            "tags.csv": "study_id,species,year,place,tagged_date,recovered_date\n"
            "w,Chinook,2020,Mill Creek,2002-09-01,\n",
        },
    )
    found = totals(basin, "subpopulation").loc["Mill Creek"]
    assert found.estimate["hatchery", "all"] == pytest.approx(450 + 2250 / 9, rel=0.01)
    assert "show the age" not in found.status_note["hatchery", "age_4"]
    assert "Only 0 wild carcasses show the age." in found.status_note["wild", "age_4"]
    assert basin.warnings("stg_spawners__problems") == [
        "tags.csv, line 2: 1 date(s) are far from their study's year: "
        "w of 2020 has a date in 2002. Check them."
    ]
    other_run, removals, unlisted = basin.warnings("int_spawners__findings")
    assert "Fall chinook at Stray in 2020, not Chinook" in other_run
    assert removals.startswith("removals.csv, line 3:") and "Chinook at Mil Creek" in removals
    assert "no larger total holds them: Chinook at Stray" in unlisted


@pytest.mark.parametrize(
    ("methods", "hierarchy", "complaint"),
    [
        ("A,census,B,,", "A,P,S,", "The subpopulation B is in no subpopulations file"),
        ("A,census,,Tules,", "A,P,S,", "No age prior is named Tules"),
        ("A,census,,,Big Creek", "A,P,S,", "Big Creek has no mass-mark rates"),
        ("A,census,,,\nChinook,2020,A,AUC,,,", "A,P,S,", "have more than one method"),
        ("A,census,,,", "A,P,S,\nA,Q,S,", "The subpopulation A is in two populations"),
        ("A,census,,,", "A,P,S,\nB,P,T,", "The population P is in two strata"),
    ],
)
def test_contradictions_stop_the_build(tmp_path, methods, hierarchy, complaint):
    files = {"m.csv": f"{METHODS}Chinook,2020,{methods}\n", "h.csv": f"{HIERARCHY}{hierarchy}\n"}
    (error,) = Basin(tmp_path, files).errors("stg_spawners__problems")
    assert complaint in error
