"""fishway deletes and writes over only what it made."""

import os

import duckdb
import openpyxl
import pytest
from basins import write_files

from fishway.cli import main
from fishway.pipeline import load, workspace
from fishway.pipeline.folders import Folders
from fishway.pipeline.history import History
from fishway.pipeline.ownership import OutputFolderError
from fishway.readers.basin import OUTPUT_MARKER

BASIN = {"network.csv": "parent,child\nDAM,LOW\n"}


@pytest.fixture(autouse=True)
def own_process(monkeypatch):
    """A claim lasts as long as its process, and sets that process's environment."""
    environment = {k: v for k, v in os.environ.items() if k != "FISHWAY_SHARED_CACHE"}
    monkeypatch.setattr(os, "environ", environment)
    monkeypatch.setattr("logging.raiseExceptions", True)
    monkeypatch.setattr(workspace, "_locks", {})
    yield
    end_process()


def end_process():
    while workspace._locks:
        workspace._locks.popitem()[1].close()


def files_in(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def killed_build_and_the_next_start(folders):
    """All the steps that delete anything."""
    workspace.claim(folders)
    load.read(folders)
    workspace.mark_started(folders)
    duckdb.connect(folders.work_database).close()
    end_process()
    workspace.claim(folders)
    assert not folders.work_database.exists()
    return load.read(folders)


def simulator(monkeypatch, version, files):
    monkeypatch.setattr(load, "digest_of_code", lambda *_: version)
    monkeypatch.setattr("fishway.simulate.example.write_basin", lambda to: write_files(to, files))


def test_the_output_folder_may_be_the_basins_parent(tmp_path):
    write_files(tmp_path, {"notes.txt": "mine", "logs/dbt.log": "mine"})
    folders = Folders(write_files(tmp_path / "basin", BASIN), tmp_path)
    before = files_in(tmp_path)
    [file] = killed_build_and_the_next_start(folders)
    assert (file.reading.file, file.reading.warnings) == ("network.csv", [])
    assert before.items() <= files_in(tmp_path).items()


@pytest.mark.parametrize(
    "name",
    ["work/notes.txt", "work/build.duckdb", "work/lock", "work", "cache/files/a", "report.html"],
)
def test_a_folder_with_the_users_own_is_refused_and_left_as_it_was(tmp_path, capsys, name):
    basin = write_files(tmp_path / "basin", BASIN)
    out = write_files(tmp_path / "out", {name: "mine"})
    before = sorted(out.rglob("*")), files_in(out)
    assert main(["build", str(basin), "--out", str(out)]) == 2
    assert f"did not make {out / name.split('/')[0]}," in capsys.readouterr().err
    assert (sorted(out.rglob("*")), files_in(out)) == before


def test_a_path_with_a_question_mark_is_refused_before_anything_is_written(tmp_path, capsys):
    basin = write_files(tmp_path / "basin", BASIN)
    assert main(["build", str(basin), "--out", str(tmp_path / "Final?" / "out")]) == 2
    assert 'a name with a "?"' in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [basin]


def test_empty_folders_and_fishways_own_report_are_taken_over(tmp_path):
    out = write_files(tmp_path / "out", {"report.html": "<title>basin · fishway</title>"})
    for name in ("work", "cache"):
        (out / name).mkdir()
    workspace.claim(Folders(None, out))
    assert (out / OUTPUT_MARKER).exists()


def test_a_report_that_the_user_has_replaced_is_refused_later_too(tmp_path):
    folders = Folders(None, tmp_path)
    workspace.claim(folders)
    end_process()
    folders.report.write_text("<title>Mine</title>")
    with pytest.raises(OutputFolderError, match="did not make"):
        workspace.claim(folders)


@pytest.mark.parametrize("is_linked", [False, True])
@pytest.mark.parametrize("place", ["work/basin", "work", "cache/files", "."])
def test_a_basin_among_fishways_own_files_is_refused(tmp_path, place, is_linked):
    out = tmp_path / "out"
    workspace.claim(Folders(None, out))
    end_process()
    basin = write_files(out / place, BASIN)
    if is_linked:
        basin = write_files(tmp_path, {"link": basin}) / "link"
    before = files_in(out)
    with pytest.raises(OutputFolderError, match=r"basin is inside|basin itself"):
        workspace.claim(Folders(basin, out))
    assert files_in(out) == before


def test_the_users_notes_outlive_the_upgrade_of_a_releases_folder(tmp_path):
    names = ("work/notes.txt", "work/target/notes.txt", "work/mine.duckdb", "cache/files/a.json")
    out = write_files(tmp_path / "out", dict.fromkeys(names, "mine"))
    before = files_in(out)
    write_files(out, dict.fromkeys([OUTPUT_MARKER, "work/lock", "work/unfinished"], ""))
    killed_build_and_the_next_start(Folders(write_files(tmp_path / "basin", BASIN), out))
    assert before.items() <= files_in(out).items()


@pytest.mark.parametrize("name", ["history.duckdb", "fishway.duckdb"])
def test_a_database_of_the_users_stops_the_publish_that_would_replace_it(tmp_path, name):
    with duckdb.connect(tmp_path / name) as connection:
        connection.execute("create table mine as select 1")
    assert name in History.read(Folders(None, tmp_path)).error


def test_the_users_example_folder_is_not_written_over(tmp_path, monkeypatch):
    simulator(monkeypatch, "1", BASIN)
    folders = Folders(None, write_files(tmp_path, {"example/network.csv": "mine"}))
    with pytest.raises(OutputFolderError, match=r"did not make .*example"):
        load.read(folders)
    assert files_in(folders.example) == {folders.example / "network.csv": b"mine"}


def test_a_new_simulator_replaces_only_the_last_ones_files(tmp_path, monkeypatch):
    folders = Folders(None, tmp_path)
    simulator(monkeypatch, "1", {"old.csv": BASIN["network.csv"]})
    load.read(folders)
    write_files(folders.example, {"mine.csv": "parent,child\nLOW,TOP\n"})
    simulator(monkeypatch, "2", {"new.csv": BASIN["network.csv"]})
    assert [file.reading.file for file in load.read(folders)] == ["mine.csv", "new.csv"]


def test_a_workbook_saved_in_an_output_folder_inside_the_basin_is_warned_of(tmp_path):
    folders = Folders(write_files(tmp_path, BASIN), tmp_path / "out")
    workspace.claim(folders)
    write_files(folders.out, {"report.html": "", "fishway.duckdb": "", "export/a.csv": "a\n"})
    before = load.source_digests(load.read(folders))
    openpyxl.Workbook().save(folders.out / "review_1.xlsx")
    files = load.read(folders)
    assert [file.reading.file for file in files] == ["network.csv", "out/review_1.xlsx"]
    assert "move it elsewhere in the basin" in files[1].reading.warnings[0]
    # Or the night would pass for one with nothing new, and the warning go unseen.
    assert load.source_digests(files) != before
