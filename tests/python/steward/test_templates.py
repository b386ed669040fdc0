from basins import Basin
from raw_files import RawFiles
from tag_basins import final_sites, river

from fishway.new_basin import start_basin
from fishway.readers.kinds import all_kinds
from fishway.spreadsheets import write_csv


def test_each_template_reads_as_its_own_kind_with_no_rows(tmp_path):
    start_basin(tmp_path / "new")
    templates = {path.name: path for path in (tmp_path / "new/_templates").iterdir()}
    found = RawFiles(tmp_path, templates).files
    assert {(file["kind"], file["rows_read"], file["error"]) for file in found} == {
        (name, 0, None) for name, kind in all_kinds().items() if kind.about
    }
    assert all(file["file"] == f"{file['kind']}.csv" for file in found)
    assert Basin(tmp_path / "whole", tmp_path / "new").tuples("select file from raw_files") == [
        ("settings.csv",)
    ]


def test_starting_again_leaves_edited_files_alone(tmp_path):
    start_basin(tmp_path)
    (tmp_path / "README.md").write_text("Ours")
    assert start_basin(tmp_path).startswith("Wrote 0 files")
    assert (tmp_path / "README.md").read_text() == "Ours"


def test_a_guarded_csv_of_decisions_reads_back_as_it_was_typed(tmp_path):
    columns = ["run_id", "tag_code", "final_site", "reason", "timeline"]
    write_csv(tmp_path / "queue.csv", columns, [("r", "3DD.0000000001", "=1+1", "-seen", "")])
    basin = river(
        tmp_path,
        "DAM 2020-05-01, =1+1* 2020-05-20, TOP 2020-06-20",
        network="parent,child\nDAM,TOP\nDAM,=1+1\n",
        queue=(tmp_path / "queue.csv").read_bytes(),
    )
    assert final_sites(basin) == ["=1+1"]
    assert basin.tuples("select decision_reason from fish_fates") == [("-seen",)]
