"""What counts as current is what a run from nothing gives: in a model, and then in real builds.

The real builds share one output folder, and run in order.
"""

import inspect
import json
import os
import random
import shutil
from dataclasses import replace

import duckdb
import pytest
from basins import write_files
from builds import fishway, query
from tag_basins import CONFIGURATION, NETWORK, RUNS, history

from benchmarks.watched import Watched
from fishway.pipeline import templates
from fishway.pipeline.graph import Graph, Node
from fishway.pipeline.stamps import Plan, keep_stamps, kept_stamps, stamps_of


class Project:
    """A random graph. A table holds its code and all that it read, so any stale input shows."""

    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.nodes = {f"s{n}": Node(f"s{n}", f"s{n}", "source") for n in range(3)}
        for n in range(self.rng.randint(4, 12)):
            kind = self.rng.choice([*["model"] * 5, "gate", "ephemeral", "test", "added"])
            id_ = f"{kind}_{n}"
            self.nodes[id_] = Node(
                id_,
                id_,
                "model" if kind in ("gate", "added") else kind,
                "agency" if kind == "added" else "fishway",
                self.draw_parents(id_),
                path=("fishway", "gates" if kind == "gate" else "staging", id_),
            )
        self.sources = dict.fromkeys(["s0", "s1", "s2"], "0")
        self.code = self.macros = self.unstamped = "0"
        self.tables, self.kept = {}, {}

    def draw_parents(self, child):
        ids = list(self.nodes)
        before = ids[: ids.index(child)] if child in ids else ids
        readable = [id_ for id_ in before if not id_.startswith("test")]
        return tuple(self.rng.sample(readable, self.rng.randint(1, 3)))

    def change(self):
        # So few values that changes are often undone.
        value, id_ = self.rng.choice("012"), self.rng.choice(list(self.nodes)[3:])
        match self.rng.choice([*["file"] * 4, "sql", "edge", "drop", "code", "macros", "other"]):
            case "file":
                self.sources[self.rng.choice(list(self.sources))] = value
            case "sql":
                self.nodes[id_] = replace(self.nodes[id_], code=value)
            case "edge":
                self.nodes[id_] = replace(self.nodes[id_], parents=self.draw_parents(id_))
            case "drop":
                self.tables.pop(id_, None)
                self.kept.pop(id_, None)
            case "code":
                self.code = value
            case "macros":
                self.macros = value
            case "other":
                self.unstamped = value

    def made_from(self, id_, tables):
        node = self.nodes[id_]
        if node.kind == "source":
            return id_, self.sources[id_]
        read = [
            tables.get(parent) if self.nodes[parent].is_run else self.made_from(parent, tables)
            for parent in sorted(node.parents)
            if not parent.startswith("gate")
        ]
        unstamped = self.unstamped if node.package == "agency" else None
        return id_, node.code, self.code, self.macros, unstamped, *read

    def from_nothing(self):
        tables = {}
        for id_ in self.runnable():
            tables[id_] = self.made_from(id_, tables)
        return tables

    def runnable(self):
        return [id_ for id_, node in self.nodes.items() if node.is_run]

    def plan(self, remade=()):
        graph = Graph(dict(self.nodes), self.macros)
        stamps = stamps_of(graph, self.code, self.sources)
        return Plan.of(graph, stamps, self.sources, self.kept, remade)

    def run(self, selected, failing=(), is_unfit=False, is_killed=False):
        """As a night and dbt do it. Returns the nodes that are current, and those that it made."""
        plan = self.plan(remade=selected if is_unfit else ())
        made, stopped = set(), set()
        for id_, node in self.nodes.items():
            if stopped.intersection(node.parents):
                stopped.add(id_)
            elif id_ in selected and (is_unfit or id_ not in plan.standing):
                # dbt's own materializations, as in a package, do not ask what stands.
                is_spoilt = is_unfit or id_ in failing
                self.tables[id_] = "spoilt" if is_spoilt else self.made_from(id_, self.tables)
                (stopped if id_ in failing else made).add(id_)
        current = plan.standing if is_killed else plan.current_after(() if is_unfit else made)
        self.kept = {id_: plan.stamps[id_] for id_ in current}
        return set(current) & set(self.runnable()), made

    def some(self, share):
        return {id_ for id_ in self.runnable() if self.rng.random() < share}

    def downstream_of(self, *starts):
        reached = set(starts)
        for id_, node in self.nodes.items():
            if any(parent in reached and not parent.startswith("gate") for parent in node.parents):
                reached.add(id_)
        return reached & set(self.runnable())


