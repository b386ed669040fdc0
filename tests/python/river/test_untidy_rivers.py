"""River studies with unknown fates, silent ladders and short seasons. All rows are made up."""

import pandas as pd
import pytest
from basins import Basin
from pytest import approx
from smolt_histories import fish, history
from suites import failing_suites, suite_names

END, BELOW = "MCJ 2015-05-12", "BCC 2015-05-20"
DAYS = pd.date_range("2015-04-01", periods=30).strftime("%Y-%m-%d")


def cohort(site, monitor, n_barged, barged_at):
    """200 stay in the river, of which 160 reach McNary and half of those are read there."""
    start = f"{site} 2015-04-01"
    reads = [(80, []), (40, [END]), (40, [END, BELOW]), (40, [BELOW])]
    return fish(n_barged, start, f"GRJ 2015-05-02 {barged_at}") + "".join(
        fish(n_fish, start, f"GRJ 2015-05-02 {monitor}", *later) for n_fish, later in reads
    )


def collections(study, counts):
    return "".join(f"{study},{day},{n},0.1\n" for day, n in zip(DAYS, counts, strict=False))


LAYOUTS = {
    "cohorts": ["LGR,start,GRJ,0", "MCN,end,MCJ,225", "BON,below,BCC,"],
    "dam_passage": ["BON,start,B2J,", "NET,below,TWX,"],
    "adult_conversion": ["BON,start,BO1,0", "LWG,end,GRA,461"],
    "life_cycle": ["MCN,juvenile,MCJ,", "BON,adult_dam,BO1,", "HOME,tributary,,"],
}
STUDIES = {
    **dict.fromkeys(("named", "gate", "blank"), "cohorts"),
    **dict.fromkeys(("whole", "short", "typo"), "dam_passage"),
    "silent": "adult_conversion",
    "shed": "life_cycle",
    "sifted": "life_cycle",
}
RELEASES = {"whole": "ABOVE", "short": "ABOVE", "typo": "ABOVE", "sifted": "SHED"}


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    above, adult, parr = "ABOVE 2015-03-01", "SILENT 2013-04-01", "SHED 2013-04-01"
    reads = history(
        cohort("NAMED", "FULL FLOW BYPASS", 200, "RACEWAY EAST"),
        cohort("GATE", "FULL FLOW BYPASS", 100, "SBYC GATE"),
        cohort("BLANK", "", 200, ""),
        *(
            fish(10, above, f"B2J {day}", f"TWX {day}") + fish(10, above, f"TWX {day}")
            for day in DAYS
        ),
        fish(200, above, "GOJ 2015-04-05", "TWX 2015-04-10"),
        *(
            fish(2, adult, f"BO1 {day}", *([] if 10 <= at < 20 else [f"GRA {DAYS[at + 5]}"]))
            for at, day in enumerate(DAYS[:25])
        ),
        fish(1, "LGRRBR 2013-05-10", "BO1 2015-04-02", "GRA 2015-04-07"),
        fish(100, parr),
        fish(20, parr, "MCJ 2013-05-01", "BO1 2015-05-01", "HOME 2015-07-01"),
        fish(10, parr, "HOME 2014-05-01"),
        fish(2, parr, "MCJ 2013-05-01", "HOME 2015-07-01"),
        fish(8, parr, "BO1 2015-05-01", "HOME 2015-07-01"),
    )
    files = {
        "history.csv": reads,
        "studies.csv": "study_id,analysis,species,first_date,last_date\n"
        + "".join(
            f"{name},{analysis},Chinook,"
            + {
                "life_cycle": "2013-01-01,2015-12-31\n",
                "dam_passage": "2015-04-01,2015-04-30\n",
            }.get(analysis, "2015-04-01,2015-06-30\n")
            for name, analysis in STUDIES.items()
        ),
        "sites.csv": "study_id,position,site,role,detection_sites,distance_km\n"
        + "".join(
            f"{name},{position},{site}\n"
            for name, analysis in STUDIES.items()
            for position, site in enumerate(LAYOUTS[analysis])
        ),
        "releases.csv": "study_id,release_site\nsilent,LGRRBR\n"
        + "".join(f"{name},{RELEASES.get(name, name)}\n" for name in STUDIES),
        "collections.csv": "study_id,date,sample_count,sample_rate\n"
        + collections("whole", [100] * 30)
        + collections("short", [100] * 18)
        + collections("typo", [*[100] * 15, 1000, *[100] * 14])
        + "whole,2015-08-01,3,0.1\n",
        "settings.csv": "setting,value,applies_to\nlife_cycle_shed_tags,drop,sifted\n",
        "river.csv": "dam,date,flow_kcfs\nLWG,2015-05-02,88\nWEL,2015-05-02,120\n",
    }
    return Basin(tmp_path_factory.mktemp("rivers"), files)


