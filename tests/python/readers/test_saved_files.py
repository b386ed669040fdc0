"""A file gives the same rows however it was saved, or a message that names the cause."""

import codecs
import datetime
import io

import openpyxl
import pytest
from raw_files import read_one

from fishway.readers import cells

HEADER = (
    "Tag Code,Event Site Code Value,Event Date Time Value,Antenna ID,"
    "Antenna Group Configuration Value,Mark Species Name"
)
ROWS = [
    "3DD.0000000001,NAL,6/23/2018 10:03:13 PM,B2,110,Truite fardée",
    "3DD.0000000002,0HR,7/1/2018 12:06:16 AM,NA,0,Chinook",
]
CLEAN = "\n".join([HEADER, *ROWS]) + "\n"
EXPECTED = [
    (
        "3DD.0000000001",
        "NAL",
        datetime.datetime(2018, 6, 23, 22, 3, 13),
        "B2",
        110,
        "Truite fardée",
    ),
    ("3DD.0000000002", "0HR", datetime.datetime(2018, 7, 1, 0, 6, 16), None, 0, "Chinook"),
]
COLUMNS = "tag_code, event_site, event_at, antenna_id, config_id, species"


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets:
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


SAVED = {
    "byte-order mark": codecs.BOM_UTF8 + CLEAN.encode(),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "Excel's Unicode text": CLEAN.replace(",", "\t").encode("utf-16"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "accents apart": CLEAN.replace("é", "e\u0301"),
    "Windows line ends": CLEAN.replace("\n", "\r\n").encode(),
    "old Mac line ends": CLEAN.replace("\n", "\r").encode(),
    "no last line end": CLEAN.rstrip(),
    "semicolons": CLEAN.replace(",", ";"),
    "separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "padded": CLEAN.replace(",", " , ").replace("NAL", "\xa0NAL"),
    "quoted": "\n".join('"' + line.replace(",", '","') + '"' for line in [HEADER, *ROWS]),
    "lower case": CLEAN.replace(HEADER, HEADER.lower()).replace("3DD", "3dd").replace("B2", "b2"),
    "full-width letters": CLEAN.replace("NAL", "\uff2e\uff21\uff2c").replace(
        "110", "\uff11\uff110"
    ),
    "title": "Tag history, 2018\nExported by: the office\n\n" + CLEAN,
    "blank rows": CLEAN.replace("\n", "\n,,,,,\n \n"),
    "totals": CLEAN + "Total,,,,110,\n",
    "footer": CLEAN + f'{HEADER}\nNotes:\nColumbia, DART\n"Cite as, so"\nGenerated\n',
    "two exports joined": f"{HEADER}\n{ROWS[0]}\nNotes:\nnone\n{HEADER}\n{ROWS[1]}\n",
    "other columns": "\n".join(f"x,{line}," for line in [HEADER, *ROWS]) + "\n",
    "day first": CLEAN.replace("6/23/", "23/6/").replace("7/1/", "1/7/"),
    "mixed dates": CLEAN.replace("6/23/2018 10:03:13 PM", "2018-06-23T22:03:13Z"),
    "serial dates": CLEAN.replace("7/1/2018 12:06:16 AM", "43282.00435185"),
    "whole numbers with a point": CLEAN.replace("110", "110.0"),
    "workbook": workbook(("Sheet", [["A title"], HEADER.split(","), *EXPECTED]), ("Empty", [])),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_saved_file_gives_the_clean_files_rows(tmp_path, way):
    read = read_one(tmp_path, SAVED[way])
    assert read.file["kind"] == "complete_tag_history"
    assert read.values(COLUMNS) == EXPECTED
    assert read.values("_fault") == [(None,), (None,)]


def test_rows_keep_their_lines_past_titles_blanks_and_line_breaks(tmp_path):
    broken = ROWS[0].replace("Truite fardée", '"two\nlines"')
    read = read_one(tmp_path, f"Title\n\n{HEADER}\n{broken}\n\n{ROWS[1]}\n")
    assert read.values("_line, species") == [(4, "two lines"), (7, "Chinook")]


@pytest.mark.parametrize("way", SAVED)
def test_the_reader_for_large_files_agrees_or_stands_aside(tmp_path, monkeypatch, way):
    general = read_one(tmp_path / "general", SAVED[way]).values("*")
    monkeypatch.setattr(cells, "LARGE_FILE_BYTES", 0)
    assert read_one(tmp_path / "large", SAVED[way]).values("*") == general


def test_each_sheet_of_a_workbook_is_a_file(tmp_path):
    sheets = [("Links", [["parent", "child"], ["A", "B"]]), ("_notes", [["anything"]])]
    read = read_one(tmp_path, workbook(*sheets, ("History", [HEADER.split(","), *EXPECTED])))
    assert [(file["file"], file["kind"]) for file in read.files] == [
        ("file.csv#Links", "parent_child"),
        ("file.csv#History", "complete_tag_history"),
    ]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("", "It is empty"),
        ("<!DOCTYPE html>\n<html><body>Error</body></html>", "HTML web page"),
        ("colour,size\nred,4\n", "not recognised"),
        (
            CLEAN.replace("Antenna ID", "Aerial"),
            'Complete Tag History, but the header on line 1 lacks "Antenna ID"',
        ),
        (CLEAN + ROWS[0][:30], "ends in the middle of line 4"),
        (CLEAN.replace("NAL", '"NAL'), "quotation opens on line 2"),
        (CLEAN.encode("utf-16")[:-1], "half copied"),
        (workbook(("Sheet", [["parent", "child"]]))[:900], "damaged workbook"),
        (b"\xd0\xcf\x11\xe0 old", "Save it as .xlsx"),
        (bytes(range(256)) * 9, "not recognised"),
        (HEADER + "\n" + "x" * 1_000_001, "Line 2 is longer than"),
        ("," * 20_001 + "x\n", "more than 20,000 columns"),
        (f"{HEADER}\n{ROWS[1]}\n".replace(",", ";"), "has the month or the day first"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "bytes",
)
def test_a_file_that_cannot_be_used_is_refused_with_the_cause(tmp_path, content, said):
    assert said in read_one(tmp_path, content).file["error"]


def test_a_row_with_too_many_cells_is_a_fault(tmp_path):
    read = read_one(tmp_path, f"{HEADER}\n{ROWS[0]},extra\n{ROWS[1]}\n")
    assert read.values("_fault") == [("The row has 7 cells under a header of 6.",), (None,)]


def test_a_guess_is_told(tmp_path):
    [dates] = read_one(tmp_path / "a", f"{HEADER}\n{ROWS[1]}\n").file["warnings"]
    assert "read month first" in dates
    [letters] = read_one(tmp_path / "b", SAVED["Windows-1252"]).file["warnings"]
    assert "Line 2 is not UTF-8" in letters
