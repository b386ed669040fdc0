"""A P4 session in XML as a table: one row for each event, with its session's fields."""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.sax import ContentHandler, SAXParseException

from defusedxml import DefusedXmlException
from defusedxml.sax import make_parser

from fishway.readers.document import Document
from fishway.readers.kind import Table, UnreadableFileError
from fishway.readers.limits import MAX_XML_BYTES, check_xml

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
    check_xml(_lines(document))
    reader, parser = _SessionReader(), make_parser()
    parser.setContentHandler(reader)
    reader.setDocumentLocator(parser)
    try:
        for line in _lines(document):
            parser.feed(line)
        parser.close()
    except SAXParseException as error:
        raise UnreadableFileError(
            f"It is a P4 session, but its XML breaks on line {error.getLineNumber()} "
            f"({error.getMessage()}). It may be half copied; export it again."
        ) from error
    except DefusedXmlException as error:
        raise UnreadableFileError(
            "It is a P4 session that refers to other files, as P4 never does. Export it again."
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


def _lines(document: Document) -> Iterator[str]:
    # The text is decoded already, whatever encoding its declaration names.
    return (_DECLARATION.sub("", line) for line in document.lines())


class _SessionReader(ContentHandler):
    def __init__(self) -> None:
        super().__init__()
        self.events: list[tuple[int, dict[str, str], dict[str, str]]] = []
        self.sessions: list[dict[str, str]] = [{}]
        self._event: dict[str, str] | None = None
        self._text: list[str] = []

    def startElement(self, name: str, attrs: object) -> None:
        self._text = []
        if _local(name) == "Session":
            self.sessions.append({})
        elif _local(name) == _EVENT:
            self._event = {}
            line = self._locator.getLineNumber()  # type: ignore[attr-defined]
            self.events.append((line, self.sessions[-1], self._event))

    def characters(self, content: str) -> None:
        self._text.append(content)

    def endElement(self, name: str) -> None:
        text, self._text = "".join(self._text).strip(), []
        if _local(name) == _EVENT:
            self._event = None
        elif text:
            (self.sessions[-1] if self._event is None else self._event)[_local(name)] = text


def _local(name: str) -> str:
    return name.rpartition(":")[2]
