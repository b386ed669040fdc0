"""Failures of the machine, which say nothing about the file that was being read."""

from __future__ import annotations

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree.ElementTree import ParseError
from xml.parsers import expat

import duckdb

_XML_NO_MEMORY = expat.errors.codes[expat.errors.XML_ERROR_NO_MEMORY]


class MachineError(OSError):
    """Reading stopped for a reason that may pass, such as a full disk."""


def mishap_behind(error: BaseException | None) -> BaseException | None:
    """The machine's failure or the interruption, however a library has wrapped it."""
    while error and not _is_mishap(error):
        error = error.__cause__ or error.__context__
    return error


@contextmanager
def mishaps_told(name: str) -> Iterator[None]:
    """Raises `MachineError`, so that nothing downstream can keep the failure as a result."""
    try:
        yield
    except Exception as error:
        mishap = mishap_behind(error)
        if mishap is None:
            raise
        if not isinstance(mishap, Exception):
            raise mishap from None
        if _is_out_of_memory(mishap):
            why = "there was not enough memory. Free some, or change FISHWAY_MEMORY"
        else:
            why = f"{str(mishap).rstrip('.')}. Put that right"
        raise MachineError(
            f"Reading {name} stopped, through no fault in its contents: {why}, and run again."
        ) from error


def _is_out_of_memory(error: BaseException) -> bool:
    if isinstance(error, expat.ExpatError | ParseError):
        return getattr(error, "code", None) == _XML_NO_MEMORY
    return isinstance(error, MemoryError | duckdb.OutOfMemoryException)


def _is_mishap(error: BaseException) -> bool:
    if isinstance(error, OSError):
        # A damaged archive gives errors with no number, and seeks to before its start.
        return error.errno not in (None, errno.EINVAL)
    # Short of memory, a library can fail to load, or fail without saying why.
    passing = (ImportError, SystemError, KeyboardInterrupt, SystemExit, duckdb.IOException)
    return isinstance(error, passing) or _is_out_of_memory(error)
