"""Cells of text to typed columns, by the conventions that the whole file shows."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import duckdb

from fishway.readers.kind import Column, Kind, UnreadableFileError
from fishway.sql_text import identifier, literal

SQL_TYPES = {
    "text": "varchar",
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
        listed = ", ".join(parts) or "null::varchar"
        return f"select distinct unnest([{listed}]) as cell from {cells}"

    dates = distinct(("date", "timestamp"), "split_part(trim({}), ' ', 1)")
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
            count(*) filter (regexp_matches(cell, '^\D?([\d. ]*,(\d\d?|\d{{4,}})|0,\d+)\D?$')),
            count(*) filter (regexp_matches(cell, '^\D?([\d, ]*\.(\d\d?|\d{{4,}})|0\.\d+)\D?$'))
        from ({distinct(("integer", "number"), "trim({})")})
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

    `titles` has the file's own header for each column that it has.
    """
    clock = f"{conventions.is_day_first}, {_CLOCK_MINUTES[kind.clock]}"
    mark = literal(conventions.decimal_mark) if conventions.decimal_mark else "null::varchar"
    arguments = {"integer": mark, "number": mark, "date": clock, "timestamp": clock}
    tidied, texts, values, results, faults = [], [], [], [], ["_fault"]
    for column in kind.columns:
        name = identifier(column.name)
        if column.name not in titles:
            results.append(f"null::{SQL_TYPES[column.type]} as {name}")
            continue
        text, value = identifier(f"{column.name} text"), identifier(f"{column.name} value")
        title = literal(titles[column.name].strip())
        tidied.append(f"tidy({name}) as {name}")
        texts.append(f"case when not is_blank({name}) then {name} end as {text}")
        call = ", ".join([text, *filter(None, [arguments.get(column.type)])])
        values.append(
            f"{text if column.type == 'text' else f'as_{column.type}({call})'} as {value}"
        )
        results.append(f"{value}::{SQL_TYPES[column.type]} as {name}")
        if column.required and not column.blank_ok:
            faults.append(f"case when {text} is null then {title} || ' is blank.' end")
        if column.type in _EXPECTED:
            complaint = literal(f'" cannot be read as {_EXPECTED[column.type]}.')
            faults.append(
                f"case when {value} is null then {title} || ' \"' || {text} || {complaint} end"
            )
    return f"""
        with tidied as (select _line, _fault, {", ".join(tidied)} from {cells}),
        texts as (select _line, _fault, {", ".join(texts)} from tidied),
        typed as (select *, {", ".join(values)} from texts)
        select
            {", ".join(results)},
            {literal(file)} as _file,
            _line::bigint as _line,
            coalesce({", ".join(faults)})::varchar as _fault
        from typed
    """
