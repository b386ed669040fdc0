"""Reading a basin folder: bytes to text, text to rows, rows to a kind, cells to typed values."""
