"""The whole example through plain `dbt build`, and what a steward then does with it."""

import csv
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from builds import fishway, query
from descent import doubts_lost, sources_in
from rebuilds import TracedBuild
from reports import needs_browser, packed, records

from benchmarks.browser import faults_of, reading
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


def cookbook(example, title):
    page = (project_folder() / "docs/cookbook.md").read_text("utf-8")
    return query(example.warehouse, re.search(rf"## {title}\n\n```sql\n(.*?)```", page, re.S)[1])


def test_the_cookbook_gives_one_figure_and_counts_no_fish_twice(example):
    [official] = cookbook(example, "A population's official figure")
    series = cookbook(example, "Its series")
    assert len({year for year, *_ in series}) == len(series) > 1
    assert (2021, *official[:3], official[4]) in series

    rivals = cookbook(example, "The rival methods for a figure, and why one was chosen")
    assert len(rivals) > 1
    assert [(row[1], bool(row[6])) for row in rivals if row[5]] == [(official[0], True)]

    parts = query(
        example.warehouse,
        """
        select year, sum(estimate) from marts.population_abundance
        inner join marts.populations as listed using (species, run_timing, population)
        where species = 'Chinook' and listed.major_group = 'Upper Basin' and origin = 'wild'
        group by year
        """,
    )
    totals = {year: total for year, total, *_ in cookbook(example, "A major group's total")}
    assert totals == pytest.approx(dict(parts)) and totals

    sites = [site for site, *_ in cookbook(example, "All sites, with their coordinates")]
    in_networks = query(example.warehouse, "select distinct site from marts.network_sites")
    assert len(set(sites)) == len(sites) and {site for (site,) in in_networks} <= set(sites)


def test_each_figure_has_one_preferred_row_with_a_known_method_and_place(example):
    unsound = """
        select study_id, metric from marts.estimates
        left join marts.methods using (method) left join marts.places as places using (place_id)
        group by study_id, metric, year, estimates.place, origin, subgroup
        having count(*) filter (is_preferred) != 1 or count(assumes) < count(*)
            or count(places.place) < count(*)
    """
    assert query(example.warehouse, unsound) == []


def test_the_index_lists_every_mart_with_its_rows(example):
    index = dict(query(example.warehouse, "select mart, n_rows from marts.mart_index"))
    sizes = "select table_name, estimated_size from duckdb_tables() where schema_name = 'marts'"
    assert index == dict(query(example.warehouse, sizes))


def test_the_report_shows_every_subject(example):
    views = {view.name for views in SECTIONS.values() for view in views}
    assert views - set(packed(example.report)["views"]) == {"input_changes", "revisions"}
    assert "Simulated data" in example.report.read_text(encoding="utf-8")


def test_the_report_gives_the_official_figures_and_draws_no_doubtful_zero(example):
    shown = records(example.report, "population_abundance")
    official = query(example.warehouse, "select estimate from marts.population_abundance")
    assert sorted(row["estimate"] or 0 for row in shown) == pytest.approx(
        sorted(estimate or 0 for (estimate,) in official), abs=0.5
    )
    for name, view in packed(example.report)["views"].items():
        if {"_chart", "estimate", "status"} <= set(view["columns"]):
            drawn = [row for row in records(example.report, name) if row["_chart"] is not None]
            assert [row for row in drawn if not row["estimate"] and row["status"] != "ok"] == []


@needs_browser
def test_every_kind_of_page_is_drawn_offline_and_fits_a_phone(example):
    assert faults_of(example.report, most_of_a_kind=2) == []


@needs_browser
def test_a_population_is_found_by_keyboard_and_its_figures_can_be_saved(example):
    with reading(example.report) as reader:
        page = reader.page
        page.locator("#search").fill("kestrel")
        for key in ("Tab", "Tab", "Enter"):
            page.keyboard.press(key)
        reader.wait_for("population/chinook/spring/kestrel_creek")
        assert {"Abundance", "Origin", "Sex and age", "Productivity", "Juveniles", "Files"} <= set(
            page.locator("#page h2").all_inner_texts()
        )
        abundance, saved = page.locator("#view-population_abundance"), {}
        abundance.locator("summary").click()
        for form in ("CSV", "picture"):
            with page.expect_download() as download:
                abundance.get_by_text(f"Save as {form}").click()
            saved[form] = Path(download.value.path()).read_bytes()
        assert reader.complaints == []
    [(n_figures,)] = query(
        example.warehouse,
        "select count(*) from marts.population_abundance where population = 'Kestrel Creek'",
    )
    assert len(list(csv.DictReader(saved["CSV"].decode("utf-8-sig").splitlines()))) == n_figures
    assert saved["picture"].startswith(b"\x89PNG")


def test_the_exports_pass_the_standards_rules(example):
    run = fishway("export", example.out)
    assert run.returncode == 0, run.stderr
    with (example.out / "export/NOSA.csv").open(encoding="utf-8-sig") as file:
        assert len({row["TimeSeriesID"] for row in csv.DictReader(file)}) > 5


def test_whatever_is_made_from_a_weak_figure_is_not_ok(example, tmp_path):
    shutil.copytree(example.cache, tmp_path / "cache")
    build = TracedBuild(Folders(example.example, tmp_path))
    # The weirs' models are slow, and one stream's years go through all of them.
    build.ref("int_weirs__studies")
    build.session.execute("delete from int_weirs__studies where place != 'Kestrel Creek'")
    sources = sources_in(build)
    found = {source: doubts_lost(build, source, end) for source, end in sources.items()}
    assert {source: lost[:3] for source, (_, lost) in found.items() if lost} == {}
    idle = {source for source, (n_dependent, _) in found.items() if not n_dependent}
    # The coefficients of these regressions have a mart of their own, and nothing is made from them.
    assert {source for source in idle if len(build.ref(source))} == {"fit_cohort_regressions"}
    assert len(sources) > 40


def test_every_doubt_has_a_code_and_each_status_follows_from_them(example):
    assert query(example.warehouse, "from marts.caveats where caveat = 'other'") == []
    unexplained = """
        select estimate_id from marts.estimates left join marts.caveats as found using (estimate_id)
        group by estimate_id, estimates.status
        having estimates.status != worst_status(list(coalesce(found.status, 'ok')))
    """
    assert query(example.warehouse, unexplained) == []


def test_most_preferred_figures_of_clean_seasons_are_ok(example):
    [(share_ok,)] = query(
        example.warehouse,
        """
        select avg((status = 'ok')::integer) from marts.population_abundance
        where estimate is not null
        """,
    )
    assert share_ok >= 0.9


def test_every_link_in_the_docs_leads_somewhere():
    for page in [project_folder() / "README.md", *DOCS]:
        for target in re.findall(r"]\((?!http|#)([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
