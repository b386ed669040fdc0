"""A P4 session in XML as a table: one row for each event, with its session's fields."""

from __future__ import annotations

import re
from xml.sax import ContentHandler, SAXParseException

from defusedxml import DefusedXmlException
from defusedxml.sax import make_parser

from fishway.readers.document import Document
from fishway.readers.kind import Table, UnreadableFileError

_SESSION = re.compile(r"<(\w+:)?(MRRFile|MRREvents?|MRRProject)\b")
_DECLARATION = re.compile(r"^\s*<\?xml[^>]*>")
_EVENT = "MRREvent"
_ALWAYS = ("EventSite", "EventDate", "EventType", "PITTag", "SpeciesRunRearType")


def parse_p4_session(document: Document) -> Table | None:
    head = "\n".join(document.head).lstrip()
    if not (head.startswith("<") and _SESSION.search(head)):
        return None
    reader, parser = _SessionReader(), make_parser()
    parser.setContentHandler(reader)
    reader.setDocumentLocator(parser)
    try:
        for line in document.lines():
            # The text is decoded already, whatever encoding its declaration names.
            parser.feed(_DECLARATION.sub("", line))
        parser.close()
    except SAXParseException as error:
        raise UnreadableFileError(
            f"It is a P4 session, but its XML breaks on line {error.getLineNumber()} "
            f"({error.getMessage()}). It may be half copied; export it again."
        ) from error
    except DefusedXmlException as error:
        raise UnreadableFileError(
            "It is a P4 session with XML entities, which P4 never writes. Export it again."
        ) from error
    events = [(line, session | event) for line, session, event in reader.events]
    header = sorted({*_ALWAYS, *(name for _, fields in events for name in fields)})
    return Table(
        header, [(line, [fields.get(name, "") for name in header]) for line, fields in events]
    )


class _SessionReader(ContentHandler):
    def __init__(self) -> None:
        super().__init__()
        self.events: list[tuple[int, dict[str, str], dict[str, str]]] = []
        self._session: dict[str, str] = {}
        self._event: dict[str, str] | None = None
        self._text: list[str] = []

    def startElement(self, name: str, attrs: object) -> None:
        self._text = []
        if _local(name) == "Session":
            self._session = {}
        elif _local(name) == _EVENT:
            self._event = {}
            line = self._locator.getLineNumber()  # type: ignore[attr-defined]
            self.events.append((line, self._session, self._event))

    def characters(self, content: str) -> None:
        self._text.append(content)

    def endElement(self, name: str) -> None:
        text, self._text = "".join(self._text).strip(), []
        if _local(name) == _EVENT:
            self._event = None
        elif text:
            (self._session if self._event is None else self._event)[_local(name)] = text


def _local(name: str) -> str:
    return name.rpartition(":")[2]
