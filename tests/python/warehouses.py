"""Published warehouses for the export's tests, without a whole build."""

import csv

import duckdb
import pyarrow as pa
from basins import Basin

from fishway.cli import main
from fishway.pipeline.direct import model_paths, properties_in
from fishway.pipeline.templates import Templates

MARTS = (
    "adult_indicators",
    "draws",
    "emigrant_abundance",
    "estimates",
    "exchange_entries",
    "hydrosystem_estimates",
    "population_abundance",
    "productivity",
    "settings",
    "smolt_equivalents",
    "spawner_abundance",
)
CONTACT = """field,value,table,place,year
ContactAgency,Test agency,,,
SubmitAgency,TEST,,,
ContactPersonFirst,Test,,,
ContactPersonLast,Contact,,,
ContactPhone,000,,,
ContactEmail,test@example.invalid,,,
ProtMethURL,https://example.invalid,,,
"""
POPULATIONS = (
    "species,place,PopID,Run,PopFit,PopFitNotes,preference,jacks,"
    "EscapementLat,EscapementLong,EscapementTiming\n"
)
ELK = POPULATIONS + "Chinook,elk creek,7,spring/summer,same,,,,45.123456,-117.5,Mar-Jun\n"


def figure(metric, estimate, origin="all", subgroup="all", **columns):
    return {
        "study_id": f"{columns.get('place', 'Elk Creek')}/{columns.get('year', 2020)}",
        "species": "Chinook",
        "year": 2020,
        "place": "Elk Creek",
        "metric": metric,
        "origin": origin,
        "subgroup": subgroup,
        "method": "a_method",
        "estimate": estimate,
        "mean": estimate,
        "lower": estimate and estimate * 0.5,
        "upper": estimate and estimate * 1.5,
        "interval_level": estimate and 0.95,
        "status": "not_estimable" if estimate is None else "ok",
        "status_note": "No carcasses." if estimate is None else None,
    } | columns


def picked(row, fields):
    return [row[field] for field in fields.split()]


def publish(out, format_version=1, **marts):
    """Each mart in its contract's columns, holding the given Arrow table or list of rows."""
    out.mkdir(exist_ok=True)
    (out / "fishway.duckdb").unlink(missing_ok=True)
    with duckdb.connect(out / "fishway.duckdb") as session:
        session.execute("create schema marts")
        if format_version > 1:
            session.execute(
                f"create table marts.warehouse_info as select {format_version} as format_version"
            )
            session.execute(Templates().functions())
        for mart in dict.fromkeys((*MARTS, *marts)):
            columns = properties_in(model_paths()[mart].parent)[mart]["columns"]
            types = ", ".join(f'"{column["name"]}" {column["data_type"]}' for column in columns)
            session.execute(f"create table marts.{mart} ({types})")
            if rows := marts.get(mart):
                rows = rows if isinstance(rows, pa.Table) else pa.Table.from_pylist(rows)
                session.register("given", rows)
                session.execute(f"insert into marts.{mart} by name from given")
    return out


def exported(scratch, files, *options, **marts):
    """The exit code and the folder of an export, given a basin's exchange files."""
    entries = Basin(scratch, files).query("exchange_entries").to_arrow_table()
    out = publish(scratch / "out", exchange_entries=entries, **marts)
    return main(["export", str(out), *options]), out / "export"


def table(folder, name):
    with (folder / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))