def test_whatever_came_before_a_current_node_holds_what_a_run_from_nothing_gives():
    for seed in range(200):
        project = Project(seed)
        rng = project.rng
        for _ in range(25):
            for _ in range(rng.randrange(3)):
                project.change()
            current, _ = project.run(
                project.some(rng.choice([0.3, 0.8, 1])),
                failing=project.some(rng.choice([0, 0, 0.2])),
                is_unfit=rng.random() < 0.15,
                is_killed=rng.random() < 0.1,
            )
            expected = project.from_nothing()
            assert [id_ for id_ in current if project.tables[id_] != expected[id_]] == [], seed

        plan = project.plan()
        current, _ = project.run(plan.to_run(besides=plan.standing))
        assert (current, project.tables) == (set(expected), expected), seed


def test_a_file_remakes_only_what_reads_it_and_a_gate_carries_nothing():
    for seed in range(200):
        project = Project(seed)
        added = [id_ for id_ in project.nodes if id_.startswith("added")]
        project.run(project.runnable())
        assert project.run(project.runnable())[1] == project.downstream_of(*added), seed
        project.sources["s0"] = "changed"
        assert project.run(project.runnable())[1] == project.downstream_of("s0", *added), seed


def test_the_stamp_of_a_table_that_is_gone_is_not_kept():
    nodes = [Node(name, name, "model", schema="main", table=name) for name in ("a", "b", "c")]
    graph = Graph({node.id: node for node in [*nodes, Node("t", "t", "test")]})
    with duckdb.connect() as session:
        assert kept_stamps(session, graph) == {}
        session.execute("create table a as select 1; create view b as from a")
        keep_stamps(session, dict.fromkeys("abct", "stamp"))
        assert set(kept_stamps(session, graph)) == {"a", "b", "t"}


@pytest.mark.parametrize("name", ["expectations/marts/agency.yaml", "tests/dbt/agency.sql"])
def test_a_check_that_is_added_to_the_project_is_something_new(tmp_path, monkeypatch, name):
    write_files(tmp_path, {"dbt_project.yml": ""})
    monkeypatch.setattr(templates, "project_folder", lambda: tmp_path)
    digest = inspect.unwrap(templates.digest_of_project)
    before = digest()
    write_files(tmp_path, {name: "new"})
    assert digest() != before


STRATA = (
    "study_id,species,year,place,stratum_start,stratum_end,unmarked_catch,marked,recaptured\n"
    "elk,Chinook,2020,Elk Creek,2021-09-01,2021-09-07,100,50,10\n"
    "elk,Chinook,2020,Elk Creek,2021-09-08,2021-09-14,{},50,10\n"
)
TOTALS = "run_id,origin,total,total_se\nr,all,{},50\n"
UNCHANGING = {
    "history.csv": history(
        *["DAM 2020-05-01, LOW 2020-05-09, LOW/02 2020-05-10, TOP 2020-06-01"] * 12,
        *["DAM 2020-05-02, LOW/02 2020-05-10"] * 5,
        *["DAM 2020-05-03, SIDE 2020-06-01"] * 8,
    ),
    "network.csv": NETWORK,
    "configuration.csv": CONFIGURATION,
    "runs.csv": RUNS + "r,adult,Chinook,2020,DAM,2020-03-01,2020-08-31,2020-12-31,all,\n",
    # So that no night is suspect, and statuses are compared too.
    "settings.csv": "setting,value\nsuspect_shift_se,100\n",
    "populations.csv": "species,site,population,major_group\nChinook,LOW,Low,\nChinook,SIDE,Side,",
}


def day(catch, total, last_seen):
    # One fish has a file to itself, so that the by_fish models keep the rows of the others.
    fish = history(f"DAM 2020-05-01, {last_seen}").replace("3DD.0000000001", "3DD.00000000FF")
    return {"strata.csv": STRATA.format(catch), "totals.csv": TOTALS.format(total), "one.csv": fish}


# The basin goes back and forth between two states, so two builds from nothing serve every test.
MONDAY, TUESDAY = day(200, 1000, "SIDE 2020-06-01"), day(900, 2000, "LOW 2020-05-20")


@pytest.fixture(scope="module")
def watched(tmp_path_factory):
    """Each of its runs asserts that a new warehouse is the next publish, and as from nothing."""
    scratch = tmp_path_factory.mktemp("stamps")
    basin = write_files(scratch / "Final? #2" / "basin", UNCHANGING | MONDAY)
    watched = Watched(basin, scratch / "Project #1996" / "out", scratch)
    run = watched.build()
    assert run.returncode == 0, run.stdout
    return watched