def estimates_of(basin, fit, metric, method):
    rows = basin.rows(f"select * from {fit} where metric = '{metric}' and method = '{method}'")
    return {row["study_id"]: row for row in rows}


def test_smolts_of_unknown_fate_are_dropped_or_are_a_caveat(basin):
    cohorts = basin.frame("select * from est_river__cohort_mortality").set_index("study_id")
    assert cohorts["survival"].to_dict() == approx({"named": 0.8, "gate": 0.8, "blank": 0.4})
    assert [len(cohorts.loc[name, "caveats"]) for name in ("named", "gate")] == [0, 0]
    [doubt] = cohorts.loc["blank", "caveats"]
    assert (doubt["caveat"], doubt["status"]) == ("unknown_fate", "weak")
    [warning] = basin.warnings("int_shared__smolt_findings")
    assert "700 have no known fate" in warning


def test_passage_is_ok_only_for_a_whole_and_plausible_season(basin):
    totals = estimates_of(basin, "fit_dam_passage", "total_passage", "tag_bootstrap")
    assert (totals["whole"]["estimate"], totals["whole"]["status"]) == (approx(60_000), "ok")
    assert totals["short"]["status"] == totals["typo"]["status"] == "weak"
    assert "end on 2015-04-18" in totals["short"]["status_note"]
    assert "10,000 on 2015-04-16" in totals["typo"]["status_note"]


def test_a_silent_ladder_and_shed_tags_are_doubts(basin):
    doubts = basin.tuples(
        "select study_id, caveat, share from int_river__doubts "
        "where study_id in ('silent', 'shed') order by all"
    )
    assert doubts == [
        ("shed", "wrong_fish", approx((10 - 8 * 2.5 / 20.5) / 30)),
        ("silent", "site_silent", approx(20 / 31)),
    ]


def test_the_filter_drops_only_the_returns_that_no_dam_ever_read(basin):
    assert basin.tuples(
        "select study_id, sum(n_fish) filter (release_occasion = 0), "
        "sum(n_fish) filter (next_occasion = 3) from int_river__life_cycle_m_arrays "
        "group by all order by all"
    ) == [("shed", 140, 40), ("sifted", 140, 30)]
    assert basin.tuples(
        "select pushes, share from int_river__doubts where study_id = 'sifted'"
    ) == [("low", approx(8 * 2.5 / 20.5 / 30))]


def test_a_smolt_released_into_a_barge_was_transported(basin):
    assert basin.tuples("select sum(transported) from int_river__adults") == [(1,)]


def test_conditions_meet_a_dam_under_darts_code_and_the_ledger_has_the_rest(basin):
    assert basin.tuples("select dam, flow from int_river__conditions where study_id = 'gate'") == [
        ("LGR", 88)
    ]
    ledger = basin.ledger("int_river__ledger")
    assert {key: n for key, n in ledger.items() if key[0] in ("river.csv", "collections.csv")} == {
        ("river.csv", "used"): 1,
        ("river.csv", "dam in no study"): 1,
        ("collections.csv", "used"): 78,
        ("collections.csv", "outside the season"): 1,
    }


SPOILT = {
    "A release cohort's arrivals are among its releases, and took time": (
        "update int_river__cohorts set n_arrivals = n_released + 1"
    ),
    "An adult enters a reach once": "insert into int_river__adults from int_river__adults",
    "A life cycle's fish move on, and keep the ocean age at which they return": (
        "update int_river__life_cycle_m_arrays set next_occasion = 0"
    ),
    "A cohort's m-array starts with every fish of the cohort": (
        "delete from int_river__cohort_m_arrays where next_occasion is null"
    ),
    "A day's collection is one that a dam could make": (
        "update int_river__dam_days set collected = 1e12"
    ),
    "A smolt is at a dam before it is below it": (
        "update int_river__downstream_sightings set dam_date = downstream_date + 1"
    ),
}


def test_each_suite_can_fail(basin):
    assert set(SPOILT) == suite_names("river")
    assert failing_suites(basin, "river") == set()
    for name, change in SPOILT.items():
        assert name in failing_suites(basin, "river", change)
