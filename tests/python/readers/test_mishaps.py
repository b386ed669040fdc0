"""What is not a file's fault is neither blamed on it nor kept."""

import errno
import io
import zipfile
from xml.parsers import expat

import duckdb
import openpyxl
import pytest
from raw_files import RawFiles

from fishway.readers import cells, workbook
from fishway.readers.document import Document
from fishway.readers.kind import UnreadableFileError
from fishway.readers.mishaps import MachineError
from fishway.readers.xml import BoundedXml

TEXT = {"a.csv": "parent,child\nA,B\n"}
SESSION = {"a.xml": "<MRRFile><MRREvent><PITTag>3DD.0000000001</PITTag></MRREvent></MRRFile>"}


def book():
    made, saved = openpyxl.Workbook(), io.BytesIO()
    made.active.append(["parent", "child"])
    made.active.append(["A", "B"])
    made.save(saved)
    return {"a.xlsx": saved.getvalue()}


def failing(error):
    def fail(*arguments, **options):
        raise error

    return fail


def wrapped(cause):
    error = TypeError("expected a number")
    error.__context__ = cause
    return error


def expat_out_of_memory():
    error = expat.ExpatError()
    error.code, error.lineno = expat.errors.codes[expat.errors.XML_ERROR_NO_MEMORY], 1
    return error


@pytest.mark.parametrize(
    ("files", "step", "error", "told"),
    [
        (book(), (openpyxl, "load_workbook"), MemoryError(), "not enough memory"),
        (book(), (openpyxl, "load_workbook"), wrapped(MemoryError()), "not enough memory"),
        (book(), (openpyxl, "load_workbook"), ImportError("failed to map"), "failed to map"),
        (book(), (zipfile, "_EndRecData"), OSError(errno.EIO, "I/O error"), "I/O error"),
        (book(), (BoundedXml, "opened"), expat_out_of_memory(), "not enough memory"),
        (SESSION, (BoundedXml, "opened"), expat_out_of_memory(), "not enough memory"),
        (TEXT, (Document, "lines"), OSError(errno.EMFILE, "Too many open files"), "Too many"),
        (TEXT, (cells, "load_rows"), duckdb.OutOfMemoryException("full"), "not enough memory"),
        (TEXT, (cells, "load_rows"), duckdb.IOException("No space left"), "No space left"),
    ],
)
def test_a_passing_failure_is_told_and_then_gone(tmp_path, monkeypatch, files, step, error, told):
    with monkeypatch.context() as patch:
        patch.setattr(*step, failing(error))
        with pytest.raises(MachineError, match=rf"Reading a\.\w+ stopped.*{told}"):
            RawFiles(tmp_path, files)
    assert RawFiles(tmp_path, {}).file["rows_read"] == 1


def test_an_interruption_that_a_library_wrapped_still_interrupts(tmp_path, monkeypatch):
    (tmp_path / "a.xlsx").write_bytes(book()["a.xlsx"])
    monkeypatch.setattr(openpyxl, "load_workbook", failing(wrapped(KeyboardInterrupt())))
    with pytest.raises(KeyboardInterrupt):
        workbook.read_sheets(tmp_path / "a.xlsx")


def test_a_refusal_is_not_kept(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(cells, "load_rows", failing(UnreadableFileError("No.")))
        assert RawFiles(tmp_path, TEXT).file["error"] == "No."
    assert RawFiles(tmp_path, {}).values("child") == [("B",)]


def test_a_workbook_that_lost_its_middle_is_still_blamed(tmp_path):
    whole = book()["a.xlsx"]
    assert "damaged" in RawFiles(tmp_path, {"a.xlsx": whole[:100] + whole[900:]}).file["error"]


def test_the_cache_deletes_only_its_own_entries(tmp_path):
    RawFiles(tmp_path, TEXT)
    cache = tmp_path / "cache"
    files, folders = ["notes.json", f"{'a' * 32}.txt"], ["photos", f"{'a' * 32}.json"]
    for name in files:
        (cache / name).write_text("mine")
    for name in folders:
        (cache / name).mkdir()
    (tmp_path / "basin/a.csv").unlink()
    RawFiles(tmp_path, {})
    assert {path.name for path in cache.iterdir()} == {*files, *folders, "scratch"}
