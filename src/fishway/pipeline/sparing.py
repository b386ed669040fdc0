"""Sparing a table whose stamp moved, when what it reads came out as it was.

A model marked `compared()` has its rows digested once it is made. A node's key is like its stamp,
but takes that digest in place of all that lies behind such a model, and so is known only as the
build goes.
"""

from __future__ import annotations

import threading
import uuid
from collections.abc import Callable, Collection, Mapping

import duckdb

from fishway.digests import digest_of
from fishway.pipeline.graph import PACKAGE, Node
from fishway.pipeline.stamps import Plan
from fishway.sql_text import identifier

_KEY, _ROWS = "key of ", "rows of "


class Keys:
    """`code` has each node's stamp without any source's rows, and `kept` is the last run's."""

    def __init__(
        self,
        plan: Plan,
        code: Mapping[str, str],
        sources: Mapping[str, str],
        kept: Mapping[str, str],
        digest_of_rows: Callable[[Node], str],
    ) -> None:
        self._graph, self._code, self._sources, self._kept = plan.graph, code, sources, kept
        self._digest_of_rows = digest_of_rows
        names = [prefix + id_ for id_ in plan.standing for prefix in (_KEY, _ROWS)]
        self._known = {name: kept[name] for name in names if name in kept}
        self._turn = threading.RLock()

    def is_spared(self, id_: str) -> bool:
        """To be asked only once all that the node reads is current."""
        return id_ in self._kept and self._kept.get(_KEY + id_) == self._key(id_)

    def to_keep(self, current: Collection[str]) -> dict[str, str]:
        nodes = [node for id_, node in self._graph.nodes.items() if id_ in current]
        keys = {_KEY + node.id: self._key(node.id) for node in nodes}
        return keys | {_ROWS + node.id: self._rows(node) for node in nodes if node.is_compared}

    def _key(self, id_: str) -> str:
        with self._turn:
            if _KEY + id_ not in self._known or id_ in self._sources:
                self._known[_KEY + id_] = self._work_out(self._graph.nodes[id_])
            return self._known[_KEY + id_]

    def _work_out(self, node: Node) -> str:
        if node.id in self._sources:
            return self._sources[node.id]
        if node.kind == "source" or node.package != PACKAGE:
            return uuid.uuid4().hex
        parents = [self._graph.nodes[id_] for id_ in self._graph.read_by[node.id]]
        read = [self._rows(p) if p.is_compared else self._key(p.id) for p in parents]
        return digest_of(self._code[node.id], *read)

    def _rows(self, node: Node) -> str:
        with self._turn:
            if _ROWS + node.id not in self._known:
                self._known[_ROWS + node.id] = self._digest_of_rows(node)
            return self._known[_ROWS + node.id]


def digest_of_rows(database: duckdb.DuckDBPyConnection, node: Node) -> str:
    """In any order. DuckDB's own `hash` takes some different lists for the same."""
    table = f"{identifier(str(node.schema))}.{identifier(str(node.table))}"
    with database.cursor() as session:
        digest = "sum((md5_number(each_row::varchar) >> 40)::hugeint)"
        query = f"select count(*), {digest} from {table} as each_row"
        return digest_of(session.sql(query).fetchall())
