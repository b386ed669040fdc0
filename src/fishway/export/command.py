"""`fishway export`: writing the files, and saying what is still to supply."""

from __future__ import annotations

from pathlib import Path

import duckdb

from fishway.export import reminders
from fishway.export.checks import PROBLEM_COLUMNS, BrokenTableError, check
from fishway.export.destination import Destination
from fishway.export.drafts import Draft
from fishway.export.juveniles import juvenile_drafts
from fishway.export.parquet import write_marts
from fishway.export.records import Record, complete
from fishway.export.returns import return_drafts
from fishway.export.spawners import spawner_drafts
from fishway.export.standard import VERSIONS, Standard, load_standard
from fishway.export.warehouse import Warehouse
from fishway.pipeline.direct import DirectBuild
from fishway.pipeline.folders import Folders
from fishway.progress import say
from fishway.spreadsheets import write_csv, write_workbook
from fishway.warehouse import open_warehouse

WORKBOOK = "coordinated_assessments.xlsx"
REFUSED, UNLISTED = "refused.csv", reminders.UNLISTED


def export(folders: Folders, to: Path, version: str | None = None) -> bool:
    """Whether every record of a listed population was written. `version` is the standard's."""
    published = folders.published()
    destination = Destination(to)
    try:
        with open_warehouse(published) as session:
            print(f"Wrote {write_marts(session, destination)} marts to {to / 'parquet'}")
            return _write_exchange(Warehouse(session), DirectBuild(folders), destination, version)
    except (duckdb.CatalogException, duckdb.BinderException) as error:
        say(f"fishway: {published} is from another version. Run `fishway build` again. {error}")
    except (duckdb.IOException, BrokenTableError) as error:
        say(f"fishway: {error}")
    return False


def _write_exchange(
    warehouse: Warehouse, project: DirectBuild, to: Destination, chosen: str | None
) -> bool:
    version = chosen or VERSIONS[-1 if warehouse.is_supplied("TimeSeriesID") else 0]
    standard = load_standard(warehouse.session, project, version)
    drafts = [*spawner_drafts(warehouse), *return_drafts(warehouse), *juvenile_drafts(warehouse)]
    listed: list[Draft] = []
    unlisted: list[Draft] = []
    for draft in drafts:
        (listed if "popid" in draft.supplied_by(warehouse) else unlisted).append(draft)
    records = complete(listed, warehouse, standard)
    verdict = check(warehouse.session, records)

    _write_tables(verdict.accepted, standard, to)
    with to.writing(REFUSED) as path:
        write_csv(path, PROBLEM_COLUMNS, verdict.problems)
    reminders.name_unlisted(unlisted, to)
    reminders.name_unmatched(warehouse, drafts)
    reminders.name_unnumbered(warehouse, listed, to, is_told=standard.has_time_series or not chosen)
    if standard.has_time_series:
        reminders.name_unknown_ids(records)
    if verdict.messages:
        refused = len(records) - len(verdict.accepted)
        say(f"Refused {refused:,} of {len(records):,} records; each is in {to.folder / REFUSED}")
        say("\n".join(verdict.messages))
        say("Supply or correct these in the basin's exchange files, then build and export again.")
    return not verdict.messages


def _write_tables(records: list[Record], standard: Standard, to: Destination) -> None:
    """An empty table is written too, so that no earlier export's rows are left behind."""
    sheets = {
        table: (
            [field.name for field in fields],
            [list(record.cells.values()) for record in records if record.draft.table == table],
        )
        for table, fields in standard.tables.items()
    }
    with to.writing(WORKBOOK) as path:
        write_workbook(path, sheets)
    workbook = to.folder / WORKBOOK
    print(f"Wrote Coordinated Assessments tables (version {standard.version}) to {workbook}")
    for table, (columns, rows) in sheets.items():
        with to.writing(f"{table}.csv") as path:
            write_csv(path, columns, rows)
        print(f"  {table + '.csv':<32}{len(rows):>6,} records")
