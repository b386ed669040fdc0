"""Numbers and times in their many spellings."""

from datetime import date, datetime

import duckdb
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from raw_files import RawFiles, read_one

from fishway.readers.kinds import all_kinds
from fishway.readers.recognise import best_match
from fishway.readers.values import create_value_macros

SESSION = duckdb.connect()
create_value_macros(SESSION)
PACIFIC = -480
seeded = settings(derandomize=True, deadline=None, max_examples=15, database=None)


def value(call, cell):
    return SESSION.execute(f"select {call} from (select ?::varchar as cell)", [cell]).fetchone()[0]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("9/29/2021 8:38:01 AM", datetime(2021, 9, 29, 8, 38, 1)),
        ("4/26/2022 9:54", datetime(2022, 4, 26, 9, 54)),
        ("9/29/21 8:38", datetime(2021, 9, 29, 8, 38)),
        ("9/29/21", datetime(2021, 9, 29)),
        ("9/29/98", datetime(1998, 9, 29)),
        ("2015.08.23 09:19:42", datetime(2015, 8, 23, 9, 19, 42)),
        ("31 Jan 2024", datetime(2024, 1, 31)),
        ("2021-04-01T00:00:00Z", datetime(2021, 4, 1)),
        ("2021-04-01T20:30:00-07:00", datetime(2021, 4, 1, 19, 30)),
        ("13/13/2021", None),
        ("2/30/2021 8:00", None),
        ("9/29/2021 25:00", None),
    ],
)
def test_times_are_read_value_by_value(cell, expected):
    assert value(f"as_timestamp(cell, false, {PACIFIC})", cell) == expected


@pytest.mark.parametrize("cell", ["2021-04-01T20:30:00-07:00", "2021-04-01T00:10:00-07:00"])
def test_a_date_does_not_slip_to_another_day(cell):
    assert value(f"as_date(cell, false, {PACIFIC})", cell) == date(2021, 4, 1)


@seeded
@given(st.lists(st.datetimes(datetime(1990, 1, 1), datetime(2060, 1, 1)), min_size=1, max_size=20))
def test_any_time_survives_each_spelling(times):
    times = [time.replace(microsecond=0) for time in times]
    for spelling in ("%m/%d/%Y %I:%M:%S %p", "%m/%d/%y %H:%M:%S", "%Y-%m-%dT%H:%M:%S"):
        cells = [time.strftime(spelling) for time in times]
        sql = "select as_timestamp(cell, false, 0) from (select unnest(?) as cell)"
        assert [time for (time,) in SESSION.execute(sql, [cells]).fetchall()] == times


@seeded
@given(st.lists(st.text("0123456789/-.,: TZ+()eE", max_size=26), min_size=1, max_size=200))
def test_no_text_makes_a_parser_raise(cells):
    calls = "as_timestamp(c, false, 0), as_date(c, true, -480), as_time(c), as_integer(c, ',')"
    rows = SESSION.execute(f"select {calls} from (select unnest(?) as c)", [cells]).fetchall()
    assert len(rows) == len(cells)


@pytest.mark.parametrize(
    ("separator", "cells", "expected"),
    [
        (",", ['"1,234"', "2.5", "1e3"], [1234, 2.5, 1000]),
        (";", ["1.234", "2,5", "1\xa0234,5"], [1234, 2.5, 1234.5]),
        (",", ["\u22124", "(5)", "6-"], [-4, -5, -6]),
        (";", ["1.234", "1,234", "7"], [None, None, 7]),
        (",", ["#DIV/0!", "about 4", "inf"], [None, None, None]),
    ],
)
def test_numbers_follow_the_files_decimal_mark_or_are_faults(tmp_path, separator, cells, expected):
    lines = [
        ["run_id", "origin", "total", "total_se"],
        *(["r", "all", cell, "0"] for cell in cells),
    ]
    read = read_one(tmp_path, "".join(separator.join(line) + "\n" for line in lines))
    assert read.values("total, _fault is not null") == [(x, x is None) for x in expected]


@pytest.mark.parametrize(
    "kind", [kind for kind in all_kinds().values() if not kind.parser], ids=lambda kind: kind.name
)
def test_no_kind_is_taken_for_another(kind):
    columns = [column for column in kind.columns if not column.derived]
    for chosen in (columns, [column for column in columns if column.required]):
        match = best_match([(1, [column.title for column in chosen])])
        assert (match.kind.name, match.missing) == (kind.name, ())


def test_only_changed_files_are_read_again_and_a_damaged_cache_is_not_trusted(tmp_path):
    files = {"a.csv": "parent,child\nA,B\n", "_b.csv": "?", "c.md": "?", "~$d.xlsx": "?"}
    RawFiles(tmp_path, files)
    [cached] = (tmp_path / "cache").glob("*.parquet")
    written = cached.stat().st_mtime_ns
    assert RawFiles(tmp_path, files).values("child") == [("B",)]
    assert cached.stat().st_mtime_ns == written
    cached.write_bytes(b"damaged")
    assert RawFiles(tmp_path, files).values("child") == [("B",)]
    assert RawFiles(tmp_path, files | {"a.csv": "parent,child\nA,C\n"}).values("child") == [("C",)]
    (tmp_path / "basin/a.csv").unlink()
    assert RawFiles(tmp_path, {}).files == []
    assert not cached.exists()
