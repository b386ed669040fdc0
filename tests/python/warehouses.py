"""Published warehouses for the export's tests, without a whole build."""

import csv

import duckdb
import pyarrow as pa
from basins import Basin

from fishway.cli import main
from fishway.pipeline.direct import model_paths, properties_in

MARTS = (
    "adult_indicators",
    "draws",
    "emigrant_abundance",
    "estimates",
    "exchange_entries",
    "hydrosystem_estimates",
    "productivity",
    "smolt_equivalents",
    "spawner_abundance",
)


def publish(out, **marts):
    """Each mart in its contract's columns, holding the given Arrow table or list of rows."""
    out.mkdir(exist_ok=True)
    (out / "fishway.duckdb").unlink(missing_ok=True)
    with duckdb.connect(out / "fishway.duckdb") as session:
        session.execute("create schema marts")
        for mart in MARTS:
            columns = properties_in(model_paths()[mart].parent)[mart]["columns"]
            types = ", ".join(f'"{column["name"]}" {column["data_type"]}' for column in columns)
            session.execute(f"create table marts.{mart} ({types})")
            if rows := marts.get(mart):
                rows = rows if isinstance(rows, pa.Table) else pa.Table.from_pylist(rows)
                session.register("given", rows)
                session.execute(f"insert into marts.{mart} by name from given")
    return out


def exported(scratch, files, **marts):
    """The exit code and the folder of an export, given a basin's exchange files."""
    entries = Basin(scratch, files).query("exchange_entries").to_arrow_table()
    out = publish(scratch / "out", exchange_entries=entries, **marts)
    return main(["export", str(out)]), out / "export"


def table(folder, name):
    with (folder / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))
