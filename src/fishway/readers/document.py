"""A text file, decoded however it was saved."""

from __future__ import annotations

import codecs
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from pathlib import Path

from fishway.readers.kind import UnreadableFileError
from fishway.readers.limits import MAX_LINE_CHARACTERS

_HEAD_LINES = 200
# Windows makes a copy at its full size, and then fills it in.
_UNFILLED = bytes(16)
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Bytes that are not UTF-8 decode to these surrogates, and are then read as Windows-1252.
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)
}


class Document:
    def __init__(self, path: Path) -> None:
        self.path = path
        with path.open("rb") as file:
            self.encoding = _encoding_of(file.read(4096))
            file.seek(max(path.stat().st_size - len(_UNFILLED), 0))
            if file.read() == _UNFILLED:
                raise UnreadableFileError(
                    "It ends in zero bytes, as a half copied file does. Copy it again."
                )
        self.first_line_not_utf8: int | None = None

    def lines(self) -> Iterator[str]:
        """Every line with its line end, whichever kind that is."""
        errors = "surrogateescape" if self.encoding == "utf-8-sig" else "strict"
        with self.path.open(encoding=self.encoding, errors=errors, newline="") as file:
            try:
                read = iter(lambda: file.readline(MAX_LINE_CHARACTERS + 1), "")
                for number, line in enumerate(read, 1):
                    if len(line) > MAX_LINE_CHARACTERS:
                        raise UnreadableFileError(
                            f"Line {number} is longer than {MAX_LINE_CHARACTERS:,} characters. "
                            "Save the file with one row on each line."
                        )
                    yield line if line.isascii() else self._mended(line, number)
            except UnicodeError as error:
                raise UnreadableFileError(
                    f"It starts as {self.encoding} but does not go on so. It may be half copied; "
                    "copy or export it again."
                ) from error

    @cached_property
    def head(self) -> list[str]:
        """The first lines, without their line ends: enough to recognise a format by."""
        return [line.rstrip("\r\n") for line in islice(self.lines(), _HEAD_LINES)]

    def _mended(self, line: str, number: int) -> str:
        mended = line.translate(_WINDOWS_1252)
        if mended != line and self.first_line_not_utf8 is None:
            self.first_line_not_utf8 = number
        return mended


def _encoding_of(start: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    # PTAGIS's scheduled reports can be UTF-16 with no mark: every other byte is then zero.
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[0::2])):
        if high_bytes and high_bytes.count(0) > 0.8 * len(high_bytes):
            return encoding
    return "utf-8-sig"
