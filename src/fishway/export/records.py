"""Drafts completed with the basin's entries, each with its ID, method number and preference."""

from __future__ import annotations

import json
import math
import uuid
from collections import defaultdict
from dataclasses import dataclass

from fishway.export.drafts import Draft
from fishway.export.population_list import population_of
from fishway.export.standard import Standard
from fishway.export.warehouse import Row, Warehouse, place_key

# Changing this gives every record a new ID, and so a twin in the exchange.
_NAMESPACE = uuid.UUID("6d0f3c52-91b7-4e0a-8f5d-2b7c4a19e683")
_SALMON = ("Chinook", "Chum", "Coho", "Sockeye")
_DEFAULTS = {"DataStatus": "Draft", "Publish": "No"}


@dataclass
class Record:
    draft: Draft
    cells: Row  # every field of its table, in order
    preference: float
    rivals_share: tuple[object, ...] = ()  # the cells by which the standard allows one best value


def complete(drafts: list[Draft], warehouse: Warehouse, standard: Standard) -> list[Record]:
    """In a fixed order, each detail after its parent."""
    records = []
    for draft in sorted(drafts, key=_identity):
        parent = _record(draft, warehouse, standard)
        records += [parent, *(_record(part, warehouse, standard, parent) for part in draft.details)]
    populations = defaultdict(list)
    for record in records:
        if "PopID" in record.cells:
            populations[record.draft.table, record.cells["PopID"]].append(record)
    for population in populations.values():
        _number_methods(population)
        _mark_best_values(population)
    return records


def _identity(draft: Draft) -> tuple[str, str, str, int, str, str]:
    species, place = place_key(draft.species, draft.place)
    return draft.table, species or "", place or "", draft.year, draft.series, draft.study


def _record(
    draft: Draft, warehouse: Warehouse, standard: Standard, parent: Record | None = None
) -> Record:
    supplied = draft.supplied_by(warehouse)
    # Two agencies can name a creek alike, so the agency is part of the ID.
    owner = parent.cells["ID"] if parent else supplied.get("submitagency", "").upper()
    doubts = ", ".join(f"{name} ({status})" for name, status in draft.doubts.items())
    said = [supplied.get("comments"), *draft.comments, doubts and f"In doubt: {doubts}."]
    comments = dict.fromkeys(filter(None, said))
    values = draft.values | {
        "ID": str(uuid.uuid5(_NAMESPACE, json.dumps([owner, *_identity(draft)]))),
        "JuvenileOutmigrantsID": parent and parent.cells["ID"],
        "NullRecord": "Yes" if draft.is_null else "No",
        "Comments": " ".join(comments) or None,
    }
    defaults = {"CommonName": common_name(draft.species), **_DEFAULTS, **draft.defaults}
    if standard.has_time_series:
        values |= {name: "N/A" for name in ("ReturnsMissing", "RecruitsMissing") if draft.is_null}
        if listed := population_of(supplied.get("popid")):
            defaults |= {"RecoveryDomain": listed.recovery_domain or None}
    # The versions differ in the letter case of some names.
    given = _lowered(defaults) | supplied | _lowered(values)
    cells = {
        field.name: field.written(given.get(field.name.lower()))
        for field in standard.tables[draft.table]
    }
    keys = tuple(cells[f.name] for f in standard.tables[draft.table] if f.is_of_best_value)
    return Record(draft, cells, float(supplied.get("preference", math.inf)), keys)


def _lowered(values: Row) -> Row:
    return {name.lower(): value for name, value in values.items()}


def common_name(species: str | None) -> str | None:
    """As the standard has it, without a run timing."""
    plain = (species or " ").split(" ")[-1].title()
    return f"{plain} salmon" if plain in _SALMON else plain if plain == "Steelhead" else species


def _number_methods(population: list[Record]) -> None:
    """A series has one number in every year; a year's second study of it takes another."""
    studies: dict[tuple[object, ...], list[Record]] = defaultdict(list)
    for record in population:
        studies[_identity(record.draft)[:-1]].append(record)
    methods = defaultdict(list)
    for (_, species, place, _, series), records in studies.items():
        for repeat, record in enumerate(records):
            methods[repeat, species, place, series].append(record)
    for number, method in enumerate(sorted(methods), 1):
        for record in methods[method]:
            record.cells["MethodNumber"] = number


def _mark_best_values(population: list[Record]) -> None:
    groups = defaultdict(list)
    for record in population:
        record.cells["BestValue"] = "No"
        if not record.draft.is_null and not record.draft.obstacle:
            groups[record.rivals_share].append(record)
    for rivals in groups.values():
        best = min(
            rivals,
            key=lambda r: (
                r.preference,
                r.cells["PopFit"] != "Same",
                r.draft.standing,
                r.draft.rank,
            ),
        )
        best.cells["BestValue"] = "Yes"
