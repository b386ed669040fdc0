"""The marts as Parquet files, with their descriptions."""

import duckdb
import pyarrow.parquet as pq
from warehouses import publish, table

from fishway.cli import main


def test_descriptions_are_in_each_file_and_beside_them(tmp_path):
    out = publish(tmp_path / "it's out")
    with duckdb.connect(out / "fishway.duckdb") as session:
        session.execute(
            """
            create table marts.added as select 7 as "crew's count", 1 as plain;
            comment on table marts.added is 'One row for each crew''s day.';
            comment on column marts.added."crew's count" is '=Fish, in m³ \\ {net}.';
            """
        )
    assert main(["export", str(out)]) == 0
    file = out / "export/parquet/added.parquet"
    expected = {
        b"description": b"One row for each crew's day.",
        b"description.crew's count": "=Fish, in m³ \\ {net}.".encode(),
    }
    assert pq.read_table(file).to_pylist() == [{"crew's count": 7, "plain": 1}]
    assert pq.read_schema(file).metadata == expected
    in_duckdb = duckdb.execute("select key, value from parquet_kv_metadata(?)", [str(file)])
    assert dict(in_duckdb.fetchall()) == expected
    listed = [row for row in table(file.parent, "_descriptions") if row["mart"] == "added"]
    assert [tuple(row.values())[1:] for row in listed] == [
        ("", "", "One row for each crew's day."),
        ("crew's count", "INTEGER", "'=Fish, in m³ \\ {net}."),
        ("plain", "INTEGER", ""),
    ]
