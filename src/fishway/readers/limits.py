"""Sizes far above real use, past which a file is refused before it can exhaust memory."""

from collections.abc import Iterable
from contextlib import suppress
from xml.parsers import expat

from fishway.readers.kind import UnreadableFileError

MAX_LINE_CHARACTERS = 1_000_000
MAX_COLUMNS = 20_000
MAX_LINES_ABOVE_HEADER = 50
MAX_WORKBOOK_BYTES = 200_000_000  # unpacked
MAX_WORKBOOK_CELLS = 10_000_000
MAX_XML_BYTES = 100_000_000
MAX_XML_DEPTH = 50
MAX_XML_ELEMENTS = 10_000_000


def check_xml(chunks: Iterable[bytes | str]) -> None:
    """Refuse XML that is too deep or too long, holding none of it. Other faults pass."""
    depth = n_elements = 0

    def opened(name: str, attributes: object) -> None:
        nonlocal depth, n_elements
        depth, n_elements = depth + 1, n_elements + 1
        if depth > MAX_XML_DEPTH or n_elements > MAX_XML_ELEMENTS:
            raise UnreadableFileError(
                f"Its XML has more than {MAX_XML_DEPTH} levels or {MAX_XML_ELEMENTS:,} elements. "
                "Export it again, or save it as CSV."
            )

    def closed(name: str) -> None:
        nonlocal depth
        depth -= 1

    def declared(*entity: object) -> None:
        raise UnreadableFileError("Its XML declares entities, as no export does. Export it again.")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = opened, closed
    parser.EntityDeclHandler = declared
    with suppress(expat.ExpatError):
        for chunk in chunks:
            parser.Parse(chunk)
