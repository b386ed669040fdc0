"""Fish that a run loses or mistakes, sites that were not watching, and what the figures say."""

from datetime import date, timedelta

import pytest
from basins import Basin
from tag_basins import CONFIGURATION, HISTORY, RUNS, history, river, tag

TOTALS = "run_id,origin,total,total_se\nr,all,1000,0\n"
POPULATIONS = (
    "species,site,population,major_group\nChinook,LOW,Low,G\nChinook,TOP,Top,G\n"
    "Chinook,SIDE,Side,G\n"
)
PAIRED = CONFIGURATION.replace("SIDE,100,01,SIDE", "SIDE,100,01,SIDE_D\n    SIDE,100,02,SIDE_U")
OUTAGES = "site,down_from,down_until,reason\n"
FINDINGS, LEDGER = "int_tags__findings", "est_core__detection_ledger"


def june(day):
    return date(2020, 6, 1) + timedelta(day)


def entering(site, days):
    return [f"DAM 2020-05-01, {site} {june(day)}, {site}/02 {june(day)} 01:00" for day in days]


def streams(scratch, *fish, **files):
    defaults = {"totals": TOTALS, "populations": POPULATIONS, "configuration": PAIRED}
    return river(scratch, *fish, **defaults | files)


def figures(basin, mart="population_escapement", key="population"):
    return {row[key]: row for row in basin.rows(mart)}


def read(code, site, when, antenna="01"):
    return f"{code},Unknown,Observation,{site},{when},{antenna},100,\n"


def test_listed_tags_count_as_undetected_if_the_report_has_only_detections(tmp_path):
    reads = "".join(read(tag(n), "LOW", june(0), a) for n in range(30) for a in ("01", "02"))
    listed = "\n".join(map(tag, range(100)))
    basin = streams(tmp_path, history=HISTORY + reads, tag_list="tags.csv", tags=listed)
    assert figures(basin)["Low"]["estimate"] == pytest.approx(300, rel=0.03)
    assert basin.tuples("select count(*), count_if(needs_review) from fish_fates") == [(100, 0)]
    [warning] = basin.warnings(FINDINGS)
    assert "70 tag(s) of run r are in no report of detections" in warning


def test_listed_tags_that_a_whole_history_lacks_make_the_run_weak(tmp_path):
    listed = "\n".join(map(tag, range(1, 41)))
    basin = streams(tmp_path, *entering("SIDE", [0] * 20), tag_list="tags.csv", tags=listed)
    side = figures(basin)["Side"]
    assert side["status"] == "weak" and "20 of 40 tags are in no tag history" in side["status_note"]
    assert basin.ledger("int_tags__ledger") == {
        ("tags.csv", "used"): 20,
        ("tags.csv", "in no tag history"): 20,
        ("totals.csv", "used"): 1,
    }


def test_every_read_is_accounted_for_once_and_sites_outside_are_named(tmp_path):
    runs = RUNS + "".join(
        f"{name},adult,Chinook,2020,DAM,2020-03-01,2020-08-31,2020-12-31,all,\n" for name in "rs"
    )
    basin = river(
        tmp_path,
        *["DAM 2020-05-01, ELSE 2020-06-01"] * 3,
        "DAM 2020-05-01, LOW 2020-06-01, LOW 2021-06-01",
        "TOP 2020-05-01",
        runs=runs,
    )
    assert set(basin.tuples(f"select study_id, outcome, n_rows, n_shared_rows from {LEDGER}")) == {
        ("r", "used", 5, 0),
        ("s", "used", 0, 5),
        ("r", "outside the network", 3, 0),
        ("r", "outside the season", 1, 0),
        (None, "tag in no study", 1, 0),
    }
    [warning] = basin.warnings(FINDINGS)
    assert "ELSE (3 fish)" in warning


def test_an_outage_weakens_its_site_and_the_population_below(tmp_path):
    outages = OUTAGES + "TOP,2020-03-01,,flood\nSIDE,2020-04-01,2020-06-04,flood\n"
    fish = entering("LOW", range(8)) * 3 + entering("SIDE", range(4, 8)) * 3
    found = figures(streams(tmp_path, *fish, outages=outages))
    assert {name: row["status"] for name, row in found.items()} == {
        "Low": "weak",
        "Side": "weak",
        "Top": "not_estimable",
    }
    assert "It includes fish missed at TOP. TOP was down" in found["Low"]["status_note"]
    assert "SIDE was down from 2020-04-01 to 2020-06-04" in found["Side"]["status_note"]


def test_an_outage_when_no_fish_came_is_no_doubt(tmp_path):
    fish = entering("LOW", range(8)) * 3 + entering("SIDE", range(8)) * 3
    basin = streams(tmp_path, *fish, outages=OUTAGES + "SIDE,2020-11-01,2020-11-30,ice\n")
    assert figures(basin)["Side"]["status"] == "ok"


SITES = "siteCode,name,active,firstYear,lastYear,firstDate,lastDate\n"
YEARS = "species,spawn_year,site_code,user_operational\n"


