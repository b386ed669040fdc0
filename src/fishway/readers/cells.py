"""A recognised table's cells as a DuckDB relation of text, each row with its line."""

from __future__ import annotations

import glob
from collections.abc import Mapping
from itertools import islice
from pathlib import Path

import duckdb
import pyarrow as pa

from fishway.readers.body import is_footer_like
from fishway.readers.delimited import DelimitedFile, split
from fishway.readers.kind import Table
from fishway.readers.recognise import Match
from fishway.sql_text import identifier, literal

CELLS = "file_cells"
_STORED = "stored_cells"
# Below this size the general reader is as quick.
LARGE_FILE_BYTES = 1_000_000
_BATCH_ROWS = 100_000


def load_rows(
    connection: duckdb.DuckDBPyConnection, table: Table, positions: Mapping[str, int]
) -> None:
    """Make `CELLS` from rows split in Python, which copes with any file."""
    width = len(table.header)
    schema = pa.schema(
        [("_line", pa.int64()), *((name, pa.string()) for name in ("_fault", *positions))]
    )
    connection.register("batch", schema.empty_table())
    connection.execute(f"create or replace temp table {_STORED} as from batch")
    connection.execute(f"create or replace temp view {CELLS} as from {_STORED}")
    rows = iter(table.rows)
    while batch := list(islice(rows, _BATCH_ROWS)):
        faults = [
            f"The row has {len(cells)} cells under a header of {width}."
            if any(map(str.strip, cells[width:]))
            else None
            for _, cells in batch
        ]
        columns = [
            [cells[at] if at < len(cells) else None for _, cells in batch]
            for at in positions.values()
        ]
        lines = [line for line, _ in batch]
        connection.register("batch", pa.table([lines, faults, *columns], schema=schema))
        connection.execute(f"insert into {_STORED} from batch")
    connection.unregister("batch")


def load_regular_file(
    connection: duckdb.DuckDBPyConnection,
    file: DelimitedFile,
    match: Match,
    positions: Mapping[str, int],
) -> bool:
    """Make `CELLS` with DuckDB's far quicker reader. False if the file is not fit for it.

    It must be large, UTF-8 and without a footer, with exactly one full row on every line: only
    then does a row's number give its line.
    """
    path = file.document.path
    if file.document.encoding != "utf-8-sig" or path.stat().st_size < LARGE_FILE_BYTES:
        return False
    n_lines, last_line = _count_lines(path)
    last_row = split(last_line, file.separator)
    if is_footer_like(last_row, len(match.header)) or last_row == match.header:
        return False
    columns = ", ".join(f"'c{at}': 'varchar'" for at in range(len(match.header)))
    wanted = ", ".join(f"c{at} as {identifier(name)}" for name, at in positions.items())
    try:
        connection.execute(
            f"""
            create or replace temp table {_STORED} as
            select {wanted}
            from read_csv(
                {literal(glob.escape(str(path)))}, auto_detect = false, header = false,
                skip = {match.line}, delim = {literal(file.separator)}, quote = '"', escape = '"',
                compression = 'none', hive_partitioning = false, columns = {{{columns}}}
            );
            create or replace temp view {CELLS} as
            select {match.line} + rowid + 1 as _line, null::varchar as _fault, * from {_STORED}
            """
        )
    except (duckdb.InvalidInputException, duckdb.ConversionException, RuntimeError):
        # The last is DuckDB's answer to a file name that is not Unicode.
        return False
    # Blank rows and repeated headers are left to the general reader too.
    name, at = next(iter(positions.items()))
    all_blank = " and ".join(f"coalesce({identifier(each)} < '!', true)" for each in positions)
    [(n_rows, n_odd)] = connection.execute(
        f"select count(*), count(*) filter ({identifier(name)} = ? or {all_blank}) from {CELLS}",
        [match.header[at]],
    ).fetchall()
    return n_rows == n_lines - match.line and n_odd == 0


def _count_lines(path: Path) -> tuple[int, str]:
    """The number of the last line that is not blank, and that line."""
    n_line_ends, tail = 0, b""
    with path.open("rb") as file:
        while chunk := file.read(1 << 22):
            n_line_ends += chunk.count(b"\n")
            tail = tail[-65536:] + chunk[-65536:]
    text = tail.rstrip(b"\r\n")
    n_lines = n_line_ends - tail[len(text) :].count(b"\n") + 1
    return n_lines, text.splitlines()[-1].decode(errors="replace") if text else ""
