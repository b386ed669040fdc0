"""Holding records to the standard. As in a build, rules on rows run in SQL and suites judge."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import duckdb
import pyarrow as pa

from fishway.export.population_list import populations
from fishway.export.records import Record
from fishway.pipeline.gates import judge

PROBLEM_COLUMNS = ("table", "species", "place", "year", "series", "field", "problem")
_CELLS = pa.schema(
    {"record": pa.int64()}
    | dict.fromkeys(("table_name", "field", "value", "obstacle"), pa.string())
)


class BrokenTableError(Exception):
    """The records are at odds with each other, so that leaving one out would not mend them."""


@dataclass(frozen=True)
class Verdict:
    accepted: list[Record]
    problems: list[tuple[object, ...]]  # one for each record and broken rule
    messages: list[str]  # one for each field and problem


def check(session: duckdb.DuckDBPyConnection, records: list[Record]) -> Verdict:
    """The session holds the standard's seeds."""
    session.register("export_cells", _cells(records))
    session.register(
        "export_populations", pa.Table.from_pylist([p._asdict() for p in populations().values()])
    )
    rules = Path(__file__).with_name("field_rules.sql").read_text(encoding="utf-8")
    session.execute(f"create or replace temp table export_checks as {rules}")
    if conflicts := _failures(session, "tables"):
        raise BrokenTableError("\n".join(conflicts))

    broken = session.sql(
        "select record, field, problem from export_checks where problem is not null order by all"
    ).fetchall()
    problems: list[tuple[object, ...]] = []
    for number, field, problem in broken:
        draft = records[number].draft
        problems.append(
            (draft.table, draft.species, draft.place, draft.year, draft.series, field, problem)
        )
    refused = {_family(records[number]) for number, _, _ in broken}
    accepted = [record for record in records if _family(record) not in refused]
    return Verdict(accepted, problems, _failures(session, "fields"))


def _family(record: Record) -> str:
    """A total and its details go together or not at all."""
    return record.cells.get("JuvenileOutmigrantsID") or record.cells["ID"]


def _cells(records: list[Record]) -> pa.Table:
    cells = []
    for number, record in enumerate(records):
        hindered, why = record.draft.obstacle or (None, None)
        cells += [
            {
                "record": number,
                "table_name": record.draft.table,
                "field": field,
                "value": None if value is None else str(value),
                "obstacle": why if field == hindered else None,
            }
            for field, value in record.cells.items()
        ]
    return pa.Table.from_pylist(cells, _CELLS)


def _failures(session: duckdb.DuckDBPyConnection, suites: str) -> list[str]:
    results = judge(session, "export", suites).to_pylist()
    return [result["message"] for result in results if not result["is_passed"]]