@pytest.mark.parametrize(
    ("evidence", "why_not"),
    [
        ("", "Nothing shows that SIDE was watched."),
        (SITES + "SIDE,Side,True,2021,2025,2021-04-01T08:00:00,\n", "SIDE opened on 2021-04-01."),
        (SITES + "SIDE,Side,False,2010,2018,,\n", "SIDE closed on 2018-12-31."),
        (YEARS + "chnk,2020,SIDE,FALSE\n", "SIDE is listed as not operating in 2020."),
        (YEARS + "chnk,2020,SIDE,TRUE\nsthd,2020,SIDE,FALSE\n", None),
        (SITES + "SIDE,Side,True,2010,2025,2010-04-01T08:00:00,2019-01-01T00:00:00\n", None),
        (HISTORY + read("3E7.0000001D01", "SIDE", june(3)), None),
    ],
)
def test_a_stream_with_no_tag_is_empty_only_if_it_was_watched(tmp_path, evidence, why_not):
    fish = entering("LOW", [0] * 50) + ["DAM 2020-05-01"] * 50
    basin = streams(
        tmp_path, *fish, evidence=evidence, populations=POPULATIONS.replace("Top", "Low")
    )
    found = figures(basin)
    [(group, status)] = basin.tuples(
        "select estimate, status_of(caveats) from est_tags__estimates "
        "where place = 'G' and metric = 'major_group_escapement'"
    )
    assert found["Low"]["status"] == "ok" and group == pytest.approx(500, rel=0.03)
    if why_not:
        assert (found["Side"]["status"], status) == ("not_estimable", "minimum")
        assert why_not in found["Side"]["status_note"]
    else:
        # Three tags, each of which stands for ten fish.
        assert (found["Side"]["estimate"], status) == (0, "ok")
        assert found["Side"]["upper"] == pytest.approx(30, rel=0.2)


def test_a_site_that_is_silent_while_its_neighbour_is_busy_is_weak(tmp_path):
    busy = [*entering("LOW", range(60)), "DAM 2020-05-01, LOW 2020-10-01"]
    whole = streams(tmp_path / "whole", *busy, *entering("SIDE", range(0, 60, 2)))
    assert whole.warnings(FINDINGS) == [] and figures(whole)["Side"]["status"] == "ok"
    basin = streams(tmp_path, *busy, *entering("SIDE", [*range(0, 16, 2), *range(46, 60, 2)]))
    [warning] = basin.warnings(FINDINGS)
    assert "SIDE read no tag from 2020-06-16 to 2020-07-16" in warning
    assert figures(basin)["Side"]["status"] == "weak"


def test_missing_test_tags_show_an_outage(tmp_path):
    days = [*range(-40, 2), *range(6, 40)]
    tests = HISTORY + "".join(read("3E7.0000001D01", "SIDE", june(day)) for day in days)
    fish = entering("LOW", range(8)) * 2 + entering("SIDE", [0, 1, 6, 7]) * 2
    basin = streams(tmp_path, *fish, tests=tests)
    assert basin.tuples("select share_watched from int_tags__effort where place = 'SIDE'") == [
        (0.5,)
    ]
    side = figures(basin)["Side"]
    assert side["status"] == "weak"
    assert "SIDE read no test tag from 2020-06-03 until 2020-06-06." in side["status_note"]


def test_detections_that_end_while_fish_arrive_are_a_season_cut_short(tmp_path):
    rising = [day for day in range(20) for _ in range(1 + day // 2)]
    side = figures(streams(tmp_path, *entering("SIDE", rising)))["Side"]
    assert side["status"] == "weak"
    assert "still arriving when the detections end, on 2020-06-20" in side["status_note"]


@pytest.mark.parametrize(("n_stopping", "status"), [(200, "weak"), (0, "ok")])
def test_arrays_that_fail_together_matter_only_if_fish_stop_there(tmp_path, n_stopping, status):
    onward = ", TOP 2020-06-05"
    fish = [one + onward for one in entering("LOW", [0] * 50)]
    fish += ["DAM 2020-05-01" + onward] * 50 + entering("LOW", [0] * n_stopping)
    basin = streams(tmp_path, *fish, *["DAM 2020-05-01"] * 400)
    low = figures(basin, "site_escapement", "site")["LOW"]
    assert low["status"] == status and "does not fit the histories at LOW" in low["status_note"]


def test_a_total_below_the_tags_is_weak(tmp_path):
    basin = streams(tmp_path, *entering("SIDE", [0] * 20), totals=TOTALS.replace("1000", "10"))
    side = figures(basin)["Side"]
    assert side["status"] == "weak" and "it has 20 tagged fish" in side["status_note"]


def test_smolts_that_pass_the_root_are_no_adults(tmp_path):
    runs = RUNS.replace("\n", ",network\n") + (
        "r,adult,Chinook,2020,DAM,2020-03-01,2020-08-31,,all,,\n"
        "young,juvenile,Chinook,2020,TRAP,2019-03-01,2020-06-30,,all,,down\n"
    )
    smolt, jack = "TRAP 2020-04-10, DAM 2020-05-10", "TRAP 2019-04-10, DAM 2020-05-10"
    basin = river(
        tmp_path,
        history=history("DAM 2020-05-01", smolt, jack),
        runs=runs,
        down="parent,child,network\nTRAP,DAM,down\n",
    )
    assert basin.tuples("select tag_code from fish_fates where run_id = 'r' order by 1") == [
        (tag(1),),
        (tag(3),),
    ]
    [warning] = basin.warnings(FINDINGS)
    assert "1 fish at the root of adult run r" in warning


def test_a_clock_that_stays_reset_for_weeks_loses_all_those_reads(tmp_path):
    days = ["06/02/2021", "01/01/2012", "01/09/2012", "02/20/2012", "08/01/2021"]
    log = "".join(f"TAG: 01 01 {day} 10:00:00.000 {tag(n)}\n" for n, day in enumerate(days))
    basin = Basin(tmp_path, {"a.log": log, "sites.csv": "reader_file,site_code\na.log,LOW\n"})
    kept = basin.tuples("select _line from stg_tags__events where _ignored is null order by 1")
    assert kept == [(1,), (5,)]
