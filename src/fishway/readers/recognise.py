"""Which kind a header belongs to."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from operator import attrgetter

from fishway.readers.kind import Column, Kind, Row, UnreadableFileError, header_key
from fishway.readers.kinds import all_kinds
from fishway.readers.layout_advice import lines_to_write
from fishway.readers.limits import MAX_COLUMNS

_IN_ANY_FILE = {"species", "year", "place", "date", "survey_date", "trap_date", "sample_date"}


@dataclass(frozen=True)
class Match:
    """How well one line of a file serves as the header of one kind."""

    kind: Kind
    line: int
    header: Sequence[str]
    n_known: int
    missing: tuple[Column, ...]
    waived: tuple[Column, ...] = ()

    @property
    def rank(self) -> tuple[int, ...]:
        n_required = sum(column.required for column in self.kind.columns)
        return self.n_known, -len(self.missing), -len(self.waived), n_required

    @property
    def is_near(self) -> bool:
        """One shared column, or a few of many, says nothing of what a file is."""
        n_required = sum(column.required for column in self.kind.columns)
        is_telling = self.is_misspelt or self.kind.positions(self.header).keys() - _IN_ANY_FILE
        is_mostly_there = self.n_known > len(self.missing) and 2 * len(self.missing) <= n_required
        return is_mostly_there and bool(is_telling)

    @property
    def is_misspelt(self) -> bool:
        keys = [header_key(cell) for cell in self.header]
        return all(get_close_matches(column.keys[0], keys, 1, 0.8) for column in self.missing)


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
            is_ruled_out = (kind.is_exact and len(known) < len(keys)) or (
                kind.never_with and all(keys.intersection(c.keys) for c in kind.never_with)
            )
            if known and not is_ruled_out:
                absent = [c for c in columns if c.required and c not in known]
                waived = tuple(c for c in absent if keys.intersection(map(header_key, c.waived_by)))
                missing = tuple(c for c in absent if c not in waived)
                matches.append(Match(kind, line, cells, len(known), missing, waived))
    return best_of(matches)


def best_of(matches: Sequence[Match]) -> Match | None:
    """A file that lacks a column is reported as such, and not quietly taken for a simpler kind.

    So a match with columns missing can win, but only if it explains the complete one's too.
    """
    rank = attrgetter("rank")
    complete = max((match for match in matches if not match.missing), key=rank, default=None)
    if complete:
        positions = complete.kind.positions(complete.header)
        needed = {
            positions[c.name] for c in complete.kind.columns if c.required and c.name in positions
        }
        matches = [
            match
            for match in matches
            if match.header == complete.header
            and needed <= set(match.kind.positions(match.header).values())
        ]
    near = [match for match in matches if not match.missing or match.is_near]
    return max(near or matches, key=rank, default=None)


def fallback_match(rows: Sequence[Row], nearest: Match | None) -> Match | None:
    """A kind that takes any further columns, unless the file is nearly a report on detections."""
    if nearest and nearest.is_near and not nearest.kind.about and nearest.kind.is_records:
        return None
    for kind in all_kinds().values():
        for at, (line, header) in enumerate(rows):
            if kind.is_fallback and kind.is_fallback(header, [row for _, row in rows[at + 1 :]]):
                return Match(kind, line, header, len(kind.positions(header)), ())
    return None


def require_complete(match: Match | None, name: str = "", rows: Sequence[Row] = ()) -> Match:
    """The match, if the file can be read by it. Else say what it lacks, or how to describe it."""
    if match and not match.missing:
        return match
    set_apart = "If it is not data, move it out of the basin or start its name with _."
    if match and match.is_near:
        lacks = ", ".join(f'"{column.title}"' for column in match.missing)
        raise UnreadableFileError(
            f"It is not recognised. The nearest format is {match.kind.title}, but the header on "
            f"line {match.line} lacks {lacks}. Export it again with what is missing. {set_apart} "
            + lines_to_write(name, match.header, match.kind, match.missing)
        )
    header = max((cells for _, cells in rows), key=_n_words, default=[])
    raise UnreadableFileError(
        f"It is not recognised: no line near the top is a header of a known format. {set_apart}"
        + (f" {lines_to_write(name, header, None, ())}" if _n_words(header) > 1 else "")
    )


def _n_words(cells: Sequence[str]) -> int:
    return sum(any(letter.isalpha() for letter in cell) for cell in cells)
