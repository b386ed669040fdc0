"""The comparison of two warehouses finds each kind of difference."""

import duckdb
import pytest

from benchmarks.compare_release import Side, Verdict, compare
from benchmarks.differences import Kind, differences

FISH = """
    create table fish (site text, year int, status text, estimate double, draws double[]);
    insert into fish values
        ('LOW', 2020, 'ok', 10, [1, 2]),
        ('LOW', 2021, 'ok', 4, [3, null]),
        ('LOW', 2021, 'ok', 'nan', [3, null]),
        ('TOP', null, 'ok', 'inf', null),
        ('TOP', 2021, 'ok', 0, []);
    create table lengths as from (values (1::double, 5::double), (1, 5), (1, 7)) as t(a, b);
    create table publishes as select 1 as publish_id, timestamp '2020-01-01' as published_at;
"""
FIRST = "where year = 2020"


def write(path, sql=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    with duckdb.connect(path) as connection:
        connection.execute(f"create schema marts; use marts; {FISH} {sql}")
    return path


@pytest.fixture
def after(tmp_path):
    old = write(tmp_path / "old.duckdb")
    return lambda sql: differences(old, write(tmp_path / "new.duckdb", sql))


def test_row_order_and_the_time_of_publish_are_no_difference(after):
    sql = """
        create or replace table fish as from fish order by all desc;
        update publishes set published_at = '2021-01-01'
    """
    assert after(sql) == []


@pytest.mark.parametrize(
    ("sql", "kind", "count", "columns"),
    [
        ("drop table fish", Kind.MART_LOST, 1, ()),
        ("alter table fish drop status", Kind.COLUMNS_LOST, 1, ("status",)),
        ("alter table fish alter year type double", Kind.TYPES_CHANGED, 1, ("year",)),
        ("alter table fish alter year type text", Kind.TYPES_CHANGED, 1, ("year",)),
        (
            "create or replace table lengths as select b, a from lengths",
            Kind.COLUMNS_MOVED,
            2,
            ("a", "b"),
        ),
        ("delete from fish where site = 'TOP'", Kind.ROWS_LOST, 2, ()),
        ("insert into lengths values (1, 5)", Kind.ROWS_ADDED, 1, ()),
        ("update fish set status = 'weak'", Kind.ROWS_CHANGED, 5, ("status",)),
        ("update fish set estimate = 10.0000001", Kind.ROWS_CHANGED, 5, ("estimate",)),
        (f"update fish set estimate = null {FIRST}", Kind.ROWS_CHANGED, 1, ("estimate",)),
        (f"update fish set draws = [2, 1] {FIRST}", Kind.ROWS_CHANGED, 1, ("draws",)),
        ("update fish set draws = draws || [null]", Kind.ROWS_CHANGED, 4, ("draws",)),
    ],
)
def test_a_loss_or_a_change_fails(after, sql, kind, count, columns):
    [found] = after(sql)
    assert (found.kind, found.count, found.columns) == (kind, count, columns)
    assert found.is_failure


@pytest.mark.parametrize(
    ("sql", "kind", "count", "columns"),
    [
        ("create table weirs (n int)", Kind.MART_ADDED, 1, ()),
        ("alter table fish add se double", Kind.COLUMNS_ADDED, 1, ("se",)),
        ("update fish set estimate = estimate * (1 + 1e-10)", Kind.ROWS_CLOSE, 2, ("estimate",)),
        (f"update fish set draws = [1, 2 + 1e-12] {FIRST}", Kind.ROWS_CLOSE, 1, ("draws",)),
        ("update lengths set a = a + 1e-12 / b", Kind.ROWS_CLOSE, 3, ("a",)),
    ],
)
def test_an_addition_or_a_last_digit_is_listed_and_passes(after, sql, kind, count, columns):
    [found] = after(sql)
    assert (found.kind, found.count, found.columns) == (kind, count, columns)
    assert not found.is_failure


def test_differences_in_one_mart_are_told_apart_with_examples(after):
    sql = f"""
        update fish set estimate = 10 + 1e-12, draws = [1, 2.5] {FIRST};
        update fish set draws = [3 + 1e-12, null] where isnan(estimate);
        update fish set site = 'SIDE' where year is null
    """
    assert "\n".join(map(str, after(sql))).splitlines() == [
        "note fish: rows that differ only within 1e-09 relative: 1 (draws)",
        "FAIL fish: rows changed: 1 (draws)",
        "     site=LOW, year=2020: draws[2] 2.0 -> 2.5",
        "FAIL fish: rows lost: 1",
        "     site=TOP, year=None, status=ok, estimate=inf, draws=None",
        "FAIL fish: rows added: 1",
        "     site=SIDE, year=None, status=ok, estimate=inf, draws=None",
    ]


def test_only_a_refusal_by_the_release_excuses_a_basin(tmp_path):
    release, checkout = Side(tmp_path, tmp_path), Side(tmp_path, tmp_path / "checkout")

    def verdict():
        return compare("elk", tmp_path, release, checkout, build=False)[0]

    release.log("elk").write_text("Read the basin\n")
    assert verdict() is Verdict.FAILS
    release.log("elk").write_text("runs.csv has no year.\nNothing was published.\n")
    assert verdict() is Verdict.SKIPPED
    write(release.warehouse("elk"))
    assert verdict() is Verdict.FAILS
    write(checkout.warehouse("elk"), "create table weirs (n int)")
    assert verdict() is Verdict.AGREES
