"""dbt's manifest, cut down to what the stamps and the publish need."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cached_property
from graphlib import TopologicalSorter
from typing import Any

from fishway.digests import digest_of

PACKAGE = "fishway"
_NEVER_BUILT = ("operation", "analysis")
_DBTS_OWN = ("dbt", "dbt_duckdb")


@dataclass(frozen=True)
class Node:
    """A source, seed, model or test. `code` is a digest of all that it says of itself."""

    id: str
    name: str
    kind: str
    package: str = PACKAGE
    parents: tuple[str, ...] = ()
    code: str = ""
    path: tuple[str, ...] = ()
    schema: str | None = None
    table: str | None = None
    description: str = ""
    columns: tuple[tuple[str, str], ...] = ()
    is_compared: bool = False

    @property
    def is_gate(self) -> bool:
        return self.package == PACKAGE and self.path[1:2] == ("gates",) and self.name[:5] == "gate_"

    @property
    def is_mart(self) -> bool:
        return self.kind == "model" and "marts" in self.path[1:-1]

    @property
    def subject(self) -> str:
        folder = self.path[-2] if self.package == PACKAGE and self.path else self.package
        return "core" if folder in ("history", "marts") else folder

    @property
    def is_run(self) -> bool:
        return self.kind not in ("source", "ephemeral")


@dataclass(frozen=True)
class Graph:
    """`nodes` are by id, parents first. `macros` is a digest of the projects' macros."""

    nodes: dict[str, Node]
    macros: str = ""

    @classmethod
    def from_manifest(cls, manifest: Any) -> Graph:
        found = [*manifest.sources.values(), *manifest.nodes.values()]
        found += [test for test in manifest.unit_tests.values() if test.config.enabled]
        nodes = {n.unique_id: _node(n) for n in found if n.resource_type not in _NEVER_BUILT}
        order = TopologicalSorter({id_: node.parents for id_, node in nodes.items()})
        macros = sorted(
            (macro.unique_id, macro.macro_sql)
            for macro in manifest.macros.values()
            if macro.package_name not in _DBTS_OWN
        )
        return cls(
            {id_: nodes[id_] for id_ in order.static_order() if id_ in nodes}, digest_of(macros)
        )

    @cached_property
    def read_by(self) -> dict[str, list[str]]:
        """What each node reads. An edge from a gate orders the work, and carries no rows."""
        return {
            id_: sorted(p for p in node.parents if p in self.nodes and not self.nodes[p].is_gate)
            for id_, node in self.nodes.items()
        }


def _node(found: Any) -> Node:
    is_ephemeral = getattr(found.config, "materialized", None) == "ephemeral"
    kind = "ephemeral" if is_ephemeral else str(found.resource_type)
    has_table = kind in ("source", "seed", "model", "snapshot")
    columns = getattr(found, "columns", {}).values()
    code = digest_of(
        getattr(found, "checksum", ""),
        json.dumps(found.config.to_dict() | {"tags": None}, sort_keys=True, default=str),
        found.description,
        [(c.name, c.data_type, c.description, c.constraints) for c in columns],
    )
    return Node(
        found.unique_id,
        found.name,
        kind,
        found.package_name,
        tuple(dict.fromkeys(found.depends_on_nodes)),
        code,
        tuple(found.fqn),
        found.schema if has_table else None,
        found.identifier if has_table else None,
        found.description,
        tuple((column.name, column.description) for column in columns),
        kind == "model" and bool(found.config.meta.get("is_compared")),
    )
