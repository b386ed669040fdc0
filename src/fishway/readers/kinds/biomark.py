"""Downloads from Biomark readers and the BioLogic portal, and the sites that they belong to."""

import re
from collections.abc import Iterator

from fishway.readers.document import Document
from fishway.readers.kind import Column, Kind, Row, Table

_LOG_LINE = re.compile(r"\s*\*?(TAG|MSG|ALM|SRP|NRP|INF): ")
_LOG_TAG = re.compile(r"\s*\*?TAG: +(\S+) +(?:(\S\S?) +)?(\S+ +\d\d?:\S+) +(\S+?)(?: +\d+ ?mV)?\s*")


def parse_reader_log(document: Document) -> Table | None:
    """The tag lines of a reader's log. Its messages, alarms and status reports are not rows."""
    lines = [line for line in document.head if line.strip()]
    if sum(bool(_LOG_LINE.match(line)) for line in lines) * 2 <= len(lines):
        return None

    def rows() -> Iterator[Row]:
        for number, line in enumerate(document.lines(), 1):
            if match := _LOG_TAG.fullmatch(line):
                yield number, match.groups("")
            elif "TAG:" in line:
                yield number, ["", "", line.strip(), line.strip()]

    return Table(["reader_id", "antenna_id", "detected_at", "tag_code"], rows())


def parse_fixed_width_export(document: Document) -> Table | None:
    """Device Manager's text export, whose row of dashes shows where each column starts."""
    head = [line.replace("\xa0", " ") for line in document.head]
    rule = next((at for at, line in enumerate(head) if re.fullmatch(r"(-+ +)+-* *", line)), 0)
    if rule == 0 or "hex tag id" not in head[rule - 1].lower():
        return None
    starts = [dashes.start() for dashes in re.finditer("-+", head[rule])]

    def cut(line: str) -> list[str]:
        return [line[a:b].strip() for a, b in zip(starts, [*starts[1:], None], strict=True)]

    rows = (
        (number, cut(line))
        for number, line in enumerate(document.lines(), 1)
        if number > rule + 1 and line.strip() and not line.startswith("```")
    )
    return Table(cut(head[rule - 1]), rows)


KINDS = (
    Kind(
        "biologic_observations",
        "BioLogic tag observations",
        staged_in="stg_tags__events",
        is_records=True,
        columns=(
            Column("site", "code", required=True),
            Column("tag", "code", required=True),
            Column("detected", "timestamp", required=True),
            Column("reader", "code", required=True, blank_ok=True),
            Column("antenna", "code", required=True, blank_ok=True),
        ),
    ),
    Kind(
        "biomark_export",
        "Biomark Device Manager export",
        staged_in="stg_tags__events",
        is_records=True,
        parser=parse_fixed_width_export,
        columns=(
            Column("scan_date", "date", ("Scan Date",), required=True),
            Column("scan_time", "time", ("Scan Time",), required=True),
            Column("tag_code", "code", ("HEX Tag ID",), required=True),
            Column("reader_id", "code", ("Reader ID",)),
            Column("antenna_id", "code", ("Antenna ID",)),
        ),
    ),
    Kind(
        "biomark_log",
        "Biomark reader log",
        staged_in="stg_tags__events",
        is_records=True,
        parser=parse_reader_log,
        columns=(
            Column("detected_at", "timestamp", required=True, derived=True),
            Column("tag_code", "code", required=True, derived=True),
            Column("reader_id", "code", derived=True),
            Column("antenna_id", "code", derived=True),
        ),
    ),
    Kind(
        "reader_sites",
        "reader sites",
        staged_in="stg_tags__reader_sites",
        about="The site of one Biomark download, or of a folder of them, by its path in the basin.",
        columns=(
            Column("reader_file", "verbatim", ("reader_file", "file"), required=True),
            Column("site_code", "code", required=True),
        ),
    ),
)
