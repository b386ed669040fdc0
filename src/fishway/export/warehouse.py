"""The published marts, and what the basin supplied beside them."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import Any

import duckdb
import numpy as np

from fishway.estimators.estimate import Floats

Row = dict[str, Any]
PlaceKey = tuple[str | None, str | None]


def place_key(species: str | None, place: str | None) -> PlaceKey:
    """Places match as they do in the models: whatever their letter case and hyphens."""
    # A name that came back from one of the export's own CSV files may carry its apostrophe.
    return species, place and re.sub(r"[ _-]+", "_", place.strip().lower().lstrip("'").rstrip("."))


class Warehouse:
    def __init__(self, session: duckdb.DuckDBPyConnection) -> None:
        self.session = session
        self._entries: dict[PlaceKey, list[Row]] = defaultdict(list)
        for entry in self.rows("from marts.exchange_entries"):
            self._entries[place_key(entry["species"], entry["place"])].append(entry)

    def rows(self, query: str, *parameters: object) -> list[Row]:
        return self.session.sql(query, params=parameters).to_arrow_table().to_pylist()

    def draws(self, study_id: str, metric: str, place: str, origin: str) -> dict[str, Floats]:
        """By subgroup."""
        found = self.session.execute(
            "select subgroup, draws from marts.draws "
            "where study_id = ? and metric = ? and place = ? and origin = ? order by method",
            [study_id, metric, place, origin],
        )
        return {subgroup: np.array(draws) for subgroup, draws in found.fetchall()}

    def supplied(
        self, table: str, species: str | None, place: str, year: int | None = None
    ) -> dict[str, str]:
        """Each field's most specific entry, by the field's name in lower case."""
        scopes = {place_key(kind, where) for kind in (species, None) for where in (place, None)}
        entries = [
            entry
            for scope in scopes
            for entry in self._entries.get(scope, [])
            if entry["table_name"] in (table, None) and entry["year"] in (year, None)
        ]
        by_weight = ("place", "year", "table_name", "species")
        entries.sort(key=lambda entry: [entry[name] is not None for name in by_weight])
        return {entry["field"].lower(): entry["value"] for entry in entries}

    def places_supplied(self) -> dict[PlaceKey, str]:
        return {key: entries[0]["place"] for key, entries in self._entries.items() if key[1]}
