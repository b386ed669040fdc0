import csv

import openpyxl
import pytest

from fishway.spreadsheets import write_csv, write_workbook

NAMES = ["=1+1", "@SUM(A1)", "-2+3", "<script>", "'; drop table", "#N/A", "Río"]


def test_text_stays_text_in_a_workbook(tmp_path):
    write_workbook(tmp_path / "a.xlsx", {"sites": (["site", "n"], [(n, -1.5) for n in NAMES])})
    rows = list(openpyxl.load_workbook(tmp_path / "a.xlsx")["sites"].iter_rows(min_row=2))
    assert [(site.value, site.data_type, n.value) for site, n in rows] == [
        (name, "s", -1.5) for name in NAMES
    ]


def test_a_csv_guards_text_that_would_run_and_leaves_numbers_alone(tmp_path):
    write_csv(tmp_path / "a.csv", ["site", "n"], [(name, -1.5) for name in NAMES])
    with (tmp_path / "a.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.reader(file))[1:]
    assert [site for site, _ in rows] == ["'=1+1", "'@SUM(A1)", "'-2+3", *NAMES[3:]]
    assert {n for _, n in rows} == {"-1.5"}


def test_a_failed_write_leaves_the_earlier_file(tmp_path):
    def rows():
        yield ["new"]
        raise OSError("No space left on device")

    (tmp_path / "a.csv").write_text("old")
    with pytest.raises(OSError):
        write_csv(tmp_path / "a.csv", ["site"], rows())
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.csv", "old")]
