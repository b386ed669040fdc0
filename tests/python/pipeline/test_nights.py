"""One output folder through a series of nights, each a real build. The tests run in order."""

import os
import shutil
import subprocess
import sys

import openpyxl
import pytest
from basins import Basin, write_files
from builds import fishway, query
from reports import needs_browser, packed, records
from tag_basins import CONFIGURATION, NETWORK, RUNS, history
from weir_seasons import season

from benchmarks.browser import reading
from benchmarks.warehouses import contents
from fishway.pipeline.folders import Folders

NAMES = ["</script><script>alert(1)</script>", "'; drop table marts.estimates; --", "=1+1"]
DOUBTFUL = "DAM 2020-05-01, SIDE* 2020-05-20, TOP 2020-06-20"
FISH = [
    DOUBTFUL,
    *["DAM 2020-05-01, LOW 2020-05-09, LOW/02 2020-05-10, TOP 2020-06-01"] * 12,
    *["DAM 2020-05-02, LOW/02 2020-05-10"] * 5,
    *["DAM 2020-05-03, SIDE 2020-06-01"] * 8,
    *["DAM 2021-05-01, LOW 2021-05-09, TOP 2021-06-01"] * 9,
    *["DAM 2021-05-03, SIDE 2021-06-01"] * 6,
]
FILES = {
    "history.csv": history(*FISH),
    "yesterday.csv": history("DAM 2020-05-01", "DAM 2020-05-01, SIDE 2020-08-01"),
    "network.csv": NETWORK,
    "configuration.csv": CONFIGURATION,
    "runs.csv": RUNS
    + "=2020,adult,Chinook,2020,DAM,2020-03-01,2020-08-31,2020-12-31,all,\n"
    + "r2021,adult,Chinook,2021,DAM,2021-03-01,2021-08-31,2021-12-31,all,\n",
    "totals.csv": "run_id,origin,total,total_se\n=2020,all,1000,50\nr2021,all,800,40\n",
    "populations.csv": "species,site,population,major_group\n"
    + "".join(f"Chinook,{s},{n},\n" for s, n in zip(["LOW", "TOP", "SIDE"], NAMES, strict=True)),
    **{f"weir/{kind}.csv": rows.to_csv(index=False) for kind, rows in season("Elk").items()},
}


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("nights") / "Río d'Or [2]"
    folders = Folders(write_files(scratch / "basin", FILES), scratch / "out")
    build(folders)
    return folders


def build(folders, code=0):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    run = fishway("build", folders.basin, "--out", folders.out, env=os.environ | ascii_only)
    assert (run.returncode, "Traceback" in run.stderr) == (code, False), run.stderr
    return run.stderr


def test_users_names_stay_text(folders):
    populations = query(
        folders.warehouse, "select distinct population from marts.population_escapement"
    )
    assert {name for (name,) in populations} == set(NAMES)
    page = folders.report.read_text(encoding="utf-8")
    assert NAMES[0] not in page
    assert {row["population"] for row in records(folders.report, "populations")} == set(NAMES)
    assert "dam_weeks" not in packed(folders.report)["views"]


@needs_browser
def test_users_names_stay_text_in_the_browser(folders):
    with reading(folders.report) as reader:
        for name in NAMES:
            reader.go("")
            reader.page.locator("#overview").get_by_role("link", name=name, exact=True).click()
            reader.page.locator("#page h1").wait_for()
            assert reader.page.locator("#page h1").text_content() == name
        assert reader.complaints == []


def test_every_column_is_described_in_the_warehouse(folders):
    assert query(folders.warehouse, "select format_version from marts.warehouse_info") == [(2,)]
    undescribed = """
        select table_name, column_name from duckdb_columns()
        where schema_name = 'marts' and coalesce(comment, '') = ''
        union all
        select table_name, null from duckdb_tables() where coalesce(comment, '') = ''
    """
    assert query(folders.warehouse, undescribed) == []


