"""Past each stated limit, the command refuses the file plainly within 2 GiB of memory."""

import gzip
import resource
import zipfile

import openpyxl
import pytest
from builds import fishway
from tag_basins import RUNS

from fishway.readers import limits


def workbook(path, sheet_chunks):
    openpyxl.Workbook().save(path.with_name("_plain.xlsx"))
    sheet = "xl/worksheets/sheet1.xml"
    with (
        zipfile.ZipFile(path.with_name("_plain.xlsx")) as plain,
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as made,
    ):
        for name in set(plain.namelist()) - {sheet}:
            made.writestr(name, plain.read(name))
        with made.open(sheet, "w") as part:
            for chunk in sheet_chunks:
                part.write(chunk.encode())


def check_within_2_gib(folder):
    def cap():
        resource.setrlimit(resource.RLIMIT_DATA, (2 << 30, 2 << 30))

    run = fishway("check", folder, preexec_fn=cap)
    assert (run.returncode, "Traceback" in run.stderr) == (1, False), run.stderr
    return run.stdout


def test_each_file_past_a_limit_is_refused_by_name(tmp_path):
    (tmp_path / "line.csv").write_text("parent,child\n" + "x" * (limits.MAX_LINE_CHARACTERS + 1))
    (tmp_path / "columns.csv").write_text("parent,child" + ",x" * limits.MAX_COLUMNS)
    (tmp_path / "deep.xml").write_text("<MRRFile>\n" + "<a>\n" * 100_000)
    (tmp_path / "entities.xml").write_text('<!DOCTYPE a [<!ENTITY b "c">]>\n<MRRFile>&b;</MRRFile>')
    with (tmp_path / "large.xml").open("w") as file:
        file.write("<MRRFile>\n" + "<a/>\n" * (limits.MAX_XML_BYTES // 5) + "</MRRFile>")
    workbook(tmp_path / "large.xlsx", [" " * 10**6] * (limits.MAX_WORKBOOK_BYTES // 10**6 + 1))
    workbook(tmp_path / "deep.xlsx", ["<a>" * 10**6])
    far_cells = "".join(f'<row r="{n}"><c r="XFD{n}"><v>1</v></c></row>' for n in range(1, 700))
    namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    workbook(
        tmp_path / "wide.xlsx",
        [f'<worksheet xmlns="{namespace}"><sheetData>{far_cells}</sheetData></worksheet>'],
    )
    told = check_within_2_gib(tmp_path)
    for refusal in (
        "line.csv: Line 2 is longer than 1,000,000",
        "columns.csv: Line 1 has more than 20,000 columns",
        "deep.xml: Its XML has more than 50 levels",
        "entities.xml: Its XML declares entities",
        "large.xml: It is a P4 session of more than 100 MB",
        "large.xlsx: It unpacks to more than 200 MB",
        "deep.xlsx: Its XML has more than 50 levels",
        "wide.xlsx: It has more than 10,000,000 cells",
    ):
        assert refusal in told


@pytest.mark.parametrize(
    ("n_links", "refusal"),
    [(100_000, "more than 5,000 links"), (4_000, "more than 200 sites deep")],
)
def test_a_network_past_a_limit_is_refused(tmp_path, n_links, refusal):
    links = "".join(f"S{n},S{n + 1}\n" for n in range(n_links))
    (tmp_path / "network.csv").write_text("parent,child\n" + links)
    (tmp_path / "runs.csv").write_text(RUNS + "r,adult,Chinook,2020,S0,2020-03-01,2020-08-31,,,\n")
    assert refusal in check_within_2_gib(tmp_path)


def test_archives_past_a_limit_are_refused(tmp_path):
    rows = b"DAM,TOP\n" * (limits.UNPACKED_BYTES_FLOOR // 4)
    (tmp_path / "swollen.gz").write_bytes(gzip.compress(b"parent,child\n" + rows))
    with zipfile.ZipFile(tmp_path / "swollen.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("links.csv", rows)
    with zipfile.ZipFile(tmp_path / "many.zip", "w") as archive:
        for number in range(limits.MAX_ARCHIVE_FILES + 1):
            archive.writestr(f"{number}.csv", "")
    assert check_within_2_gib(tmp_path).count("It unpacks to more than") == 3
