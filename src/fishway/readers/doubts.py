"""What a file that reads well may still have wrong, whatever its kind."""

from __future__ import annotations

import glob
import re
from collections.abc import Sequence
from difflib import get_close_matches
from pathlib import Path

import duckdb

from fishway.readers.kind import Kind, header_key
from fishway.sql_text import identifier, literal

_COUNTS = re.compile(
    r"(n|no|num|number|#|total)(of)?(fish|carcasses|smolts|adults)|(fish|tally)?count|tally"
    r"|quantity|qty|multiplier|expansion(factor)?"
)
_LEAVES_OUT = re.compile(r"(is)?(void(ed)?|deleted|excluded?|invalid|duplicate|donotuse|omit)")
_FATES = re.compile(r"(fish|final)?(disposition|fate|mort(ality)?|dead|brood(stock)?|removed)")
_TAG_EVENTS = "stg_tags__events"
_LIKENESS = 0.85
_STRAY_ROWS, _STRAY_YEARS = 2, 4


def unread_columns(kind: Kind, header: Sequence[str]) -> list[str]:
    """One warning for the columns that look as if they would change a figure."""
    positions = kind.positions(header)
    lacking = {key: c.title for c in kind.columns if c.name not in positions for key in c.keys}
    known = {key for column in kind.columns for key in column.keys}
    # In a report on tags, a row is one fish and a count is of its reads.
    has_count = kind.staged_in == _TAG_EVENTS or any(
        _COUNTS.fullmatch(header_key(header[at])) for at in positions.values()
    )
    doubts = []
    for title in dict.fromkeys(cell.strip() for cell in header if header_key(cell) not in known):
        key = header_key(title)
        # Agencies' exports have many columns of like names; only people misspell them.
        near = get_close_matches(key, lacking, 1, _LIKENESS) if kind.about else []
        if near:
            doubts.append(f'"{title}", which may be meant for "{lacking[near[0]]}"')
        elif kind.is_records and _COUNTS.fullmatch(key) and not has_count:
            doubts.append(f'"{title}", though it may say how many fish a row stands for')
        elif _LEAVES_OUT.fullmatch(key):
            doubts.append(f'"{title}", though it may mark rows to leave out')
        elif kind.name == "tag_list" and _FATES.fullmatch(key):
            doubts.append(f'"{title}", so fish that died or were taken count as let go')
    if not doubts:
        return []
    return [f"Not read: the column {'; and '.join(doubts)}. Rename it, or apply it to the rows."]


def stray_years(connection: duckdb.DuckDBPyConnection, kind: Kind, parquet: Path) -> list[str]:
    """A warning of a row or two that are dated years from all the rest."""
    dates = [c for c in kind.columns if c.required and c.type in ("date", "timestamp")]
    # A fish's own tag history starts years before the run that it is part of.
    if not dates or dates[0].is_planned or kind.staged_in == _TAG_EVENTS:
        return []
    day = identifier(dates[0].name)
    years = connection.execute(
        f"""
        select year({day}), count(*), min(_line)
        from read_parquet({literal(glob.escape(str(parquet)))}, hive_partitioning = false)
        where _fault is null and {day} is not null group by 1 order by 1
        """
    ).fetchall()
    most = max((n_rows for _, n_rows, _ in years), default=0)
    strays = [
        f"{year} (line {line})"
        for year, n_rows, line in years
        if n_rows <= _STRAY_ROWS <= most / 5
        and all(abs(year - other) >= _STRAY_YEARS for other, _, _ in years if other != year)
    ]
    if not strays:
        return []
    return [f"A row or two are dated years from all the rest: {', '.join(strays)}. Check the year."]