def test_a_decision_refits_its_run_alone_and_is_named_in_the_revisions(folders):
    # The means over both years follow that run.
    of_runs = "study_id not like 'means/%'"
    others = f"from marts.estimates where study_id != '=2020' and {of_runs} order by all"
    before, first = (
        query(folders.warehouse, others),
        query(folders.warehouse, "from marts.estimates"),
    )
    assert fishway("review", folders.out).returncode == 0
    workbook = openpyxl.load_workbook(folders.out / "review_1.xlsx")
    [row] = workbook["review"].iter_rows(min_row=2)
    assert (row[0].value, row[0].data_type, row[4].value) == ("=2020", "s", "TOP")
    assert row[-1].value == "DAM 2020-05-01 > SIDE 2020-05-20 > TOP 2020-06-20"
    row[2].value, row[3].value = "SIDE", "Kept for broodstock"
    workbook.save(folders.basin / "decided.xlsx")
    assert "may hold decisions" in fishway("review", folders.out).stderr

    # A BI tool holds the warehouse open, for writing as such tools do.
    hold = "import duckdb, sys; held = duckdb.connect(sys.argv[1]); print(flush=True); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", hold, folders.warehouse], **pipes) as tool:
        tool.stdout.readline()
        told = build(folders)
        tool.communicate(b"\n")

    assert "branch_occupancy.fit: 1 fitted, 1 unchanged" in told
    revised = f"select distinct study_id, changed_inputs from marts.revisions where {of_runs}"
    assert query(folders.warehouse, revised) == [("=2020", "decided.xlsx")]
    assert query(folders.warehouse, others) == before
    assert query(folders.warehouse, "from marts.review_queue") == []
    as_first = """
        select * exclude (first_publish, last_publish) from marts.estimate_history
        where 1 between first_publish and last_publish
    """
    kept = query(folders.warehouse, as_first)
    assert kept == [row[: len(kept[0])] for row in first]


@pytest.mark.parametrize(
    ("files", "said"),
    [
        (
            {"notes.csv": "colour,shape\nred,round\n", "more.csv": "parent,parent_rkm\nA,1\n"},
            ["notes.csv: It is not recognised", "more.csv: ", 'lacks "child"'],
        ),
        ({"more.csv": "parent,child\nTOP,DAM\n"}, ["cycle through DAM, LOW, TOP"]),
    ],
    ids=["an unknown file and a missing column", "a cycle"],
)
def test_a_broken_basin_is_told_plainly_and_changes_nothing(folders, files, said):
    before = folders.warehouse.read_bytes(), folders.history.read_bytes()
    write_files(folders.basin / "broken", files)
    try:
        told = build(folders, code=1)
    finally:
        shutil.rmtree(folders.basin / "broken")
    assert all(words in told for words in said), told
    assert (folders.warehouse.read_bytes(), folders.history.read_bytes()) == before
    page = folders.report.read_text(encoding="utf-8")
    assert "The build failed" in page and said[0] in page


def test_changed_files_give_what_a_build_from_nothing_gives(folders, tmp_path):
    header, *rows = FILES["history.csv"].splitlines(keepends=True)
    (folders.basin / "yesterday.csv").unlink()
    # A repeat, a fish that goes further, and a new fish.
    further = rows[-2].replace("Mark,DAM,2021-05-03,NA,0", "Observation,TOP,2021-07-01,01,100")
    new_fish = rows[0].replace("3DD.0000000001", "3DD.00000000FF")
    (folders.basin / "today.csv").write_text(header + rows[4] + further + new_fish)
    # One figure corrected, with no row more or fewer.
    carcasses = FILES["weir/carcasses.csv"].replace("100,yes,4,7", "100,yes,4,6")
    (folders.basin / "weir/carcasses.csv").write_text(carcasses)
    build(folders)

    afresh = Basin(tmp_path, folders.basin)
    of_tags = ("passage_events", "fish_fates", "rows_set_aside", "site_escapement")
    for mart in (*of_tags, "adult_indicators"):
        ordered = f"{mart} order by all"
        assert query(folders.warehouse, f"from marts.{ordered}") == afresh.tuples(f"from {ordered}")
    assert ("Elk",) in query(folders.warehouse, "select place from marts.revisions")


def test_the_history_outlives_the_warehouse_and_a_damaged_cache(folders):
    before = contents(folders.warehouse)
    [(n_publishes,)] = query(folders.warehouse, "select count(*) from marts.publishes")
    folders.warehouse.unlink()
    for path in [*folders.cache.rglob("*"), *folders.work.rglob("*.*")]:
        if path.is_file():
            whole = path.read_bytes()
            path.write_bytes(whole[: len(whole) // 2] + b"\xff" * (len(whole) // 2))
    build(folders)
    assert contents(folders.warehouse) == before
    assert query(folders.warehouse, "from marts.revisions") == []
    assert query(folders.history, "select count(*) from marts.publishes") == [(n_publishes + 1,)]
