"""Which kind a header belongs to."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from fishway.readers.kind import Column, Kind, Row, UnreadableFileError, header_key
from fishway.readers.kinds import all_kinds
from fishway.readers.limits import MAX_COLUMNS


@dataclass(frozen=True)
class Match:
    """How well one line of a file serves as the header of one kind."""

    kind: Kind
    line: int
    header: Sequence[str]
    evidence: float
    missing: tuple[Column, ...]

    @property
    def rank(self) -> tuple[float, int, int]:
        # Known columns outrank missing ones, so that a file which lacks a column is reported as
        # such and is not quietly taken for a simpler kind.
        n_required = sum(column.required for column in self.kind.columns)
        return self.evidence, -len(self.missing), n_required


def best_match(rows: Iterable[Row]) -> Match | None:
    """The likeliest header among a file's first rows, complete or not."""
    matches = []
    for line, cells in rows:
        if len(cells) > MAX_COLUMNS:
            raise UnreadableFileError(f"Line {line} has more than {MAX_COLUMNS:,} columns.")
        keys = {header_key(cell) for cell in cells} - {""}
        for kind in all_kinds().values():
            columns = [column for column in kind.columns if not column.derived]
            known = [column for column in columns if keys.intersection(column.keys)]
            if known and not (kind.is_exact and len(known) < len(keys)):
                missing = tuple(c for c in columns if c.required and c not in known)
                matches.append(Match(kind, line, cells, _evidence(keys, known), missing))
    return max(matches, key=lambda match: match.rank, default=None)


def _evidence(keys: set[str], known: list[Column]) -> float:
    """A header that many kinds have, such as `sex` or `year`, says little about which this is."""
    found = {key for column in known for key in keys.intersection(column.keys)}
    return math.fsum(1 / _kinds_by_key()[key] for key in found)


@cache
def _kinds_by_key() -> Counter[str]:
    return Counter(
        key
        for kind in all_kinds().values()
        for key in {key for column in kind.columns for key in column.keys}
    )


def require_complete(match: Match | None) -> Match:
    """The match if the file can be read by it; otherwise say what is nearest and what it lacks."""
    set_apart = "If it is not data, move it out of the basin or start its name with _."
    if match is None:
        raise UnreadableFileError(
            f"It is not recognised: no line near the top is a header of a known format. {set_apart}"
        )
    if match.missing:
        lacks = ", ".join(f'"{column.title}"' for column in match.missing)
        raise UnreadableFileError(
            f"It is not recognised. The nearest format is {match.kind.title}, but the header on "
            f"line {match.line} lacks {lacks}. Export it again with what is missing. {set_apart}"
        )
    return match
