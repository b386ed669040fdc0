"""Every mart as a Parquet file that carries its descriptions."""

from __future__ import annotations

import duckdb

from fishway.export.destination import Destination
from fishway.export.drafts import grouped
from fishway.spreadsheets import write_csv
from fishway.sql_text import identifier, literal

# Tools that read a folder of Parquet files pass over a name that starts with an underscore.
DESCRIPTIONS = "parquet/_descriptions.csv"
_COLUMNS = ("mart", "column", "type", "description")
_DESCRIBED = """
    select table_name as mart, column_name as "column", data_type as type, comment as description
    from (
        from duckdb_columns()
        union all by name
        select database_name, schema_name, table_name, comment from duckdb_tables()
    )
    where database_name = current_database() and schema_name = 'marts'
    order by mart, column_index nulls first
"""


def write_marts(session: duckdb.DuckDBPyConnection, to: Destination) -> int:
    """How many marts were written. DuckDB copies each, so that none is held in memory."""
    described = session.sql(_DESCRIBED).to_arrow_table().to_pylist()
    marts = grouped(described, "mart")
    for rows in marts:
        mart = rows[0]["mart"]
        pairs = ", ".join(
            f"{literal(_key(row['column']))}: {literal(row['description'])}"
            for row in rows
            if row["description"]
        )
        options = "format parquet" + (f", kv_metadata {{{pairs}}}" if pairs else "")
        with to.writing(f"parquet/{mart}.parquet") as path:
            session.execute(f"copy marts.{identifier(mart)} to {literal(path)} ({options})")
    with to.writing(DESCRIPTIONS) as path:
        write_csv(path, _COLUMNS, [tuple(row.values()) for row in described])
    return len(marts)


def _key(column: str | None) -> str:
    return "description" if column is None else f"description.{column}"
