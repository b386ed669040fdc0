"""The project's shape, on dbt's own manifest. Each test lists what breaks its rule."""

import json
import os
import re
import subprocess
import sys
from collections import Counter, defaultdict
from graphlib import TopologicalSorter
from itertools import pairwise
from pathlib import Path

import duckdb
import pytest

from fishway.pipeline.direct import model_paths
from fishway.pipeline.folders import Folders, project_folder
from fishway.pipeline.gates import LAYERS, suites_of
from fishway.pipeline.templates import Templates
from fishway.readers.kinds import all_kinds

ROOT = project_folder()
SUBJECTS = Templates().context["subjects"]()
COMMON = ("core", "shared")
ORDER = ("sources", *LAYERS)

BORROWED = {
    ("exchange", "est_juveniles__smolts"): "Smolts with the emigrants that they were made from.",
    ("exchange", "est_spawners__totals"): "The surveys' sections, and the draws of their pHOS.",
    ("exchange", "int_juveniles__strata"): "The calendar year in which a life stage passed.",
    ("hydrosystem", "est_juveniles__productivity"): "Recruits per spawner, to set against SARs.",
    ("juveniles", "est_weirs__indicators"): "A brood's spawners, which productivity divides by.",
    ("tags", "est_dam__root_totals"): "The escapement at the root, which the tags share out.",
    ("tags", "int_dam__tag_weeks"): "Each tag's week at the dam, to share it out week by week.",
    ("weirs", "est_tags__estimates"): "Escapement by PIT tags is one method above a weir.",
}

# What a `by_fish` model may read although its model of digests does not, with the covered tables
# that each is made from. List one only if a fish's rows in it change with that fish's digest alone.
COVERED_BY_WAY_OF = {
    "int_shared__seasons": ["int_shared__run_tags", "int_shared__runs"],
    "int_shared__fates": [
        *("int_shared__run_tags", "int_shared__runs", "int_shared__run_sites"),
        *("int_shared__judged_branches", "int_shared__doubts", "int_shared__decisions"),
    ],
    "int_shared__doubts": [
        "int_shared__judged_branches",
        "int_shared__run_tags",
        "int_shared__runs",
    ],
    "int_shared__decisions": [
        *("stg_tags__review_decisions", "stg_shared__alias_chains", "int_shared__run_sites"),
        *("int_shared__events", "int_shared__run_tags"),
    ],
    "int_shared__read_points": [
        "int_shared__antenna_nodes",
        "stg_shared__alias_chains",
        "stg_tags__events",
    ],
}


class Project:
    """Nodes by name. A source's is `source.table`, as in the quick renderer."""

    def __init__(self, manifest):
        self.manifest = manifest
        found = manifest["nodes"] | manifest["sources"]
        self.names = {
            id_: id_.split(".", 2)[2] if node["resource_type"] == "source" else node["name"]
            for id_, node in found.items()
            if node["resource_type"] != "operation"
        }
        self.nodes = {name: found[id_] for id_, name in self.names.items()}
        self.parents = {name: self.read_by(node) for name, node in self.nodes.items()}
        self.ancestors = {}
        for name in TopologicalSorter(self.parents).static_order():
            parents = self.parents[name]
            self.ancestors[name] = parents.union(*(self.ancestors[p] for p in parents))
        self.models, self.seeds = self.of_type("model"), self.of_type("seed")

    def read_by(self, node):
        return {self.names[id_] for id_ in node.get("depends_on", {}).get("nodes", [])}

    def of_type(self, type_):
        return {name for name, node in self.nodes.items() if node["resource_type"] == type_}

    def path(self, name):
        return Path(self.nodes[name]["original_file_path"])

    def layer(self, name):
        """`gates` for what judges a layer, and `seeds` and `tests`, are outside the order."""
        if self.nodes[name]["resource_type"] == "source":
            return "sources"
        top, folder = self.path(name).parts[:2]
        if top == "python_models":
            return "gates" if folder == "core" else "estimates"
        return folder if top == "models" else top

    def in_layer(self, layer):
        """`gate_results` tells of the last gate too, and so alone comes after it."""
        return {name for name in self.nodes if self.layer(name) == layer} - {"gate_results"}

    def subject(self, name):
        folder = self.path(name).parent.name
        return "core" if folder in ("raw", "gates", "history", "dbt") else folder

    def materialized(self, name):
        return self.nodes[name]["config"].get("materialized")

    def tables_read(self, name):
        """Through views. A gate gives no rows."""
        parents = {p for p in self.parents[name] if self.layer(p) != "gates"}
        views = {p for p in parents if self.materialized(p) in ("view", "ephemeral")}
        return (parents - views).union(*map(self.tables_read, views))

    def reads_files(self, name):
        """Other than by waiting for a gate."""
        return any(
            self.layer(p) == "sources" or self.reads_files(p) for p in self.tables_read(name)
        )


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("manifest")
    paths = ["--target-path", scratch, "--log-path", scratch]
    run = subprocess.run(
        [Path(sys.executable).with_name("dbt"), "parse", "--quiet", *paths],
        cwd=ROOT,
        env=os.environ | Folders(None, scratch / "out").environment(),
        capture_output=True,
        text=True,
        check=False,
    )
    assert run.returncode == 0, run.stdout + run.stderr
    return Project(json.loads((scratch / "manifest.json").read_bytes()))


