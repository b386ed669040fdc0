"""The dam formats, as DART and the trap's database export them."""

from datetime import date

import pytest
from basins import Basin
from dam_files import DAILY, LADDER, LOG, TRAP, WEEKS, daily, read, run, sample, steady, tag
from reference import shared

WINDOW = "select species, counted_on::varchar, sum(fish) from stg_dam__window_days group by all order by all"  # noqa: E501
PROBLEMS = "stg_dam__problems"


def test_every_layout_of_window_counts_gives_the_same_days(tmp_path):
    layouts = {
        "old": DAILY + "Lower Granite,2021-05-03,Sp,120,12,,,,,,,,,9\n",
        "new": "Project,Date,Chinook Run,Chin,JChin,Stlhd,WStlhd,Sock,Coho,JCoho,Shad,LmpryDay,"
        "LmpryNight,LmpryCombined,LmpryLPS,BTrout,Chum,Pink,TempC\n"
        "Lower Granite,2021-05-03,Sp,120,12,,,,,,,,,,,,,,9\n",
        "long": "year,mm-dd,location,parameter,unit,datatype,value\n"
        "2021,5-3,LWG,Chin,fish/day,Adult Passage,120\n2021,3-May,LWG,JChin,fish/day,,12\n"
        "2021,2-29,LWG,Chin,fish/day,,\n2021,5-3,LWG,TempC,C,,9.5\n",
        "unexpanded": "dam,species,count_date,adults,jacks,is_expanded\n"
        "LWG,Chinook,2021-05-03,100,10,no\n",
    }
    for name, text in layouts.items():
        basin = Basin(tmp_path / name, {"counts.csv": text})
        assert basin.tuples(WINDOW) == [("Chinook", "2021-05-03", pytest.approx(132))], name
        assert basin.tuples(
            "select count(_fault) filter (_ignored is null) from stg_dam__window_counts"
        ) == [(0,)]


def test_a_blank_is_zero_only_on_a_day_that_was_counted(tmp_path):
    counts = DAILY + (
        "Lower Granite,2021-05-03,Sp,5,,,,,,,,,,9\n"
        "Lower Granite,2021-05-04,Sp,,,,,,,,3,,,9\n"
        "Lower Granite,2021-05-05,Sp,,,,,,,,,,,9\n"
    )
    days = Basin(tmp_path, {"counts.csv": counts}).tuples(WINDOW)
    assert [day[1:] for day in days if day[0] == "Chinook"] == [
        ("2021-05-03", 5),
        ("2021-05-04", 0),
    ]


def test_overlapping_counts_count_once_and_must_agree(tmp_path):
    files = {"a.csv": steady(count=2), "b.csv": steady("2021-05-04", 2)}
    basin = Basin(tmp_path / "same", files)
    assert basin.errors(PROBLEMS) == []
    assert {fish for *_, fish in basin.tuples(WINDOW)} == {100}
    [chinook, _] = Basin(tmp_path, files | {"b.csv": steady("2021-05-04", fish=90)}).errors(
        PROBLEMS
    )
    assert "Chinook at LWG are given twice and differ, on 1 day(s) from 2021-05-04" in chinook


def test_a_real_export_keeps_its_negative_count_and_loses_its_footer(tmp_path):
    basin = Basin(
        tmp_path, {"c.csv": shared("samples/dart_adult_daily_lower_granite_2009_2010.csv")}
    )
    adults = (
        "select counted_on::varchar, species, fish from stg_dam__window_days where not is_jacks"
    )
    assert ("2009-11-22", "Chinook", -1) in basin.tuples(adults)
    assert basin.tuples("select count(*), count(_fault) from stg_dam__window_counts") == [(608, 0)]


def test_an_error_page_is_named_as_one(tmp_path):
    page = "<!DOCTYPE html>\n<html><head><title>DART</title></head><body>No data</body></html>"
    [error] = Basin(tmp_path, {"adult_daily.csv": page}).errors(PROBLEMS)
    assert "HTML web page" in error


def test_a_renamed_column_is_followed_or_named(tmp_path):
    reads = LADDER + read(1, "2021.05.03")
    known = Basin(tmp_path / "known", {"l.csv": reads.replace("Date", "ClockDate")})
    assert known.tuples("select passed_on from stg_dam__ladder_reads") == [(date(2021, 5, 3),)]
    [error] = Basin(tmp_path, {"l.csv": reads.replace("Period", "Shift")}).errors(PROBLEMS)
    assert 'lacks "Period"' in error


def test_a_basin_can_add_a_dam(tmp_path):
    files = {"runs.csv": run(root="MIL"), "c.csv": daily({"2021-05-03": (7, 0)}, "Mill Dam")}
    [(fault,)] = Basin(tmp_path / "unknown", files).tuples(
        "select _fault from stg_dam__window_counts"
    )
    assert fault == 'The dam "Mill Dam" is not known. Add it in a dams file.'
    basin = Basin(tmp_path, files | {"dams.csv": "dam,dam_name,ladder_sites\nMLD,Mill,MIL MI2\n"})
    assert basin.tuples("select window_count from int_dam__weeks") == [(7,)]


