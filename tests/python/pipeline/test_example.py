"""The whole example through plain `dbt build`, and what a steward then does with it."""

import csv
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from builds import fishway, query

from fishway.pipeline.folders import Folders, project_folder
from fishway.report.sections import SECTIONS
from fishway.sql_text import literal

DOCS = sorted((project_folder() / "docs").glob("*.md"))
QUERIES = {
    f"{page.stem}-{number}": sql
    for page in DOCS
    if page.name != "package.md"  # Its blocks are dbt models, which test_package.py builds.
    for number, sql in enumerate(re.findall(r"```sql\n(.*?)```", page.read_text("utf-8"), re.S), 1)
}


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    folders = Folders(None, tmp_path_factory.mktemp("example"))
    paths = ["--target-path", folders.out / "target", "--log-path", folders.out / "logs"]
    run = subprocess.run(
        [Path(sys.executable).with_name("dbt"), "build", "--quiet", *paths],
        cwd=project_folder(),
        env=os.environ | folders.environment(),
        capture_output=True,
        text=True,
        check=False,
    )
    assert run.returncode == 0, run.stdout + run.stderr
    return folders


def test_every_truth_has_an_estimate_and_most_intervals_hold_it(example):
    [(n_truths, n_unmatched, coverage)] = query(
        example.warehouse,
        f"""
        select count(*), count(*) - count(status), avg((truth between lower and upper)::integer)
            filter (status = 'ok' and lower < upper)
        from read_csv({literal(example.example / "_truth.csv")}) as truths
        left join marts.estimates as found
            on (found.study_id, found.metric, found.place, found.origin, found.subgroup)
                = (truths.study_id, truths.metric, truths.place, truths.origin, truths.subgroup)
            and found.year is not distinct from truths.year
        """,
    )
    assert (n_truths > 500, n_unmatched) == (True, 0)
    assert coverage > 0.88
    assert query(example.warehouse, "from marts.sampler_diagnostics where not is_converged") == []


@pytest.mark.parametrize("name", QUERIES)
def test_each_query_in_the_docs_returns_rows(example, name):
    assert query(example.warehouse, QUERIES[name])


def test_the_report_shows_every_subject(example):
    page = example.report.read_text(encoding="utf-8")
    shown = json.loads(re.search(r'id="views">(.*?)</script>', page)[1])
    views = {view.name for views in SECTIONS.values() for view in views}
    assert views - set(shown) == {"input_changes", "revisions"}
    assert "Simulated data" in page


def test_the_exports_pass_the_standards_rules(example):
    run = fishway("export", example.out)
    assert run.returncode == 0, run.stderr
    with (example.out / "export/NOSA.csv").open(encoding="utf-8-sig") as file:
        assert len(list(csv.DictReader(file))) > 10


def test_every_link_in_the_docs_leads_somewhere():
    for page in [project_folder() / "README.md", *DOCS]:
        for target in re.findall(r"]\((?!http|#)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
