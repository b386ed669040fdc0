"""What a release offered, and what it stored, still serve this checkout."""

import csv
import subprocess
import sys
import tarfile
from pathlib import Path

import pyarrow.parquet as pq
import pytest
from builds import fishway, query
from reference import shared

from fishway.digests import digest_of_file
from fishway.pipeline.folders import Folders

PROJECT = Path(__file__).resolve().parents[3]
STORED_PUBLISHES = (1, 2, 3, 4)
EDITED_FILE, EDITED_STUDY = "mark_recaptures.csv", "stillaguamish_2008_hypergeometric"
# As docs/upgrading.md lists: the posterior's own error, and sites that saw no tag.
CORRECTED = """
    change = 'changed' and (
        method = 'chapman_posterior' and shift = 0
        or method = 'branch_occupancy' and coalesce(abs(shift_in_se), 0) < 1
    )
"""


def unpack(folder):
    with tarfile.open(shared("released/e89bebc/stored.tar.xz")) as archive:
        archive.extractall(folder, filter="data")
    return Folders(folder / "basin", folder / "out")


def snapshot(folder):
    return {path: path.is_file() and digest_of_file(path) for path in folder.rglob("*")}


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    return unpack(tmp_path_factory.mktemp("stored"))


@pytest.fixture(scope="module")
def continued(tmp_path_factory):
    """Another copy, built again after one more recapture in one study."""
    folders = unpack(tmp_path_factory.mktemp("continued"))
    path = folders.basin / EDITED_FILE
    path.write_bytes(path.read_bytes().replace(b",72,468,19,", b",72,468,20,"))
    run = fishway("build", folders.basin, "--out", folders.out)
    assert run.returncode == 0, run.stderr
    return folders


def printed_changing_nothing(folders, *arguments):
    before = snapshot(folders.out.parent)
    run = fishway(*arguments)
    assert run.returncode == 0, run.stderr
    assert snapshot(folders.out.parent) == before
    return run.stdout


def as_stored(stored, folders, mart, where, without=()):
    """A mart's rows, in the columns that the release gave it: later ones may be added."""
    described = query(stored.warehouse, f"describe marts.{mart}")
    columns = ", ".join(f'"{name}"' for name, *_ in described if name not in without)
    return query(
        folders.warehouse, f"select {columns} from marts.{mart} where {where} order by all"
    )


def test_no_released_name_is_lost():
    command = [sys.executable, shared("released/surface.py")]
    run = subprocess.run(command, cwd=PROJECT, capture_output=True, encoding="utf-8", check=False)
    assert run.returncode == 0, run.stdout + run.stderr


def test_the_stored_basin_passes_its_check(stored):
    printed = printed_changing_nothing(stored, "check", stored.basin)
    assert "review.xlsx: review_decisions, 8 rows" in printed


def test_the_stored_folder_gives_its_summary(stored):
    printed = printed_changing_nothing(stored, "summary", stored.out)
    assert "254 estimates from 23 studies" in printed


def test_the_stored_folder_gives_its_review_queue(stored, tmp_path):
    printed_changing_nothing(stored, "review", stored.out, "--to", tmp_path / "queue.csv")
    rows = csv.DictReader((tmp_path / "queue.csv").read_text(encoding="utf-8-sig").splitlines())
    queue = query(stored.warehouse, "select tag_code from marts.review_queue order by priority")
    assert len(queue) == 7
    assert [(row["tag_code"],) for row in rows] == queue


def test_the_stored_folder_exports_every_mart(stored, tmp_path):
    printed_changing_nothing(stored, "export", stored.out, "--to", tmp_path)
    marts = query(stored.warehouse, "select table_name from duckdb_tables()")
    assert {(path.stem,) for path in tmp_path.glob("parquet/*.parquet")} == set(marts)
    assert pq.read_metadata(tmp_path / "parquet" / "estimates.parquet").num_rows == 254
    assert (tmp_path / "coordinated_assessments.xlsx").is_file()


def test_a_build_follows_the_stored_publishes(stored, continued):
    assert query(continued.warehouse, "select publish_id from marts.warehouse_info") == [(5,)]
    earlier = as_stored(stored, continued, "publishes", "publish_id != 5")
    assert earlier == as_stored(stored, stored, "publishes", "true")
    for copy in (continued.warehouse, continued.history):
        publishes = query(copy, "select list(publish_id order by publish_id) from marts.publishes")
        assert publishes == [([*STORED_PUBLISHES, 5],)]


@pytest.mark.parametrize("publish", STORED_PUBLISHES)
@pytest.mark.parametrize("mart", ["estimate_history", "input_history"])
def test_each_stored_publish_is_recovered_exactly(stored, continued, mart, publish):
    held = f"{publish} between first_publish and last_publish"
    was, now = (
        as_stored(stored, folders, mart, held, without=["last_publish"])
        for folders in (stored, continued)
    )
    assert was
    assert now == was


def test_the_stored_decision_still_holds(stored, continued):
    decided = "select tag_code, final_site, rule_final_site from marts.fish_fates where is_reviewed"
    assert query(continued.warehouse, decided) == [("3DD.00777D687A", "TUM", "ICM")]
    was, now = (as_stored(stored, folders, "fish_fates", "true") for folders in (stored, continued))
    assert now == was


def test_only_what_was_edited_or_corrected_is_revised(continued):
    revised = "select distinct study_id, change from marts.revisions where not ({})"
    assert query(continued.warehouse, revised.format(CORRECTED)) == [(EDITED_STUDY, "changed")]
    chapman = "select old_estimate, new_estimate from marts.revisions where method = 'chapman'"
    assert query(continued.warehouse, chapman) == [
        pytest.approx((73 * 469 / 20 - 1, 73 * 469 / 21 - 1))
    ]
    # A later fishway has other code, and may have more settings.
    changed = """
        select input, change from marts.input_changes
        where input_type = 'file' or (input_type = 'setting' and change != 'added')
    """
    assert query(continued.warehouse, changed) == [(EDITED_FILE, "changed")]
