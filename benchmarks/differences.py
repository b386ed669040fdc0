"""Every difference between the marts of two warehouses, an old one and a new one."""

import tempfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import compress
from pathlib import Path
from typing import Any

import duckdb

from fishway.sql_text import identifier, literal

TOLERANCE = 1e-9
_MUST_DIFFER = {("publishes", "published_at"), ("warehouse_info", "published_at")}
_FLOATS = ("DOUBLE", "FLOAT")
_NUMBERS = (*_FLOATS, "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "HUGEINT")
_EXAMPLES = 3
_CELL_WIDTH = 80
# A column's type, by its name, in the mart's order.
_Columns = dict[str, str]

# Infinity and NaN would pass the relative test against any number.
_IS_CLOSE = f"""
    create macro is_close(a, b) as a is not distinct from b or coalesce(
        isfinite(a) and isfinite(b) and abs(a - b) <= {TOLERANCE} * greatest(abs(a), abs(b)), false
    );
    create macro are_close(a, b) as a is not distinct from b or coalesce(
        len(a) = len(b) and list_bool_and([is_close(a[i], b[i]) for i in range(1, len(a) + 1)]),
        false
    );
"""


class Kind(StrEnum):
    MART_LOST = "mart lost"
    MART_ADDED = "mart added"
    COLUMNS_LOST = "columns lost"
    COLUMNS_ADDED = "columns added"
    COLUMNS_MOVED = "columns moved"
    TYPES_CHANGED = "types changed"
    ROWS_LOST = "rows lost"
    ROWS_ADDED = "rows added"
    ROWS_CHANGED = "rows changed"
    ROWS_CLOSE = f"rows that differ only within {TOLERANCE} relative"


@dataclass(frozen=True)
class Difference:
    mart: str
    kind: Kind
    count: int = 1
    columns: tuple[str, ...] = ()
    examples: tuple[str, ...] = ()

    @property
    def is_failure(self) -> bool:
        return self.kind not in (Kind.MART_ADDED, Kind.COLUMNS_ADDED, Kind.ROWS_CLOSE)

    def __str__(self) -> str:
        count = "" if self.kind in (Kind.MART_LOST, Kind.MART_ADDED) else f": {self.count:,}"
        columns = f" ({', '.join(self.columns)})" if self.columns else ""
        heading = f"{'FAIL' if self.is_failure else 'note'} {self.mart}: {self.kind}"
        return "\n     ".join([heading + count + columns, *self.examples])


def differences(old: Path, new: Path) -> list[Difference]:
    """Rows are compared as multisets, over the columns that both sides have."""
    with (
        tempfile.TemporaryDirectory() as spill,
        duckdb.connect(config={"temp_directory": spill}) as session,
    ):
        session.execute(_IS_CLOSE)
        was, now = _attach(session, old, "old"), _attach(session, new, "new")
        found = [Difference(mart, Kind.MART_LOST) for mart in was if mart not in now]
        found += [Difference(mart, Kind.MART_ADDED) for mart in now if mart not in was]
        for mart in was.keys() & now.keys():
            found += _of_columns(mart, was[mart], now[mart])
            found += _of_rows(session, mart, was[mart], now[mart])
    return sorted(found, key=lambda difference: difference.mart)


def _attach(session: duckdb.DuckDBPyConnection, path: Path, side: str) -> dict[str, _Columns]:
    session.execute(f"attach {literal(path)} as {side}_warehouse (read_only, type duckdb)")
    marts: dict[str, _Columns] = {}
    for mart, name, data_type in session.execute(
        f"""
        select table_name, column_name, data_type from duckdb_columns()
        where database_name = '{side}_warehouse' and schema_name = 'marts'
        order by table_name, column_index
        """
    ).fetchall():
        marts.setdefault(mart, {})[name] = data_type
    return marts


def _of_columns(mart: str, was: _Columns, now: _Columns) -> Iterator[Difference]:
    old_order, new_order = [c for c in was if c in now], [c for c in now if c in was]
    retyped = [c for c in old_order if was[c] != now[c]]
    for kind, names, examples in (
        (Kind.COLUMNS_LOST, [c for c in was if c not in now], []),
        (Kind.COLUMNS_ADDED, [c for c in now if c not in was], []),
        (Kind.COLUMNS_MOVED, [a for a, b in zip(old_order, new_order, strict=True) if a != b], []),
        (Kind.TYPES_CHANGED, retyped, [f"{c}: {was[c]} -> {now[c]}" for c in retyped]),
    ):
        if names:
            yield Difference(mart, kind, len(names), tuple(names), tuple(examples))


def _of_rows(
    session: duckdb.DuckDBPyConnection, mart: str, was: _Columns, now: _Columns
) -> Iterator[Difference]:
    columns = {
        name: _common_type(was[name], now[name])
        for name in was
        if name in now and (mart, name) not in _MUST_DIFFER
    }
    if not columns or not _keep_unequal_rows(session, mart, columns):
        return
    exact = [name for name, data_type in columns.items() if not _is_float(data_type)]
    _pair(session, columns, exact, only_close=True)
    yield from _of_pairs(session, mart, Kind.ROWS_CLOSE, list(columns), ())
    key = _key(session, exact)
    _pair(session, columns, key, only_close=False)
    yield from _of_pairs(session, mart, Kind.ROWS_CHANGED, list(columns), key)
    for side, kind in (("old", Kind.ROWS_LOST), ("new", Kind.ROWS_ADDED)):
        if count := _scalar(session, f"select count(*) from {side}_only"):
            rows = session.sql(f"select cells from {side}_only order by all limit {_EXAMPLES}")
            examples = tuple(_shown(row, list(columns)) for (row,) in rows.fetchall())
            yield Difference(mart, kind, count, examples=examples)


def _common_type(was: str, now: str) -> str:
    if was == now:
        return was
    return "DOUBLE" if was in _NUMBERS and now in _NUMBERS else "VARCHAR"


def _is_float(data_type: str) -> bool:
    return data_type.removesuffix("[]") in _FLOATS


def _keep_unequal_rows(session: duckdb.DuckDBPyConnection, mart: str, columns: _Columns) -> bool:
    """Make `old_only` and `new_only`, each row as one struct, and say if either has a row."""
    cast = ", ".join(f"{identifier(c)}::{t} as {identifier(c)}" for c, t in columns.items())
    for side in ("old", "new"):
        source = f"{side}_warehouse.marts.{identifier(mart)}"
        session.execute(f"create or replace view {side}_rows as select {cast} from {source}")
    for side, other in (("old", "new"), ("new", "old")):
        session.execute(
            f"""
            create or replace table {side}_only as
            select struct_pack(*columns(*)) as cells
            from (from {side}_rows except all from {other}_rows)
            """
        )
    return any(_scalar(session, f"select count(*) from {side}_only") for side in ("old", "new"))


def _key(session: duckdb.DuckDBPyConnection, exact: list[str]) -> list[str]:
    """Marts declare no keys, but lead with them: the fewest first columns that tell rows apart."""

    def count_distinct(names: list[str]) -> list[int]:
        count = f"select count(distinct {_row(map(identifier, names))})"
        return [_scalar(session, f"{count} from {side}_rows") for side in ("old", "new")]

    # Not the count of rows: some are told apart only by a float, such as an interval's level.
    most = count_distinct(exact)
    for length in range(1, len(exact)):
        if count_distinct(exact[:length]) == most:
            return exact[:length]
    return exact


def _row(cells: Iterable[str]) -> str:
    """The constant gives a mart that has only floats a key too."""
    return f"row({', '.join(['true', *cells])})"


def _pair(
    session: duckdb.DuckDBPyConnection, columns: _Columns, key: list[str], *, only_close: bool
) -> None:
    """Move rows with the same key from `old_only` and `new_only` to `pairs`, one to one."""
    # Single precision first, so that noise in one column does not undo the order of the next.
    coarse = [
        f"try_cast(cells.{identifier(name)} as float)"
        for name, data_type in columns.items()
        if data_type in _FLOATS
    ]
    key_cells = _row(f"cells.{identifier(name)}" for name in key)
    ranked = f"""
        select rowid as id, cells, {key_cells} as key,
            row_number() over (partition by key order by {", ".join([*coarse, "cells"])}) as rank
    """
    close = [_is_close(name, data_type) for name, data_type in columns.items()]
    # A changed row is not blamed on the columns that differ only in their last digits.
    alike = list(map(_is_equal, columns)) if only_close else close
    session.execute(
        f"""
        create or replace table pairs as
        select *, [{", ".join(f"not {test}" for test in alike)}] as differs
        from (
            select a.id as old_id, b.id as new_id, a.cells as was, b.cells as now
            from ({ranked} from old_only) as a
            inner join ({ranked} from new_only) as b
                on a.key is not distinct from b.key and a.rank = b.rank
        )
        where {" and ".join(close) if only_close else "true"};
        delete from old_only where rowid in (select old_id from pairs);
        delete from new_only where rowid in (select new_id from pairs);
        """
    )


def _is_equal(name: str) -> str:
    return f"(was.{identifier(name)} is not distinct from now.{identifier(name)})"


def _is_close(name: str, data_type: str) -> str:
    if not _is_float(data_type):
        return _is_equal(name)
    test = "are_close" if data_type.endswith("[]") else "is_close"
    return f"{test}(was.{identifier(name)}, now.{identifier(name)})"


def _of_pairs(
    session: duckdb.DuckDBPyConnection, mart: str, kind: Kind, names: list[str], key: Sequence[str]
) -> Iterator[Difference]:
    if not (count := _scalar(session, "select count(*) from pairs")):
        return
    tests = ", ".join(f"bool_or(differs[{i}])" for i in range(1, len(names) + 1))
    columns = tuple(compress(names, _scalar(session, f"select [{tests}] from pairs")))
    examples = []
    if kind is Kind.ROWS_CHANGED:
        pairs = session.sql(f"select was, now, differs from pairs order by all limit {_EXAMPLES}")
        for was, now, differs in pairs.fetchall():
            changes = "; ".join(_change(c, was[c], now[c]) for c in compress(names, differs))
            examples.append(f"{_shown(was, key)}: {changes}")
    yield Difference(mart, kind, count, columns, tuple(examples))


def _change(name: str, was: object, now: object) -> str:
    if isinstance(was, list) and isinstance(now, list):
        if len(was) != len(now):
            return f"len({name}) {len(was)} -> {len(now)}"
        at = next(i for i in range(len(was)) if repr(was[i]) != repr(now[i]))
        return _change(f"{name}[{at + 1}]", was[at], now[at])
    return f"{name} {was} -> {now}"


def _shown(row: dict[str, object], names: Sequence[str]) -> str:
    return ", ".join(f"{name}={str(row[name])[:_CELL_WIDTH]}" for name in names)


def _scalar(session: duckdb.DuckDBPyConnection, sql: str) -> Any:
    [(value,)] = session.execute(sql).fetchall()
    return value