def code_in(path):
    """Without its comments."""
    return re.sub(r"(?s:{#.*?#})|-- .*", "", path.read_text("utf-8"))


def test_every_model_is_in_a_layer(project):
    assert {project.layer(name) for name in project.models} == {*LAYERS, "gates"}


@pytest.mark.parametrize("layer", LAYERS[:-1])
def test_no_model_reads_a_later_layer(project, layer):
    later = set().union(*map(project.in_layer, ORDER[ORDER.index(layer) + 1 :]))
    assert {(n, p) for n in project.in_layer(layer) for p in project.ancestors[n] & later} == set()


def test_each_models_prefix_fits_its_folder(project):
    def fits(name):
        layer, subject = project.layer(name), project.subject(name)
        if project.path(name).suffix == ".py":
            return name.startswith("judge_" if layer == "gates" else "fit_")
        patterns = {
            "raw": r"raw_\w+",
            "gates": r"gate_\w+|\w+_tables",
            "staging": rf"stg_{subject}__\w+",
            "intermediate": rf"int_{subject}__\w+",
            "estimates": rf"est_{subject}__\w+",
            "marts": r"(?!(raw|stg|int|est|fit|judge)_)\w+",
        }
        return re.fullmatch(patterns[layer], name)

    assert {name for name in project.models if not fits(name)} == set()


def test_nothing_in_intermediate_follows_a_fit(project):
    fits = {name for name in project.models if name.startswith("fit_")}
    assert fits
    assert {n for n in project.in_layer("intermediate") if project.ancestors[n] & fits} == set()


@pytest.mark.parametrize(("before", "layer"), list(pairwise(LAYERS)))
def test_each_model_waits_for_the_gate_before_its_layer(project, before, layer):
    early = {n for n in project.in_layer(layer) if f"gate_{before}" not in project.ancestors[n]}
    assert {name for name in early if project.reads_files(name)} == set()


@pytest.mark.parametrize("layer", LAYERS)
def test_each_gate_waits_for_its_whole_layer(project, layer):
    assert f"judge_{layer}" in project.parents[f"gate_{layer}"]
    assert project.in_layer(layer) - project.ancestors[f"judge_{layer}"] == set()


def test_a_subject_reads_another_only_as_listed(project):
    """`core` and `populations` gather from all, and `shared` prepares what several staged."""
    borrowed = {
        (project.subject(name), parent)
        for name in project.models
        for parent in project.parents[name]
        if project.subject(name) not in ("core", "populations")
        and project.subject(parent) not in (*COMMON, project.subject(name))
        and not (name.startswith("int_shared__") and project.layer(parent) in ("staging", "seeds"))
    }
    assert borrowed == set(BORROWED)


