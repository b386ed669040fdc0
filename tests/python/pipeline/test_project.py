"""The dbt project's shape: data pass every gate in turn, and never go back a layer."""

import re
from functools import cache

import numpy as np
import pytest
from basins import Basin
from tag_basins import river

from fishway.estimators.estimate import Estimate
from fishway.pipeline.direct import model_paths, properties_in
from fishway.pipeline.templates import Templates

PATHS = model_paths()
LAYERS = ["raw", "staging", "intermediate", "marts"]
TEMPLATES = Templates()


@cache
def parents(name):
    path = PATHS[name]
    if path.suffix == ".py":
        return set(re.findall(r'dbt\.ref\("(\w+)"\)', path.read_text()))
    return set(TEMPLATES.render(path)[1]) if path.suffix == ".sql" else set()


@cache
def ancestors(name):
    return parents(name).union(*map(ancestors, parents(name)))


def layer(name):
    folder = PATHS[name].parts[-3:-1]
    return next((at for at, each in enumerate(LAYERS) if each in folder), None)


def test_no_model_reads_a_later_layer():
    layered = [name for name in PATHS if layer(name) is not None and name != "gate_results"]
    assert len(layered) > 100
    assert [
        (name, read)
        for name in layered
        for read in ancestors(name)
        if (layer(read) or 0) > layer(name)
    ] == []


def test_each_layer_waits_for_the_gate_before_it():
    waiting = {
        "gate_raw": [n for n in PATHS if "raw_rows(" in PATHS[n].read_text()],
        "gate_staging": [n for n in PATHS if layer(n) == 2 and "raw_files" in ancestors(n)],
        "gate_intermediate": [n for n in PATHS if n.startswith("fit_")],
        "gate_estimates": [n for n in PATHS if layer(n) == 3],
        "gate_marts": ["publish"],
    }
    assert [
        (n, gate) for gate, names in waiting.items() for n in names if gate not in ancestors(n)
    ] == []


def test_every_model_leads_to_the_publish():
    models = {name for name, path in PATHS.items() if path.suffix != ".csv"}
    assert models - ancestors("publish") == {"publish"}


def test_every_model_and_seed_is_described_for_dbt_docs():
    described = {
        n for n, p in PATHS.items() if properties_in(p.parent).get(n, {}).get("description")
    }
    assert set(PATHS) - described == set()


def test_sql_and_python_summarise_draws_alike(tmp_path):
    draws = np.random.default_rng(1).lognormal(size=4000)
    summary = TEMPLATES.context["summarise_draws"]()
    session = Basin(tmp_path, {}).build.session
    found = session.execute(f"select {summary} from (select ? as draws)", [draws]).fetchone()
    expected = Estimate.from_draws("any", draws)
    fields = ("estimate", "mean", "se", "lower", "upper", "interval_level")
    assert found == pytest.approx([getattr(expected, field) for field in fields], rel=1e-12)


@pytest.mark.parametrize(
    ("gate", "subject", "table", "damage"),
    [
        ("intermediate", "tags", "int_shared__fates", "delete from {} where final_site = 'TOP'"),
        ("intermediate", "tags", "int_shared__judged_events", "update {} set event_number = 1"),
        ("estimates", "tags", "est_tags__estimates", "update {} set mean = mean / 2"),
    ],
)
def test_a_gate_fails_on_a_damaged_table(tmp_path, gate, subject, table, damage):
    basin = river(tmp_path, "DAM 2020-05-01, TOP 2020-06-01", "DAM 2020-05-01")
    assert basin.failed_expectations(gate, subject) == []
    basin.build.session.execute(damage.format(table))
    assert basin.failed_expectations(gate, subject) != []
