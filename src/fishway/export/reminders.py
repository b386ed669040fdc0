"""What a basin has still to supply, as words and as files with the blanks left to fill."""

from __future__ import annotations

from fishway.export.destination import Destination
from fishway.export.drafts import Draft
from fishway.export.population_list import population_of, suggestions
from fishway.export.records import Record, common_name
from fishway.export.standard import VERSIONS
from fishway.export.warehouse import Warehouse, place_key
from fishway.progress import say
from fishway.spreadsheets import write_csv

UNLISTED, SUGGESTED = "unlisted_places.csv", "suggested_populations.csv"
UNNUMBERED = "unnumbered_series.csv"
_NAMED = 8


def name_unlisted(drafts: list[Draft], to: Destination) -> None:
    """The file is an exchange populations file with the blanks left to fill."""
    places = sorted({(draft.species or "", draft.place) for draft in drafts if draft.is_expected})
    columns = ("species", "place", "PopID", "Run", "PopFit", "PopFitNotes")
    with to.writing(UNLISTED) as path:
        write_csv(path, columns, [(*place, None, None, None, None) for place in places])
    with to.writing(SUGGESTED) as path:
        near = [
            (species, place, found.pop_id, found.name)
            for species, place in places
            for found in suggestions(common_name(species), place)
        ]
        write_csv(path, ("species", "place", "suggested_id", "listed_as"), near)
    if places:
        named = "; ".join(f"{place} ({species})" for species, place in places[:_NAMED])
        more = f"; and {len(places) - _NAMED} more" if len(places) > _NAMED else ""
        say(f"Not exported, for want of a PopID: {named}{more}.")
        say(f"To export them, fill in {to.folder / UNLISTED} and save it in the basin.")
    if near:
        say(f"Populations of like names in the standard's list are in {to.folder / SUGGESTED}.")


def name_unmatched(warehouse: Warehouse, drafts: list[Draft]) -> None:
    known = {place_key(species, d.place) for d in drafts for species in (d.species, None)}
    for key, place in warehouse.places_supplied().items():
        if key not in known:
            say(f"Nothing to export is at {place} ({key[0] or 'any species'}). Check its spelling.")


def name_unnumbered(
    warehouse: Warehouse, drafts: list[Draft], to: Destination, is_told: bool
) -> None:
    """The file is an exchange values file."""
    lacking = [draft for draft in drafts if "timeseriesid" not in draft.supplied_by(warehouse)]
    series = sorted({(d.table, d.species or "", d.place, d.series) for d in lacking})
    with to.writing(UNNUMBERED) as path:
        columns = ("table", "species", "place", "series", "field", "value")
        write_csv(path, columns, [(*each, "TimeSeriesID", None) for each in series])
    if series and is_told:
        say(
            f"Version {VERSIONS[-1]} of the standard, which StreamNet now takes, needs a "
            f"TimeSeriesID for {len(series):,} series. Fill in {to.folder / UNNUMBERED} from your "
            "agency's range, save it in the basin, and build again."
        )


def name_unknown_ids(records: list[Record]) -> None:
    ids = {str(record.cells["PopID"]) for record in records if "PopID" in record.cells}
    if unknown := sorted(each for each in ids if not population_of(each)):
        named = ", ".join(unknown[:_NAMED])
        say(f"{len(unknown)} PopIDs are not in the list of {VERSIONS[-1]}, such as {named}.")
