"""How a kind of file is declared."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from fishway.readers.document import Document

ValueType = Literal[
    "text", "verbatim", "code", "integer", "number", "boolean", "date", "timestamp", "time"
]
Row = tuple[int, Sequence[str]]


class UnreadableFileError(Exception):
    """A file that cannot be used. The message says why and what to try, for a steward's eyes."""


@dataclass(frozen=True)
class Table:
    """A header, and rows of text that each know their line in the file."""

    header: Sequence[str]
    rows: Iterable[Row]


def header_key(header: str) -> str:
    """What is left of a column's name once case, spacing and punctuation are ignored."""
    return re.sub(r"[^\w#%]|_", "", unicodedata.normalize("NFKC", header).casefold())


@dataclass(frozen=True)
class Column:
    """A column of the raw table, and the headers that it may have in a file.

    `name` is itself accepted as a header, after those in `headers`. A `required` column must be
    in the header, and must have a value in every row unless it is `blank_ok`. A `derived` column
    is made by the kind's `reshape`, so it plays no part in recognising the file. A date that
    `is_planned` ends a period, and so may lie years ahead. A required column may be absent from a
    header that has one of `waived_by`, and the file then gets the warning `if_absent`.
    """

    name: str
    type: ValueType = "text"
    headers: tuple[str, ...] = ()
    required: bool = False
    blank_ok: bool = False
    derived: bool = False
    is_planned: bool = False
    waived_by: tuple[str, ...] = ()
    if_absent: str | None = None

    @property
    def title(self) -> str:
        return self.headers[0] if self.headers else self.name

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return tuple(header_key(header) for header in (*self.headers, self.name))


@dataclass(frozen=True)
class Kind:
    """A file format. Its rows land in the table `raw.<name>` and are judged in `staged_in`.

    `about`: what a row means, for a kind that people write themselves; it heads their template.
    `is_records`: rows are single observations, so a few bad ones may be set aside. In any other
    kind a row is a setting or a sum, and one bad row stops the build.
    `is_exact`: a header with further columns is not this kind.
    `never_with`: nor is a header that has these columns, all of them.
    `shares_header`: another kind's files have this header too, so the parsers are asked first.
    `is_fallback`: whether first rows and a header that no other kind has read are this kind's.
    `clock`: where a time with an offset is moved to. R labels clock times as UTC, so files that R
    writes use "utc"; all others use Pacific Standard Time, as PTAGIS does.
    `parser`: reads a file that is no delimited table, or returns None if it is not this kind.
    `reshape`: rearranges a recognised table, such as a wide one into a long one.
    """

    name: str
    title: str
    staged_in: str
    columns: tuple[Column, ...]
    about: str | None = None
    is_records: bool = False
    is_exact: bool = False
    clock: Literal["pacific", "utc"] = "pacific"
    parser: Callable[[Document], Table | None] | None = None
    reshape: Callable[[Table], Table] | None = None
    never_with: tuple[Column, ...] = ()
    shares_header: bool = False
    is_fallback: Callable[[Sequence[str], Sequence[Sequence[str]]], bool] | None = None

    def __post_init__(self) -> None:
        # Wherever people write a species, they may write its run timing beside it.
        names = {column.name for column in self.columns}
        if self.about and "species" in names and "run_timing" not in names:
            object.__setattr__(self, "columns", (*self.columns, Column("run_timing")))

    def positions(self, header: Sequence[str]) -> dict[str, int]:
        """Where each of this kind's columns stands in a header. The first of two twins counts."""
        found = {header_key(cell): at for at, cell in reversed(list(enumerate(header)))}
        return {
            column.name: found[keys[0]]
            for column in self.columns
            if (keys := [key for key in column.keys if key in found])
        }
