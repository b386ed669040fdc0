"""XML read in one pass, within the limits and with no entities."""

from collections.abc import Iterable
from xml.parsers import expat

from fishway.readers.kind import UnreadableFileError
from fishway.readers.limits import MAX_XML_DEPTH, MAX_XML_ELEMENTS
from fishway.readers.mishaps import mishap_behind


class BoundedXml:
    """By itself it holds nothing, and so only checks. A reader overrides `opened` and `closed`."""

    def __init__(self) -> None:
        self._depth = self._n_elements = 0
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler, self.parser.EndElementHandler = self.opened, self.closed
        self.parser.EntityDeclHandler = self.parser.SkippedEntityHandler = _refuse_entity

    def read(self, chunks: Iterable[bytes | str]) -> None:
        """Raises `ExpatError` where the XML is broken."""
        try:
            for chunk in chunks:
                self.parser.Parse(chunk)
            self.parser.Parse(b"", True)
        except expat.ExpatError as error:
            if mishap_behind(error) is error:
                raise MemoryError from error
            raise

    def opened(self, name: str, attributes: object) -> None:
        self._depth += 1
        self._n_elements += 1
        if self._depth > MAX_XML_DEPTH or self._n_elements > MAX_XML_ELEMENTS:
            raise UnreadableFileError(
                f"Its XML has more than {MAX_XML_DEPTH} levels or {MAX_XML_ELEMENTS:,} elements. "
                "Export it again, or save it as CSV."
            )

    def closed(self, name: str) -> None:
        self._depth -= 1


def _refuse_entity(*entity: object) -> None:
    raise UnreadableFileError("Its XML declares entities, as no export does. Export it again.")
