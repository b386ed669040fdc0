"""StreamNet's population codes, as they stood in version 20240517 of the standard."""

from __future__ import annotations

import csv
import re
from difflib import SequenceMatcher
from functools import cache
from pathlib import Path
from typing import NamedTuple

_ANY_WATER = re.compile(r"\b(river|creek|r|cr|basin|the)\b|\W", re.IGNORECASE)
_LEAST_LIKENESS, _MOST_SUGGESTED = 0.8, 3


class Population(NamedTuple):
    pop_id: str
    species: str
    name: str
    is_superpopulation: bool
    recovery_domain: str


@cache
def populations() -> dict[str, Population]:
    with Path(__file__).with_name("population_codes.csv").open(encoding="utf-8") as file:
        _, *rows = csv.reader(file)
    return {
        code: Population(code, species, name, is_super == "true", domain)
        for code, species, name, is_super, domain in rows
    }


def population_of(pop_id: object) -> Population | None:
    return populations().get(str(pop_id))


def suggestions(common_name: str | None, place: str) -> list[Population]:
    """Those of the species whose water is named most like the place."""
    wanted = _ANY_WATER.sub("", place.lower())

    def likeness(population: Population) -> float:
        water = _ANY_WATER.sub("", population.name.partition(" - ")[0].lower())
        is_within = len(wanted) > 3 and wanted in water
        return max(SequenceMatcher(None, wanted, water).ratio(), _LEAST_LIKENESS * is_within)

    alike = (p for p in populations().values() if p.species == common_name)
    return sorted((p for p in alike if likeness(p) >= _LEAST_LIKENESS), key=likeness, reverse=True)[
        :_MOST_SUGGESTED
    ]
