"""The published marts, and what the basin supplied beside them."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import duckdb
import numpy as np

from fishway.estimators.estimate import Floats
from fishway.pipeline.templates import Templates
from fishway.warehouse import format_of

Row = dict[str, Any]
PlaceKey = tuple[str | None, str | None]
_DERIVED_BY = ("metric", "study_id", "place", "year", "origin", "subgroup")


def place_key(species: str | None, place: str | None) -> PlaceKey:
    """Places match as they do in the models: whatever their letter case and hyphens."""
    # A name that came back from one of the export's own CSV files may carry its apostrophe.
    return species, place and re.sub(r"[ _-]+", "_", place.strip().lower().lstrip("'").rstrip("."))


def series_key(series: str | None) -> str | None:
    return place_key(None, series)[1]


class Warehouse:
    """Its session gains the views of `format_<n>.sql`, which are alike in every format."""

    def __init__(self, session: duckdb.DuckDBPyConnection) -> None:
        self.session = session
        self._entries: dict[PlaceKey, list[Row]] = defaultdict(list)
        for entry in self.rows("from marts.exchange_entries"):
            entry["series"] = series_key(entry.get("series"))
            self._entries[place_key(entry["species"], entry["place"])].append(entry)
        templates, version = Templates(), min(format_of(session), 2)
        if version == 1:
            # The file is read-only, and has only the functions of the release that wrote it.
            session.execute(templates.functions().replace("replace macro", "replace temp macro"))
        session.execute(templates.render(Path(__file__).with_name(f"format_{version}.sql"))[0])
        self._derived: dict[tuple[str, ...], Row] = {
            tuple(row[key] for key in _DERIVED_BY): row for row in self.rows("from derived")
        }

    def rows(self, query: str, *parameters: object) -> list[Row]:
        return self.session.sql(query, params=parameters).to_arrow_table().to_pylist()

    def derived(self, metric: str, source: Row, **differing: object) -> Row | None:
        """The figure that was made from a row, and has its keys but for those given."""
        keys = source | differing | {"metric": metric}
        return self._derived.get(tuple(keys[key] for key in _DERIVED_BY))

    def draws(self, study_id: str, metric: str, place: str, origin: str) -> dict[str, Floats]:
        """By subgroup."""
        found = self.session.execute(
            "select subgroup, draws from marts.draws "
            "where study_id = ? and metric = ? and place = ? and origin = ? order by method",
            [study_id, metric, place, origin],
        )
        return {subgroup: np.array(draws) for subgroup, draws in found.fetchall()}

    def supplied(
        self,
        table: str,
        species: str | None,
        place: str,
        year: int | None = None,
        series: Sequence[str] = (),
    ) -> dict[str, str]:
        """Each field's most specific entry, by the field's name in lower case.

        `series` has the names by which an entry may call the records, the most specific last.
        """
        names = [None, *map(series_key, series)]
        scopes = {place_key(kind, where) for kind in (species, None) for where in (place, None)}
        entries = [
            entry
            for scope in scopes
            for entry in self._entries.get(scope, [])
            if entry["table_name"] in (table, None)
            and entry["year"] in (year, None)
            and entry["series"] in names
        ]
        by_weight = ("place", "year", "table_name", "species")
        entries.sort(
            key=lambda entry: [
                names.index(entry["series"]),
                *(entry[n] is not None for n in by_weight),
            ]
        )
        return {entry["field"].lower(): entry["value"] for entry in entries}

    def places_supplied(self) -> dict[PlaceKey, str]:
        return {key: entries[0]["place"] for key, entries in self._entries.items() if key[1]}

    def is_supplied(self, field: str) -> bool:
        return any(entry["field"] == field for each in self._entries.values() for entry in each)
