"""A P4 session in XML as a table: one row for each event, with its session's fields."""

from __future__ import annotations

import re
from xml.parsers.expat import ErrorString, ExpatError

from fishway.readers.document import Document
from fishway.readers.kind import Table, UnreadableFileError
from fishway.readers.limits import MAX_XML_BYTES
from fishway.readers.xml import BoundedXml

_MAX_FIELDS = 500
_SESSION = re.compile(r"<(\w+:)?(MRRFile|MRREvents?|MRRProject)\b")
_DECLARATION = re.compile(r"^\s*<\?xml[^>]*>")
_EVENT = "MRREvent"
_ALWAYS = ("EventSite", "EventDate", "EventType", "PITTag", "SpeciesRunRearType")


def parse_p4_session(document: Document) -> Table | None:
    head = "\n".join(document.head).lstrip()
    if not (head.startswith("<") and _SESSION.search(head)):
        return None
    if document.path.stat().st_size > MAX_XML_BYTES:
        raise UnreadableFileError(
            f"It is a P4 session of more than {MAX_XML_BYTES // 10**6} MB. Export it in parts."
        )
    reader = _SessionReader()
    try:
        # The text is decoded already, whatever encoding its declaration names.
        reader.read(_DECLARATION.sub("", line) for line in document.lines())
    except ExpatError as error:
        raise UnreadableFileError(
            f"It is a P4 session, but its XML breaks on line {error.lineno} "
            f"({ErrorString(error.code)}). It may be half copied; export it again."
        ) from error
    names = {name for _, _, event in reader.events for name in event}
    header = sorted(names.union(_ALWAYS, *reader.sessions))
    if len(header) > _MAX_FIELDS:
        raise UnreadableFileError(f"It has more than {_MAX_FIELDS} fields, as no P4 session does.")
    rows = (
        (line, [event.get(name) or session.get(name, "") for name in header])
        for line, session, event in reader.events
    )
    return Table(header, rows)


class _SessionReader(BoundedXml):
    def __init__(self) -> None:
        super().__init__()
        self.events: list[tuple[int, dict[str, str], dict[str, str]]] = []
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
        elif text:
            (self.sessions[-1] if self._event is None else self._event)[_local(name)] = text


def _local(name: str) -> str:
    return name.rpartition(":")[2]
