"""DART's sites_config.txt: each monitor's antennas and fate, by date."""

from __future__ import annotations

import re
from collections.abc import Iterator
from datetime import datetime

from fishway.readers.document import Document
from fishway.readers.kind import Row, Table, UnreadableFileError

_HEADER = ("site_code", "is_exception", "starts_at", "ends_at", "fate_code", "monitor", "antennas")
_SITE = re.compile(r"\s*code:\s*(\S+)", re.IGNORECASE)
_PERIOD = re.compile(r"\s*(range|exception):\s*(\S+)\s+([^\s{]+)", re.IGNORECASE)
_MONITOR = re.compile(r"(?:^|\{)\s*([A-Z])\s*:\s*\w\s*:\s*\d+\s*:(.*):([^:}]*)\}?\s*$")


def parse_dart_sites(document: Document) -> Table | None:
    if not all(any(map(pattern.match, document.head)) for pattern in (_SITE, _PERIOD)):
        return None
    return Table(_HEADER, _monitors(document))


def _monitors(document: Document) -> Iterator[Row]:
    site, period = "", ["", "", ""]
    for number, line in enumerate(document.lines(), 1):
        # What follows only describes the sites, so that it is not UTF-8 is no matter.
        if site and line.startswith(("site:", "relsite:")):
            if (document.first_line_not_utf8 or 0) > number:
                document.first_line_not_utf8 = None
            return
        if line.lstrip().startswith("#"):
            continue
        if found := _SITE.match(line):
            site, period = found[1], ["", "", ""]
        elif found := _PERIOD.match(line):
            is_exception = found[1].lower() == "exception"
            period = [str(is_exception), _time(found[2], number), _time(found[3], number)]
        if found := _MONITOR.search(line):
            yield number, [site, *period, *(cell.strip() for cell in found.groups())]


def _time(typed: str, line: int) -> str:
    if typed.lower() == "present":
        return ""
    try:
        return str(datetime.strptime(typed, "%d-%b-%y+%H:%M:%S" if "+" in typed else "%d-%b-%y"))
    except ValueError as error:
        raise UnreadableFileError(
            f'Line {line} has "{typed}" where DART writes a date. Download the file again.'
        ) from error