def test_no_two_subjects_need_each_other(project):
    needs = defaultdict(set)
    for subject, model in BORROWED:
        needs[subject].add(project.subject(model))
    for _ in SUBJECTS:
        needs = {
            s: needed.union(*(needs.get(n, ()) for n in needed)) for s, needed in needs.items()
        }
    assert {subject for subject, needed in needs.items() if subject in needed} == set()


def test_a_subject_lists_only_its_own_models_and_each_once(project):
    assert set(SUBJECTS) == {project.subject(name) for name in project.models | project.seeds}
    listed = Counter(
        (subject, role, name)
        for subject, roles in SUBJECTS.items()
        for role, names in roles.items()
        for name in names
        if role != "functions"
    )
    assert [at for at, n in listed.items() if n > 1 or project.subject(at[2]) != at[0]] == []


@pytest.mark.parametrize("role", ["marts", "problems", "findings", "metrics", "settings"])
def test_the_subjects_lists_are_complete(project, role):
    gathering = {"stg_core__problems"}
    due = {
        "marts": project.in_layer("marts"),
        "problems": {n for n in project.in_layer("staging") - gathering if n.endswith("problems")},
        "findings": {name for name in project.models if name.endswith("findings")},
    }.get(role, {name for name in project.seeds if name.endswith(f"_{role}")})
    assert set(Templates().context["of_all_subjects"](role)) == due


def test_each_kind_is_staged_in_a_listed_model_that_reads_it(project):
    listed = Templates().context["of_all_subjects"]("staging")
    assert {kind.staged_in for kind in all_kinds().values()} - set(listed) == set()
    assert [
        name
        for name, kind in all_kinds().items()
        if f"basin.{name}" not in sources_behind(project, kind.staged_in)
    ] == []


def sources_behind(project, name):
    """Those whose rows can reach a model, so not by way of a gate."""
    seen, waiting = set(), {name}
    while waiting:
        seen |= waiting
        waiting = set().union(*map(project.tables_read, waiting)) - seen
    return seen & project.in_layer("sources")


def test_each_kind_has_one_source_with_freshness_and_a_path_to_a_mart(project):
    kinds = {f"basin.{name}" for name in all_kinds()}
    sources = {name for name in project.in_layer("sources") if name.startswith("basin.")}
    assert sources == kinds | {"basin.files"}
    assert {n for n in kinds if not project.nodes[n]["freshness"]["warn_after"]["count"]} == set()
    assert {name for name in kinds if not project.nodes[name]["loaded_at_query"]} == set()
    # Every kind reaches the lists of files and of problems, even if nothing uses its rows.
    marts = {name for name in project.in_layer("marts") if project.subject(name) != "core"}
    reached = set().union(*(sources_behind(project, mart) for mart in marts))
    assert kinds - reached == set()


def test_every_node_has_its_subjects_tag(project):
    nodes = set(project.nodes) - project.in_layer("sources")
    assert {n for n in nodes if project.nodes[n]["tags"] != [project.subject(n)]} == set()


@pytest.mark.parametrize(("exposure", "folder"), [("report", "report"), ("exports", "export")])
def test_an_exposure_lists_the_marts_that_its_code_names(project, exposure, folder):
    files = (ROOT / "src/fishway" / folder).rglob("*")
    code = "".join(f.read_text("utf-8") for f in files if f.suffix in (".py", ".sql"))
    listed = project.read_by(project.manifest["exposures"][f"exposure.fishway.{exposure}"])
    assert listed == set(re.findall(r"\bmarts\.(\w+)", code))


def test_every_model_is_described_once(project):
    def words(text):
        return re.findall(r"[a-z]+", text.lower())

    def is_described_again(node):
        code = re.sub(r"-- (noqa|depends_on).*", "", node["raw_code"])
        first = re.match(r'\s*((?:(?:--|#).*\n)+|(?s:{#.*?#}|""".*?"""))', code)
        said = words(first[1]) if first else []
        return said[:2] == ["one", "row"] or said[:5] == words(node["description"])[:5]

    assert {
        n for n in project.models | project.seeds if not project.nodes[n]["description"]
    } == set()
    assert {name for name in project.models if is_described_again(project.nodes[name])} == set()


