"""Writes reference.md from the project's own definitions: python docs/reference.py"""

import csv
from collections.abc import Iterable, Sequence
from pathlib import Path

import yaml

from fishway.readers.kinds import all_kinds

PROJECT = Path(__file__).parents[1]


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [
        "| " + " | ".join(" ".join(cell.split()).replace("|", r"\|") for cell in row) + " |"
        for row in (header, ["---"] * len(header), *rows)
    ]
    return "\n".join([f"## {title}", "", *lines, ""])


def seeds(pattern: str) -> list[dict[str, str]]:
    paths = sorted(PROJECT.glob(f"seeds/*/{pattern}"))
    return [row for path in paths for row in csv.DictReader(path.read_text("utf-8").splitlines())]


def page() -> str:
    kinds = [
        (f"`{name}`", kind.title, ", ".join(f"`{c.title}`" for c in kind.columns if c.required))
        for name, kind in sorted(all_kinds().items())
    ]
    marts = sorted(
        (path.parent.name, f"`{model['name']}`", model["description"])
        for path in PROJECT.glob("models/marts/*/*.yml")
        for model in yaml.safe_load(path.read_bytes())["models"]
    )
    settings = [
        (f"`{row['setting']}`", row["default_value"], row["description"])
        for row in seeds("*_settings.csv")
    ]
    caveats = [
        (f"`{row['caveat']}`", row["check_name"], row["label"], row["mend"])
        for row in seeds("caveat_definitions.csv")
    ]
    return "\n".join(
        [
            "# Reference\n\nWritten by `python docs/reference.py`.\n",
            table("Kinds of file", ["Kind", "Is", "Needs"], kinds),
            table("Marts", ["Subject", "Mart", "Holds"], marts),
            table("Settings", ["Setting", "Default", "Sets"], settings),
            table("Caveats", ["Caveat", "Check", "Means", "What mends it"], caveats),
        ]
    )


if __name__ == "__main__":
    Path(__file__).with_suffix(".md").write_text(page(), encoding="utf-8")
