"""Cells of text to typed columns, by the conventions that the whole file shows."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import duckdb

from fishway.readers.kind import Column, Kind, UnreadableFileError
from fishway.sql_text import identifier, literal

SQL_TYPES = {
    "text": "varchar",
    "verbatim": "varchar",
    "code": "varchar",
    "integer": "bigint",
    "number": "double",
    "boolean": "boolean",
    "date": "date",
    "timestamp": "timestamp",
    "time": "time",
}
_EXPECTED = {
    "integer": "a whole number",
    "number": "a number",
    "boolean": "true or false",
    "date": "a date",
    "timestamp": "a date and time",
    "time": "a time of day",
}
_FIRST_YEAR = 1800
_YEARS_PLANNED = 30
_CLOCK_MINUTES = {"pacific": -480, "utc": 0}


def create_value_macros(connection: duckdb.DuckDBPyConnection) -> None:
    connection.execute(Path(__file__).with_suffix(".sql").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Conventions:
    is_day_first: bool
    decimal_mark: str | None
    warning: str | None


def find_conventions(
    connection: duckdb.DuckDBPyConnection, cells: str, columns: list[Column], separator: str
) -> Conventions:
    """The order of day and month, and the decimal mark, from cells that read only one way."""

    def distinct(types: tuple[str, ...], expression: str) -> str:
        parts = [expression.format(identifier(c.name)) for c in columns if c.type in types]
        selects = [f"select distinct {part} from {cells}" for part in parts]
        return " union ".join(["select '' as cell", *selects])

    dates = distinct(("date", "timestamp"), "split_part(ltrim({}), ' ', 1)")
    [(day_first, month_first, either, dotted)] = connection.execute(
        rf"""
        select
            count(*) filter (first_part > 12),
            count(*) filter (second_part > 12),
            min(cell) filter (first_part != second_part),
            bool_and(contains(cell, '.'))
        from (
            select
                cell,
                regexp_extract(cell, '^\d+')::integer as first_part,
                regexp_extract(cell, '^\d+.(\d+)', 1)::integer as second_part
            from ({dates})
            where regexp_matches(cell, '^\d\d?[-/.]\d\d?[-/.]\d\d')
        )
        """
    ).fetchall()
    [(commas, points)] = connection.execute(
        rf"""
        select
            count_if(regexp_matches(trim(cell), '^\D?([\d. ]*,(\d\d?|\d{{4,}})|0,\d+)\D?$')),
            count_if(regexp_matches(trim(cell), '^\D?([\d, ]*\.(\d\d?|\d{{4,}})|0\.\d+)\D?$'))
        from ({distinct(("integer", "number"), "{}")})
        """
    ).fetchall()

    warning = None
    is_day_first = day_first > month_first
    if either and not (day_first or month_first):
        doubt = f'No date in it shows whether "{either}" has the month or the day first.'
        if dotted:
            is_day_first = True
        elif separator == ";":
            raise UnreadableFileError(f"{doubt} Write its dates year first, as 2024-01-31.")
        warning = f"{doubt} It is read {'day' if is_day_first else 'month'} first."
    if commas > points:
        return Conventions(is_day_first, ",", warning)
    # Semicolons come from places that write 1.234 for a thousand and more.
    return Conventions(is_day_first, "." if points or separator != ";" else None, warning)


def typed_query(
    kind: Kind, cells: str, titles: Mapping[str, str], conventions: Conventions, file: str
) -> str:
    """SQL that types `cells`, giving each row that cannot be read its `_fault`.

    `titles` has the file's own header for each column that it has. Reading a cell with care is
    slow, so each distinct cell of a column is read once and joined back to its rows.
    """
    quick, results, faults, joins = [], [], ["cells._fault"], []
    horizon = f"timestamp '{date.today().year + 2}-01-01'"
    for at, column in enumerate(kind.columns):
        name = identifier(column.name)
        if column.name not in titles:
            results.append(f"null::{SQL_TYPES[column.type]} as {name}")
            continue
        cell, value, fault = f"cells.{name}", f"read_{at}.value", f"read_{at}.fault"
        # Nearly every time in the largest files is distinct, and is in PTAGIS's own spelling.
        if column.type == "timestamp" and not conventions.is_day_first:
            time = f"ptagis_time({name})"
            quick.append(f", nullif(least({time}, {horizon}), {horizon}) as _time_{at}")
            cell = f"case when cells._time_{at} is null then {cell} end"
            value = f"coalesce(cells._time_{at}, {value})"
            fault = f"case when cells._time_{at} is null then {fault} end"
        readings = _readings(kind, column, cell, titles[column.name], conventions)
        joins.append(
            f"left join ({readings}) as read_{at} on {cell} is not distinct from read_{at}.cell"
        )
        results.append(f"{value}::{SQL_TYPES[column.type]} as {name}")
        faults.append(fault)
    return f"""
        with cells as {"" if quick else "not"} materialized (select *{"".join(quick)} from {cells})
        select
            {", ".join(results)},
            {literal(file)} as _file,
            cells._line::bigint as _line,
            coalesce({", ".join(faults)})::varchar as _fault
        from cells {" ".join(joins)}
    """


def _readings(kind: Kind, column: Column, cell: str, title: str, conventions: Conventions) -> str:
    """SQL for each distinct `cell` with its `value`, or the `fault` that keeps it from one."""
    clock = f", {conventions.is_day_first}, {_CLOCK_MINUTES[kind.clock]}"
    mark = f", {literal(conventions.decimal_mark) if conventions.decimal_mark else 'null::varchar'}"
    arguments = {"integer": mark, "number": mark, "date": clock, "timestamp": clock}
    is_percent = column.name.endswith("_pct") or column.name.startswith("percent_")
    typed = "rtrim(filled, ' %')" if is_percent else "filled"
    value = f"as_{column.type}({typed}{arguments.get(column.type, '')})"
    value = "filled" if column.type in ("text", "verbatim") else value
    tidied = "tidy(cell)" if column.type == "verbatim" else "plain(tidy(cell))"
    named, is_needed = literal(title.strip()), column.required and not column.blank_ok
    complaint = literal(f'" cannot be read as {_EXPECTED.get(column.type)}.')
    return f"""
        with distinct_cells as (select distinct {cell} as cell from cells),
        tidied as (select cell, {tidied} as tidied from distinct_cells),
        filled as (select cell, if(is_blank(tidied), null, tidied) as filled from tidied),
        typed as (select *, {value} as value from filled)
        select cell, value, case
            when filled is null then if({is_needed}, {named} || ' is blank.', null)
            when value is null then {named} || ' "' || filled || {complaint}
            when {_is_out_of_time(column)}
                then {named} || ' "' || filled || '" has an impossible year.'
        end as fault
        from typed
    """


def _is_out_of_time(column: Column) -> str:
    """SQL on `value`. The year 2204, typed for 2024, would be a study of its own."""
    this_year = date.today().year
    if column.type == "integer" and column.name.endswith("year"):
        return f"value > {this_year + _YEARS_PLANNED}"
    if column.type not in ("date", "timestamp"):
        return "false"
    if not column.is_planned:
        return f"year(value) not between {_FIRST_YEAR} and {this_year + 1}"
    # People write a distant New Year for no end.
    is_open_end = "strftime(value, '%m-%d') in ('01-01', '12-31') and year(value) % 50 in (0, 49)"
    last_year = this_year + _YEARS_PLANNED
    return f"year(value) not between {_FIRST_YEAR} and {last_year} and not ({is_open_end})"
