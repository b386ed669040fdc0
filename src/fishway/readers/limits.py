"""Sizes far above real use, past which a file is refused before it can exhaust memory."""

MAX_LINE_CHARACTERS = 1_000_000
MAX_COLUMNS = 20_000
MAX_WORKBOOK_BYTES = 500_000_000  # unpacked
MAX_LINES_ABOVE_HEADER = 50
