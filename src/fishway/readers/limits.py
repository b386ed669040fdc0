"""Sizes far above real use, past which a file is refused before it can exhaust memory."""

MAX_LINE_CHARACTERS = 1_000_000
MAX_COLUMNS = 20_000
MAX_LINES_ABOVE_HEADER = 50
MAX_WORKBOOK_BYTES = 200_000_000  # unpacked
MAX_WORKBOOK_CELLS = 10_000_000
MAX_XML_BYTES = 100_000_000
MAX_XML_DEPTH = 50
MAX_XML_ELEMENTS = 10_000_000
MAX_UNPACKED_BYTES = 4_000_000_000
# Exports pack about twenty to one. Any archive may unpack to the floor.
MAX_PACKING, UNPACKED_BYTES_FLOOR = 200, 50_000_000
MAX_ARCHIVE_FILES = 5_000
