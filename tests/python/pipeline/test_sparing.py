"""A table is spared only when all that it reads came out as it was."""

import duckdb
import pytest

from fishway.pipeline.graph import Graph, Node
from fishway.pipeline.sparing import Keys, digest_of_rows
from fishway.pipeline.stamps import Plan, stamps_of

NODES = [
    Node("files", "files", "source"),
    Node("runs", "runs", "model", parents=("files",), is_compared=True),
    Node("paths", "paths", "model", parents=("runs",)),
    Node("fates", "fates", "model", parents=("paths",)),
    Node("events", "events", "model", parents=("runs", "files")),
    Node("added", "added", "model", "agency", parents=("runs",)),
]
GRAPH = Graph({node.id: node for node in NODES})
MODELS = [node.id for node in NODES[1:]]


def night(kept, files, runs, code="1"):
    """The models that are spared, and what is kept for the next night."""
    sources = {"files": files}
    stamps = stamps_of(GRAPH, code, sources)
    plan = Plan.of(GRAPH, stamps, sources, kept, ())
    keys = Keys(plan, stamps_of(GRAPH, code, {"files": ""}), sources, kept, lambda _: runs)
    spared = {id_ for id_ in MODELS if keys.is_spared(id_)}
    return spared, stamps | keys.to_keep(MODELS)


@pytest.mark.parametrize(
    ("runs", "code", "spared"),
    [("as before", "1", {"paths", "fates"}), ("changed", "1", set()), ("as before", "2", set())],
)
def test_new_files_spare_what_lies_behind_unchanged_rows(runs, code, spared):
    _, kept = night({}, "first", "as before")
    assert night(kept, "second", runs, code)[0] == spared


def test_a_table_that_is_gone_is_not_spared():
    _, kept = night({}, "first", "as before")
    del kept["paths"]
    assert night(kept, "second", "as before")[0] == {"fates"}


def test_rows_are_digested_in_any_order_but_with_every_value_and_repeat():
    tables = [
        "(1, ['a', 'b']), (2, ['c'])",
        "(2, ['c']), (1, ['a', 'b'])",
        "(1, ['b', 'a']), (2, ['c'])",
        "(1, ['a, b']), (2, ['c'])",
        "(1, ['a', 'b']), (2, ['c']), (2, ['c']), (2, ['c'])",
        "(1, ['a', 'b']), (2, [null])",
        "(1, ['a', 'b']), (2, ['NULL'])",
    ]
    digests = []
    with duckdb.connect() as database:
        for rows in tables:
            database.execute(f"create or replace table t as from (values {rows})")
            digests.append(
                digest_of_rows(database, Node("t", "t", "model", schema="main", table="t"))
            )
    assert digests[0] == digests[1]
    assert len(set(digests)) == len(tables) - 1
