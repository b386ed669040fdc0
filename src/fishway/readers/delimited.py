"""Text files whose cells are divided by a separator."""

from __future__ import annotations

import csv
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from fishway.readers.body import body_rows, is_footer_like
from fishway.readers.document import Document
from fishway.readers.kind import Row, UnreadableFileError, header_key
from fishway.readers.limits import MAX_LINE_CHARACTERS, MAX_LINES_ABOVE_HEADER
from fishway.readers.recognise import Match, best_match, best_of

SEPARATORS = ",;\t|"
csv.field_size_limit(MAX_LINE_CHARACTERS)


@dataclass(frozen=True)
class DelimitedFile:
    document: Document
    separator: str
    match: Match | None

    @classmethod
    def sniff(cls, document: Document, separators: str = SEPARATORS) -> DelimitedFile:
        """Take the separator that makes the best header of one of the first lines."""
        top = list(enumerate(document.head[:MAX_LINES_ABOVE_HEADER], 1))
        matches = {
            separator: best_match((number, split(line, separator)) for number, line in top)
            for separator in separators
            if separator == "," or any(separator in line for _, line in top)
        }
        best = best_of([match for match in matches.values() if match])
        return cls(document, next(s for s, match in matches.items() if match is best), best)

    def rows_after(self, header_line: int) -> Iterator[Row]:
        lines = self.document.lines()
        for _ in range(header_line):
            next(lines)
        last_line = ""
        ran_out = False

        def remembered() -> Iterator[str]:
            nonlocal last_line, ran_out
            for last_line in lines:  # noqa: UP028, the last one is needed below
                yield last_line
            ran_out = True

        reader = csv.reader(remembered(), delimiter=self.separator, skipinitialspace=True)
        line = header_line + 1
        widths = [0, 0, 0]
        try:
            for cells in reader:
                # A row is only handed over after the last line if a quotation was still open.
                if ran_out:
                    raise csv.Error
                widths = [*widths[1:], len(cells)]
                yield line, cells
                line = header_line + reader.line_num + 1
        except csv.Error as error:
            raise UnreadableFileError(
                f"A quotation opens on line {line} and never closes. If the file is half copied, "
                "copy it again; otherwise remove the stray quotation mark."
            ) from error
        is_cut = widths[0] == widths[1] > widths[2] and not last_line.endswith(("\r", "\n"))
        if is_cut and not is_footer_like(split(last_line, self.separator), widths[0]):
            raise UnreadableFileError(
                f"It ends in the middle of line {line - 1}. It may be half copied; copy it again."
            )


def split(line: str, separator: str) -> list[str]:
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


def named_rows(
    document: Document, needed: Iterable[str]
) -> Iterator[tuple[int, dict[str, str]]] | None:
    """The rows under the first header that has these columns, each by its headers' keys."""
    for number, line in enumerate(document.head, 1):
        for separator in SEPARATORS:
            header = split(line, separator)
            keys = [header_key(cell) for cell in header]
            if set(keys) >= set(map(header_key, needed)):
                rows = body_rows(
                    header, DelimitedFile(document, separator, None).rows_after(number), []
                )
                return (
                    (at, dict(zip(keys, map(str.strip, cells), strict=False))) for at, cells in rows
                )
    return None
