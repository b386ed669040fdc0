"""An export replaces only what an export wrote."""

import pytest
from warehouses import publish

from fishway.cli import main
from fishway.export.destination import Destination


def write(folder, text):
    with Destination(folder).writing("NOSA.csv") as path:
        path.write_text(text)


def test_an_export_keeps_the_users_files(tmp_path, capsys):
    out, to = publish(tmp_path / "out"), tmp_path / "send"
    clashing = ["NOSA.csv", "coordinated_assessments.xlsx", "parquet/estimates.parquet"]
    beside = ["notes.txt", ".SAR.csv.draft", "parquet/tmp_estimates.parquet", "kept_1/NOSA.csv"]
    for name in clashing + beside:
        (to / name).parent.mkdir(parents=True, exist_ok=True)
        (to / name).write_text(name)
    for _ in range(2):
        assert main(["export", str(out), "--to", str(to)]) == 0
    assert [(to / "kept_2" / name).read_text() for name in clashing] == clashing
    assert [(to / name).read_text() for name in beside] == beside
    assert capsys.readouterr().err.count("is kept as") == len(clashing)


def test_an_exported_file_is_replaced_unless_it_was_edited(tmp_path):
    write(tmp_path, "first")
    write(tmp_path, "second")
    (tmp_path / "NOSA.csv").write_text("filled in")
    write(tmp_path, "third")
    found = {p.relative_to(tmp_path).as_posix(): p.read_text() for p in tmp_path.rglob("*.csv")}
    assert found == {"NOSA.csv": "third", "kept_1/NOSA.csv": "filled in"}


def test_a_failed_write_leaves_the_folder_as_it_was(tmp_path):
    (tmp_path / "NOSA.csv").write_text("mine")
    with pytest.raises(OSError, match="full"), Destination(tmp_path).writing("NOSA.csv") as path:
        path.write_text("half")
        raise OSError("full")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
