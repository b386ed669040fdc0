"""A P4 (XML) or P5 (JSON) session as a table: a row for each event, with its session's fields."""

from __future__ import annotations

import json
import re
from typing import Any
from xml.parsers.expat import ErrorString, ExpatError

from fishway.readers.document import Document
from fishway.readers.kind import Table, UnreadableFileError, header_key
from fishway.readers.limits import MAX_XML_BYTES
from fishway.readers.xml import BoundedXml

_MAX_FIELDS = 500
_SESSION = re.compile(r"<(\w+:)?(MRRFile|MRREvents?|MRRProject)\b")
_JSON_SESSION = re.compile(r'"(mrrEvents|mrrProject|sourceSystemName|fileName)"', re.IGNORECASE)
_Event = tuple[int, dict[str, str], dict[str, str]]
_DECLARATION = re.compile(r"^\s*<\?xml[^>]*>")
_EVENT = "MRREvent"
_ALWAYS = ("EventSite", "EventDate", "EventType", "PITTag", "SpeciesRunRearType")
_FIELDS = tuple(f"{level}{number}" for level in ("PDV", "SPDV") for number in range(1, 11))
_LABEL = " label"
_MEANINGS = {
    "fish_count": re.compile(
        r"(n|no|num|number|#|total|count)(of)?fish|(fish|tally|total|plus)?count|tally|quantity"
    ),
    "hours_fished": re.compile(r"(trap|sample|total)?(hours|hrs)(sampled|fished|operated)?"),
    "trap_condition": re.compile(r"(operational|operating|trap)(condition|status)"),
    "trap_end": re.compile(r"trapend(date)?(time)?"),
}


def parse_p4_session(document: Document) -> Table | None:
    head = "\n".join(document.head).lstrip()
    is_json = head.startswith("{") and _JSON_SESSION.search(head)
    if not (is_json or (head.startswith("<") and _SESSION.search(head))):
        return None
    if document.path.stat().st_size > MAX_XML_BYTES:
        raise UnreadableFileError(
            f"It is a P4 session of more than {MAX_XML_BYTES // 10**6} MB. Export it in parts."
        )
    events = _json_events(document) if is_json else _xml_events(document)
    for _, session, event in events:
        event |= _by_label(session, event)
    names = {name for _, _, event in events for name in event}
    header = sorted(names.union(_ALWAYS, *{id(s): s for _, s, _ in events}.values()))
    if len(header) > _MAX_FIELDS:
        raise UnreadableFileError(f"It has more than {_MAX_FIELDS} fields, as no P4 session does.")
    rows = (
        (line, [event.get(name) or session.get(name, "") for name in header])
        for line, session, event in events
    )
    return Table(header, rows)


def _json_events(document: Document) -> list[_Event]:
    """JSON has no lines to go by, so an event's number stands for its line."""
    try:
        with document.path.open(encoding=document.encoding, errors="replace") as file:
            whole = json.load(file)
        parts = {header_key(name): value for name, value in whole.items()}
        session = _fields(whole)
        for level in ("detail", "session"):
            for defined in map(_fields, parts.get(f"{level}projectdefinedfields") or []):
                field = defined.get("PDVCOLUMN") or defined.get("SPDVCOLUMN", "")
                session[field.upper() + _LABEL] = defined.get("LABEL", "")
                session |= {field.upper(): defined["VALUE"]} if "VALUE" in defined else {}
        return [(at, session, _fields(event)) for at, event in enumerate(parts["mrrevents"], 1)]
    except (ValueError, RecursionError, AttributeError, KeyError, TypeError) as error:
        raise UnreadableFileError(
            "It is a P5 session, but its JSON is broken or has no list of mrrEvents. It may be "
            "half copied; export it again."
        ) from error


def _fields(record: dict[str, Any]) -> dict[str, str]:
    """Names in capitals, but for those that the XML always has. A list of codes is one cell."""
    always = {name.upper(): name for name in _ALWAYS}
    fields: dict[str, str] = {}
    for name, value in record.items():
        if isinstance(value, dict):
            fields |= _fields(value)
        elif value is not None:
            values = value if isinstance(value, list) else [value]
            text = " ".join(str(each) for each in values if not isinstance(each, dict))
            fields[always.get(name.upper(), name.upper())] = text
    return fields


def _xml_events(document: Document) -> list[_Event]:
    reader = _SessionReader()
    try:
        # The text is decoded already, whatever encoding its declaration names.
        reader.read(_DECLARATION.sub("", line) for line in document.lines())
    except ExpatError as error:
        raise UnreadableFileError(
            f"It is a P4 session, but its XML breaks on line {error.lineno} "
            f"({ErrorString(error.code)}). It may be half copied; export it again."
        ) from error
    return reader.events


def _by_label(session: dict[str, str], event: dict[str, str]) -> dict[str, str]:
    """A project-defined field means what its session says, and not what a convention would."""
    labels = {name: session[name + _LABEL] for name in _FIELDS if name + _LABEL in session}
    meant = {
        column: value
        for name, label in labels.items()
        for column, words in _MEANINGS.items()
        if words.fullmatch(header_key(label)) and (value := event.get(name) or session.get(name))
    }
    return meant | {"labelled_fields": " ".join(labels)}


class _SessionReader(BoundedXml):
    def __init__(self) -> None:
        super().__init__()
        self.events: list[_Event] = []
        self.sessions: list[dict[str, str]] = [{}]
        self._event: dict[str, str] | None = None
        self._text: list[str] = []
        self.parser.CharacterDataHandler = self._text.append

    def opened(self, name: str, attributes: object) -> None:
        super().opened(name, attributes)
        self._text.clear()
        if _local(name) == "Session":
            self.sessions.append({})
        elif _local(name) == _EVENT:
            self._event = {}
            self.events.append((self.parser.CurrentLineNumber, self.sessions[-1], self._event))

    def closed(self, name: str) -> None:
        super().closed(name)
        text = "".join(self._text).strip()
        self._text.clear()
        if _local(name) == _EVENT:
            self._event = None
        elif _local(name).endswith("ProjectDefinedField"):
            session = self.sessions[-1]
            field = session.pop("PDVColumn", "") or session.pop("SPDVColumn", "")
            session[field.upper() + _LABEL] = session.pop("Label", "")
        elif text:
            (self.sessions[-1] if self._event is None else self._event)[_local(name)] = text


def _local(name: str) -> str:
    return name.rpartition(":")[2]
