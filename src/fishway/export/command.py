"""`fishway export`: writing the files, and saying what is still to supply."""

from __future__ import annotations

from pathlib import Path

import duckdb

from fishway.export.checks import PROBLEM_COLUMNS, BrokenTableError, check
from fishway.export.destination import Destination
from fishway.export.drafts import Draft
from fishway.export.juveniles import juvenile_drafts
from fishway.export.parquet import write_marts
from fishway.export.records import Record, complete
from fishway.export.returns import return_drafts
from fishway.export.spawners import spawner_drafts
from fishway.export.standard import Standard, load_standard
from fishway.export.warehouse import Warehouse, place_key
from fishway.pipeline.direct import DirectBuild
from fishway.pipeline.folders import Folders
from fishway.progress import say
from fishway.spreadsheets import write_csv, write_workbook
from fishway.warehouse import open_warehouse

WORKBOOK = "coordinated_assessments.xlsx"
REFUSED, UNLISTED = "refused.csv", "unlisted_places.csv"
_NAMED = 8


def export(folders: Folders, to: Path) -> bool:
    """Whether every record of a listed population was written."""
    published = folders.published()
    destination = Destination(to)
    try:
        with open_warehouse(published) as session:
            print(f"Wrote {write_marts(session, destination)} marts to {to / 'parquet'}")
            return _write_exchange(Warehouse(session), DirectBuild(folders), destination)
    except (duckdb.CatalogException, duckdb.BinderException) as error:
        say(f"fishway: {published} is from another version. Run `fishway build` again. {error}")
    except (duckdb.IOException, BrokenTableError) as error:
        say(f"fishway: {error}")
    return False


def _write_exchange(warehouse: Warehouse, project: DirectBuild, to: Destination) -> bool:
    standard = load_standard(warehouse.session, project)
    drafts = [*spawner_drafts(warehouse), *return_drafts(warehouse), *juvenile_drafts(warehouse)]
    listed: list[Draft] = []
    unlisted: list[Draft] = []
    for draft in drafts:
        supplied = warehouse.supplied(draft.table, draft.species, draft.place, draft.year)
        (listed if "popid" in supplied else unlisted).append(draft)
    records = complete(listed, warehouse, standard)
    verdict = check(warehouse.session, records)

    _write_tables(verdict.accepted, standard, to)
    with to.writing(REFUSED) as path:
        write_csv(path, PROBLEM_COLUMNS, verdict.problems)
    _name_unlisted(unlisted, to)
    _name_unmatched(warehouse, drafts)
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


def _name_unlisted(drafts: list[Draft], to: Destination) -> None:
    """The file is an exchange populations file with the blanks left to fill."""
    places = sorted({(draft.species or "", draft.place) for draft in drafts if draft.is_expected})
    columns = ("species", "place", "PopID", "Run", "PopFit", "PopFitNotes")
    with to.writing(UNLISTED) as path:
        write_csv(path, columns, [(*place, None, None, None, None) for place in places])
    if places:
        named = "; ".join(f"{place} ({species})" for species, place in places[:_NAMED])
        more = f"; and {len(places) - _NAMED} more" if len(places) > _NAMED else ""
        say(f"Not exported, for want of a PopID: {named}{more}.")
        say(f"To export them, fill in {to.folder / UNLISTED} and save it in the basin.")


def _name_unmatched(warehouse: Warehouse, drafts: list[Draft]) -> None:
    known = {place_key(species, d.place) for d in drafts for species in (d.species, None)}
    for key, place in warehouse.places_supplied().items():
        if key not in known:
            say(f"Nothing to export is at {place} ({key[0] or 'any species'}). Check its spelling.")
