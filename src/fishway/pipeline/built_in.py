"""Seeds as SQL literals, for the functions that a warehouse carries."""

import csv
import re

from fishway.pipeline.folders import project_folder
from fishway.sql_text import literal

_MONTHS = ("next_year_from_month", "arrives_until_month", "spawns_until_month")


def built_in_words(category: str) -> str:
    """A map to each meaning from its word, keyed as the function `word_key` does."""
    meanings = {
        re.sub(r"[\W_]+", "_", row["word"]).strip("_"): row["meaning"]
        for row in _seed("known_words")
        if row["category"] == category
    }
    return _map({key: literal(meaning) for key, meaning in meanings.items()})


def built_in_life_histories() -> str:
    def months(row: dict[str, str]) -> str:
        return "{" + ", ".join(f"{name}: {row[name] or 'null'}::integer" for name in _MONTHS) + "}"

    return _map({row["species"]: months(row) for row in _seed("adult_life_histories")})


def built_in_mends() -> str:
    rows = _seed("caveat_definitions")
    return _map({row["caveat"]: literal(row["mend"]) for row in rows if row["mend"]})


def _map(values: dict[str, str]) -> str:
    return "(map {" + ", ".join(f"{literal(key)}: {value}" for key, value in values.items()) + "})"


def _seed(name: str) -> list[dict[str, str]]:
    path = project_folder() / "seeds" / "core" / f"{name}.csv"
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
