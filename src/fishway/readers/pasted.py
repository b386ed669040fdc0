"""Exports that were pasted into one file.

Within a file, equal rows can be different fish. So exports that overlap are read as files of their
own, and their repeats are then set aside as those of any two files are.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import duckdb

from fishway.readers.cells import CELLS
from fishway.sql_text import identifier

# Fewer different rows could well repeat by chance.
_LEAST_DISTINCT_ROWS = 4
_MOST_COPIES = 4


def later_exports(
    connection: duckdb.DuckDBPyConnection, columns: Iterable[str], header_lines: Sequence[int]
) -> list[int]:
    """The line at which each export but the first starts, if any repeats an earlier one."""
    content = f"hash({', '.join(map(identifier, columns))})"
    if not header_lines:
        return _copies(connection, content)
    starts = sorted(header_lines)
    repeats = connection.execute(
        f"""
        select 1 from {CELLS} group by {content}
        having count(distinct len([start for start in {starts} if start < _line])) > 1 limit 1
        """
    ).fetchall()
    return starts if repeats else []


def _copies(connection: duckdb.DuckDBPyConnection, content: str) -> list[int]:
    """With no header between them, only whole copies can be told."""
    firsts = connection.execute(
        f"""
        select _line from {CELLS}
        where {content} = (select {content} from {CELLS} limit 1) order by _line limit 2
        """
    ).fetchall()
    if len(firsts) < 2:
        return []
    rows = connection.sql(f"select _line, {content} as row from {CELLS} order by 1").fetchnumpy()
    for n_copies in range(_MOST_COPIES, 1, -1):
        if len(rows["row"]) % n_copies == 0:
            copies = rows["row"].reshape(n_copies, -1)
            if (copies == copies[0]).all() and len(set(copies[0])) >= _LEAST_DISTINCT_ROWS:
                return rows["_line"].reshape(n_copies, -1)[1:, 0].tolist()
    return []