@pytest.mark.parametrize(
    ("scale_age", "ages"),
    {
        "1:2": (1, 2),
        "0:3": (0, 3),
        "2:1S": (2, 2),
        "3:2S1": (3, 4),
        "2:1SS": (2, 3),
        "2:MJ": (2, 0),
        "?:2": (None, 2),
        "2:?": (2, None),
        "N:A": (None, None),
        "1:02": (1, 2),
        "01:02:00": (1, 2),
        "12:03:00 AM": (0, 3),
        "1:25": (None, None),
    }.items(),
)
def test_scale_ages(empty_basin, scale_age, ages):
    query = f"select freshwater_age('{scale_age}'), saltwater_age('{scale_age}')"
    assert empty_basin.tuples(query) == [ages]


@pytest.fixture(scope="module")
def empty_basin(tmp_path_factory):
    return Basin(tmp_path_factory.mktemp("empty"), {"runs.csv": run()})


def test_trap_samples_take_origin_age_and_brood_year(tmp_path):
    trap = TRAP + "".join(
        [
            sample(1, "05/13/2021 00:00:00", pit=tag(1), bio="F,1:2,Unassigned-W"),
            sample(2, "05/13/2021", "15H", "AI", pit="del", bio="NG,1:2,2016-RAPH-RAPH"),
            sample(3, "09/13/2021", "32H", "AD", pit="3DD.12", bio="M,2:1,NG"),
            sample(4, "05/13/2021", stage="JV"),
        ]
    )
    earlier_export = TRAP + sample(1, "05/13/2021", pit=tag(1))
    basin = Basin(tmp_path, {"a.csv": earlier_export, "trap.csv": trap})
    assert basin.tuples(
        "select origin, tag_code, sex, total_age, brood_year, parent_hatchery "
        "from int_shared__trap_samples order by sample_id"
    ) == [
        ("wild", tag(1), "female", 4, 2017, "unassigned"),
        ("hatchery_no_clip", None, None, 5, 2016, "RAPH"),
        ("hatchery", None, "male", 4, 2018, None),
    ]
    [warning] = basin.warnings(PROBLEMS)
    assert '1 trapped fish have a tag code that cannot be right, such as "3DD.12"' in warning


def test_the_parts_of_a_logged_day_add_and_overlapping_logs_do_not(tmp_path):
    log = LOG + "05-13-2021,172800,0.1,0.04\n05-13-2021,172800,0.2,0.11\n"
    partial = LOG + "05-13-2021,172800,0.1,0.03\n"
    basin = Basin(tmp_path, {"a.csv": partial, "b.csv": log, "c.csv": log})
    query = "select sum(open_share) from stg_dam__trap_rates where _ignored is null"
    assert basin.tuples(query) == [(pytest.approx(0.15),)]


def test_weeks_that_cannot_be_true_are_refused(tmp_path):
    weeks = WEEKS + (
        "r,2021-05-03,True,9,2,3,0,True,True,1,1,0,0,2\n"
        "r,2021-05-04,True,9,2,2,0,True,True,1,1,0,3,2\n"
        "r,2021-05-05,False,9,2,2,0,True,True,1,1,0,0,2\n"
        "r,2021-05-06,True,9,2,2,0,False,False,1,1,0,0,2\n"
        "r,2021-05-07,True,9,2,2,0,True,True,-1,1,0,0,2\n"
        "r,2021-05-10,True,9,2,2,0,True,True,1,1,0,0,2\n"
        "r,2021-05-10,True,8,2,2,0,True,True,1,1,0,0,2\n"
        "r,2022-05-10,True,8,2,2,0,True,True,1,1,0,0,2\n"
        "q,2021-05-10,True,8,2,2,0,True,True,1,1,0,0,2\n"
    )
    basin = Basin(tmp_path, {"runs.csv": run(), "weeks.csv": weeks})
    assert basin.tuples("select count(_fault) from stg_dam__weeks where _line <= 6") == [(5,)]
    twice, outside, unknown = basin.errors(PROBLEMS)
    assert "different figures for the week of 2021-05-10" in twice
    assert "does not include the week of 2022-05-10" in outside
    assert "No runs file has an adult run q" in unknown


def test_real_ladder_and_trap_exports_are_read_whole(tmp_path):
    names = ("dart_pit_adult_window_steelhead_2015", "lower_granite_trap_2019")
    basin = Basin(tmp_path, {f"{name}.csv": shared(f"samples/{name}.csv") for name in names})
    assert basin.errors(PROBLEMS) == basin.warnings(PROBLEMS) == []
    assert basin.tuples("select distinct species, _fault from stg_dam__ladder_reads") == [
        ("Steelhead", None)
    ]
    assert basin.tuples("select count(*) from int_shared__trap_samples") == [(4000,)]
