"""docs/package.md, followed as an agency would. The tests run in order, on one output folder."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from basins import write_files
from builds import fishway, query
from weir_seasons import season

from fishway.pipeline.folders import Folders, project_folder
from fishway.pipeline.receipt import state_of

PAGE = (project_folder() / "docs/package.md").read_text("utf-8")
FILES = dict(re.findall(r"^`(\S+)`\n\n```\w+\n(.*?)```", PAGE, re.S | re.M))
SUITE, TEST = "Removals are within the permit", "every_weir_has_a_permit"


class Agency:
    def __init__(self, root):
        self.root = write_files(root, FILES)
        self.folders = Folders(root / "basin", root / "out")
        self.environment = os.environ | dict(re.findall(r"(FISHWAY_\w+)=(\w+)", PAGE))
        self.environment["FISHWAY_PACKAGE"] = fishway("package").stdout.strip()

    def record(self, place, **changes):
        tables = season(place, **changes).items()
        write_files(self.folders.basin, {f"{k}.csv": t.to_csv(index=False) for k, t in tables})

    def dbt(self, *arguments, fails=False):
        run = subprocess.run(
            [Path(sys.executable).with_name("dbt"), *arguments, "--no-use-colors"],
            cwd=self.root,
            env=self.environment,
            capture_output=True,
            encoding="utf-8",
            check=False,
        )
        said = run.stdout + run.stderr
        assert (run.returncode != 0, "Traceback" in said) == (fails, False), said[-4000:]
        return said

    def look(self, *arguments, **options):
        """In a target folder of its own, so that `dbt retry` still finds the build's results."""
        if not (self.root / "looks").exists():
            shutil.copytree(self.root / "target", self.root / "looks")
        return self.dbt(*arguments, "--target-path", "looks", **options)

    def artifact(self, name):
        return json.loads((self.root / "looks" / name).read_bytes())

    def published(self):
        return state_of(self.folders.warehouse, self.folders.history)

    def report(self):
        """Without the scripts, whose data name every suite."""
        page = self.folders.report.read_text("utf-8")
        return re.sub(r"<script.*?</script>", "", page, flags=re.S)


@pytest.fixture(scope="module")
def agency(tmp_path_factory):
    agency = Agency(tmp_path_factory.mktemp("agency"))
    agency.record("Elk")
    for command in re.findall(r"^dbt (\w+)$", PAGE, re.M):
        agency.dbt(command)
    return agency


def test_the_mart_is_published_with_its_descriptions(agency):
    warehouse = agency.folders.warehouse
    assert query(warehouse, "from marts.removal_rates") == [("Elk", 2020, 91, 13 / 91)]
    tables = dict(query(warehouse, "select table_name, comment from duckdb_tables()"))
    assert tables["removal_rates"] == "One row for each weir and year."
    assert ("estimates" in tables, "weir_removals" in tables) == (True, False)
    columns = "select column_name, comment from duckdb_columns() where table_name = 'removal_rates'"
    assert dict(query(warehouse, columns))["place"] == "The weir."


def test_the_suite_is_in_gate_results(agency):
    verdicts = f"select layer, n_rows, is_passed from marts.gate_results where suite = '{SUITE}'"
    assert query(agency.folders.warehouse, verdicts) == [("marts", 1, True)]


def test_a_failing_test_publishes_nothing(agency):
    before = agency.published()
    agency.record("Bear")
    agency.dbt("build", fails=True)
    assert agency.published() == before
    assert TEST in agency.report()


def test_dbt_can_look_into_the_failed_build(agency):
    before = agency.published(), agency.report()

    agency.look("test", fails=True)
    results = agency.artifact("run_results.json")["results"]
    statuses = {result["unique_id"].split(".")[2]: result["status"] for result in results}
    assert (statuses[TEST], statuses["each_metric_is_defined_once"]) == ("fail", "pass")

    assert "Bear" in agency.look("show", "--select", "removal_rates")

    agency.look("docs", "generate")
    catalog = agency.artifact("catalog.json")["nodes"]
    assert {"model.agency.removal_rates", "model.fishway.weir_catch"} <= set(catalog)

    agency.look("source", "freshness")
    results = agency.artifact("sources.json")["results"]
    statuses = {result["unique_id"]: result["status"] for result in results}
    assert statuses["source.fishway.basin.fins_trapping"] == "pass"

    assert (agency.published(), agency.report()) == before


def test_a_failing_suite_publishes_nothing(agency):
    before = agency.published()
    all_taken = {"Disposition": "Transferred", "Moved To": "Hatchery"}
    agency.record("Elk", trapping=lambda rows: rows.assign(**all_taken))
    assert SUITE in agency.dbt("retry", fails=True)
    assert agency.published() == before
    assert (SUITE in agency.report(), TEST in agency.report()) == (True, False)


def test_a_retry_publishes_the_mended_basin(agency):
    agency.record("Elk", year=2021)
    agency.dbt("retry")
    assert query(agency.folders.warehouse, "select year from marts.removal_rates") == [(2021,)]
    assert query(agency.folders.warehouse, "select publish_id from marts.warehouse_info") == [(2,)]
    assert SUITE not in agency.report()