def next_day(watched):
    is_monday = (watched.basin / "one.csv").read_text() == MONDAY["one.csv"]
    write_files(watched.basin, TUESDAY if is_monday else MONDAY)


def publishes_nothing(watched, *arguments):
    n_before, run = len(watched.publishes), watched.dbt(*arguments)
    assert (run.returncode, len(watched.publishes)) == (0, n_before), run.stdout
    assert "Nothing was published" in run.stdout


def publishes(watched):
    n_before = len(watched.publishes)
    watched.build()
    assert len(watched.publishes) == n_before + 1


def test_an_output_path_is_not_cut_at_a_hash(watched):
    assert query(watched.folders.warehouse, "select publish_id from marts.publishes") == [(1,)]
    assert watched.folders.work_database.exists()
    assert [path.name for path in watched.scratch.glob("Project*")] == ["Project #1996"]


def test_a_night_with_nothing_new_says_so_without_importing_dbt(watched):
    report = watched.folders.report.stat().st_mtime_ns
    (watched.basin / "history.csv").touch()
    timed = os.environ | {"PYTHONPROFILEIMPORTTIME": "1"}
    run = fishway("build", watched.basin, "--out", watched.folders.out, env=timed)
    assert run.returncode == 0 and "Nothing is new" in run.stdout
    imported = {line.split("|")[-1].strip().split(".")[0] for line in run.stderr.splitlines()}
    assert "duckdb" in imported and not imported & {"dbt", "great_expectations"}
    assert not watched.check() and watched.folders.report.stat().st_mtime_ns == report


def test_a_deleted_report_is_written_again_with_no_publish(watched):
    watched.folders.report.unlink()
    assert "Nothing is new" in watched.build().stdout
    assert "Elk Creek" in watched.folders.report.read_text("utf-8")


def test_plain_dbt_build_makes_no_table_again(watched):
    run = watched.dbt("build")
    assert run.returncode == 0 and "Nothing is new" in run.stdout, run.stdout
    results = json.loads((watched.scratch / "dbt/target/run_results.json").read_bytes())["results"]
    tables = [result for result in results if result["unique_id"].startswith(("model.", "seed."))]
    assert {result["message"] for result in tables} == {"STANDS"}


def test_a_failure_that_is_undone_leaves_a_report_without_it(watched):
    write_files(watched.basin / "broken", {"notes.csv": "colour,shape\nred,round\n"})
    try:
        assert fishway("build", watched.basin, "--out", watched.folders.out).returncode == 1
    finally:
        shutil.rmtree(watched.basin / "broken")
    assert watched.is_report_of_failure()
    assert "Nothing is new" in watched.build().stdout
    assert not watched.is_report_of_failure()


def test_a_selection_from_the_files_on_does_not_reuse_a_publish_id(watched):
    n_before = len(watched.publishes)
    next_day(watched)
    assert watched.dbt("build", "--select", "raw_files+").returncode == 0
    watched.build()
    assert len(watched.publishes) == n_before + 1
    assert ("elk",) in query(watched.folders.warehouse, "select study_id from marts.revisions")


def test_the_marts_alone_two_halves_of_a_build_and_an_empty_run_publish_nothing(watched):
    next_day(watched)
    publishes_nothing(watched, "build", "--select", "path:models/marts")
    publishes_nothing(watched, "build", "--select", "+population_escapement")
    publishes_nothing(watched, "build", "--select", "population_escapement+")
    # These had been made current, so the next build must know that they no longer are.
    emptied = ("int_shared__judged_events", "passage_events", "population_escapement")
    publishes_nothing(watched, "run", "--empty", "--select", *emptied)
    publishes(watched)


def test_fish_that_were_worked_out_from_a_stale_parent_are_worked_out_again(watched):
    next_day(watched)
    # The digests are new, and the events that the model reads are not.
    selection = ("--select", "+int_shared__judged_events", "--exclude", "int_shared__events")
    publishes_nothing(watched, "run", *selection)
    publishes(watched)


def test_dbt_retry_reads_a_mended_file_and_publishes(watched):
    n_before = len(watched.publishes)
    write_files(watched.basin, {"strata.csv": STRATA.format("many")})
    try:
        run = watched.dbt("build")
    finally:
        next_day(watched)
    assert run.returncode and "strata.csv" in run.stdout and watched.is_report_of_failure()
    run = watched.dbt("retry")
    assert (run.returncode, len(watched.publishes)) == (0, n_before + 1), run.stdout


def test_a_deleted_warehouse_is_made_again_as_the_next_publish(watched):
    watched.folders.warehouse.unlink()
    publishes(watched)
    assert query(watched.folders.warehouse, "from marts.revisions") == []