def tables_in(query):
    """As DuckDB's parser finds them, less the query's own common table expressions."""
    [(tree,)] = duckdb.execute("select json_serialize_sql(?)", [query]).fetchall()
    tables, own = set(), set()

    def note(part):
        if part.get("type") == "BASE_TABLE":
            tables.add(part["table_name"])
        own.update(entry["key"] for entry in part.get("cte_map", {}).get("map", []))
        return part

    assert not json.loads(tree, object_hook=note)["error"], query
    return tables - own


@pytest.mark.parametrize("layer", LAYERS)
def test_what_a_suite_queries_is_upstream_of_its_judge(project, layer):
    """Or the judge would stand, or run too soon, when that table changed."""
    upstream, waiting = set(), {f"judge_{layer}"}
    while waiting:
        upstream |= waiting
        parents = set().union(*(project.parents[name] for name in waiting))
        waiting = {name for name in parents - upstream if not name.startswith("gate_")}
    queried = {table for suite in suites_of(layer) for table in tables_in(suite.query)}
    assert queried
    assert {t if t in project.nodes else f"basin.{t}" for t in queried} - upstream == set()


@pytest.mark.parametrize("subject", sorted(set(SUBJECTS) - set(COMMON)))
def test_a_subjects_macros_are_used_by_it_alone(project, subject):
    macros = sorted(ROOT.glob("macros/*/*.sql"))
    own = "".join(code_in(path) for path in macros if path.parent.name == subject)
    names = set(re.findall(r"\bmacro (\w+)\(", own))
    others = [path for path in macros if path.parent.name != subject]
    others += [p for p in ROOT.glob("expectations/*/*.yml") if p.stem != subject]
    others += [
        ROOT / project.path(name)
        for name in project.models | project.of_type("test")
        if project.subject(name) != subject
    ]
    used = {
        (name, path.name)
        for path in others
        for name in names.intersection(re.findall(r"(\w+)\(", code_in(path)))
    }
    assert used == {(f"subject_{subject}", "subjects.sql")}


def test_only_the_layer_macros_name_raw_tables():
    """Anywhere else, the read would be missing from the graph, and so from the stamps."""
    folders = ("macros", "models", "python_models", "tests/dbt")
    files = [p for f in folders for p in (ROOT / f).rglob("*") if p.suffix in (".sql", ".py")]
    naming = [path for path in files if re.search(r'\braw"?\.["\w{]', code_in(path))]
    assert naming == [ROOT / "macros/pipeline/layers.sql"]


def digested_by(project, digests):
    """The tables that a model of digests reads, or that the digests which it reads do."""
    tables = project.tables_read(digests)
    return tables.union(*(digested_by(project, t) for t in tables if t.endswith("_digests")))


def test_digests_cover_what_by_fish_models_read(project):
    digests_of = {
        name: project.nodes[name]["config"]["meta"]["digests"]
        for name in project.models
        if project.materialized(name) == "by_fish"
    }
    uncovered = set()
    for name, digests in digests_of.items():
        covered = {digests} | digested_by(project, digests)
        covered |= {other for other, its in digests_of.items() if its in covered}
        waiting = project.tables_read(name) - covered
        while waiting:
            uncovered |= waiting
            behind = [project.tables_read(table) for table in waiting & set(COVERED_BY_WAY_OF)]
            waiting = set().union(*behind) - covered - uncovered
    found = {name: project.tables_read(name) for name in uncovered}
    assert found == {name: set(tables) for name, tables in COVERED_BY_WAY_OF.items()}


def test_the_quick_renderer_sees_dbts_graph(project):
    assert model_paths() == {n: ROOT / project.path(n) for n in project.models | project.seeds}
    templates, seen, in_dbt = Templates(), {}, {}
    for name in project.models:
        if model_paths()[name].suffix == ".sql":
            _, refs, config = templates.render(model_paths()[name])
            seen[name] = set(refs), config.get("materialized") == "view"
            in_dbt[name] = project.parents[name], project.materialized(name) == "view"
    assert seen == in_dbt
