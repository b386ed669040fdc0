"""What a file is by its first bytes, and the files inside an archive."""

from __future__ import annotations

import gzip
import lzma
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import IO, Literal

from fishway.readers.kind import UnreadableFileError
from fishway.readers.limits import (
    MAX_ARCHIVE_FILES,
    MAX_PACKING,
    MAX_UNPACKED_BYTES,
    UNPACKED_BYTES_FLOOR,
)

_ZIP, _GZIP, _OLD_OFFICE = b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0"
_NO_DATA = {
    b"%PDF-": "a PDF",
    b"{\\rtf": "a Word document",
    **dict.fromkeys((b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a"), "a picture"),
    **dict.fromkeys((b"II*\x00", b"MM\x00*"), "a picture"),
}
_OFFICE_PARTS = {"word/document.xml": "a Word document", "ppt/presentation.xml": "a slide show"}
_OLD_OFFICE_NAMES = {".doc": "a Word document", ".ppt": "a slide show"}
_NOTES = re.compile(r"(read ?me|licen[cs]e)([-_ ][^.]*)?(\.txt)?", re.IGNORECASE)
_DAMAGE = (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, lzma.LZMAError, EOFError)


def is_skipped(name: str) -> bool:
    return (
        name.startswith(("_", ".", "~$"))
        or name.lower().endswith(".md")
        or name.lower() in ("thumbs.db", "desktop.ini")
    )


def what_is_no_data(path: Path, name: str) -> str | None:
    """In words, if the file is of a sort that cannot hold a table."""
    start, named = _start(path), PurePosixPath(name.rpartition("#")[2])
    if _NOTES.fullmatch(named.name):
        return "a note"
    if start.startswith(_OLD_OFFICE):
        return _OLD_OFFICE_NAMES.get(named.suffix.lower())
    if start.startswith(_ZIP):
        return next((_OFFICE_PARTS[part] for part in _parts(path) if part in _OFFICE_PARTS), None)
    if start[4:] == b"ftypheic" or named.suffix.lower() == ".svg":
        return "a picture"
    return next((what for mark, what in _NO_DATA.items() if start.startswith(mark)), None)


def archive_type(path: Path) -> Literal["zip", "gzip"] | None:
    """A workbook is a zip file too, but is not an archive."""
    start = _start(path)
    if start.startswith(_GZIP):
        return "gzip"
    parts = _parts(path) if start.startswith(_ZIP) else []
    is_office = not parts or {"[Content_Types].xml", "xl/workbook.xml", "mimetype"} & set(parts)
    return None if is_office else "zip"


def unpacked(path: Path, into: Path) -> Iterator[str]:
    """Writes each file of an archive to `into` in turn, and yields its name in the archive.

    That name is never used as a path. A gzip file's one member has none.
    """
    room = min(MAX_UNPACKED_BYTES, max(MAX_PACKING * path.stat().st_size, UNPACKED_BYTES_FLOOR))
    try:
        if archive_type(path) == "gzip":
            with gzip.open(path) as packed:
                _copy(packed, into, room)
            yield ""
            return
        with zipfile.ZipFile(path) as archive:
            members = [member for member in archive.infolist() if not member.is_dir()]
            if len(members) > MAX_ARCHIVE_FILES or sum(m.file_size for m in members) > room:
                raise _too_large()
            for member in sorted(members, key=lambda member: member.filename):
                if member.flag_bits & 1 or member.compress_type not in (0, zipfile.ZIP_DEFLATED):
                    raise UnreadableFileError(
                        "It has a password, or an unusual compression. Unpack it into the basin."
                    )
                parts = [part for part in member.filename.split("/") if part not in (".", "..")]
                if not any(map(is_skipped, parts)):
                    with archive.open(member) as part:
                        room -= _copy(part, into, room)
                    yield member.filename
    except _DAMAGE as error:
        raise UnreadableFileError(
            "The archive is damaged or half copied. Copy it again."
        ) from error
    finally:
        into.unlink(missing_ok=True)


def _copy(packed: IO[bytes] | gzip.GzipFile, into: Path, room: int) -> int:
    size = 0
    with into.open("wb") as copy:
        while chunk := packed.read(1 << 20):
            size += len(chunk)
            if size > room:
                raise _too_large()
            copy.write(chunk)
    return size


def _too_large() -> UnreadableFileError:
    return UnreadableFileError(
        f"It unpacks to more than {MAX_UNPACKED_BYTES // 10**9} GB, {MAX_PACKING} times its size "
        f"or {MAX_ARCHIVE_FILES:,} files. If it is data, unpack it into the basin."
    )


def _start(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(12)


def _parts(path: Path) -> list[str]:
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.namelist()
    except (zipfile.BadZipFile, UnicodeError, NotImplementedError):
        return []
