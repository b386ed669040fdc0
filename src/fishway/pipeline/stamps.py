"""Which tables stand, and which are current once a run has ended.

A node's stamp is a digest of its code and of the stamps of what it reads, back to the files. The
work database keeps the stamp of each table that is whole, and of each test that passed.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import duckdb
import pyarrow as pa

from fishway.digests import digest_of
from fishway.pipeline.graph import PACKAGE, Graph

_TABLE = "create table if not exists main.stamps (node varchar, stamp varchar)"


def stamps_of(graph: Graph, code: str, sources: Mapping[str, str]) -> dict[str, str]:
    """`code` is a digest of what runs outside dbt, and `sources` has one for each source's rows."""
    stamps: dict[str, str] = {}
    for id_, node in graph.nodes.items():
        parents = [stamps[parent] for parent in graph.read_by[id_]]
        stamps[id_] = digest_of(code, graph.macros, id_, node.code, sources.get(id_), *parents)
    return stamps


@dataclass(frozen=True)
class Plan:
    graph: Graph
    stamps: Mapping[str, str]
    standing: frozenset[str]

    @classmethod
    def of(
        cls,
        graph: Graph,
        stamps: Mapping[str, str],
        sources: Collection[str],
        kept: Mapping[str, str],
        remade: Collection[str] = (),
    ) -> Plan:
        """`kept` are the stamps in the work database. `remade` is made whatever its stamp says.

        Another project's node never stands, since it may read what no stamp covers.
        """
        standing = set(sources)
        for id_, node in graph.nodes.items():
            is_kept = kept.get(id_) == stamps[id_] or node.kind == "ephemeral"
            is_sound = standing.issuperset(graph.read_by[id_])
            if node.package == PACKAGE and is_kept and is_sound and id_ not in remade:
                standing.add(id_)
        return cls(graph, stamps, frozenset(standing))

    def current_after(self, made: Collection[str]) -> set[str]:
        """A node that was made from one that is not current is not current either."""
        current = set(self.standing)
        for id_, node in self.graph.nodes.items():
            if (id_ in made or not node.is_run) and current.issuperset(self.graph.read_by[id_]):
                current.add(id_)
        return current

    def to_run(self, besides: Collection[str]) -> list[str]:
        return [id_ for id_, node in self.graph.nodes.items() if node.is_run and id_ not in besides]


def kept_stamps(session: duckdb.DuckDBPyConnection, graph: Graph) -> dict[str, str]:
    """The stamps in the work database, less those of tables that are gone."""
    session.execute(_TABLE)
    tables = session.sql(
        """
        select schema_name, table_name from duckdb_tables() where database_name = current_database()
        union all
        select schema_name, view_name from duckdb_views() where database_name = current_database()
        """
    ).fetchall()
    present = {(None, None), *tables}
    gone = {id_ for id_, node in graph.nodes.items() if (node.schema, node.table) not in present}
    rows = session.sql("from main.stamps").fetchall()
    return {id_: stamp for id_, stamp in rows if id_ not in gone}


def keep_stamps(session: duckdb.DuckDBPyConnection, stamps: Mapping[str, str]) -> None:
    rows = {"node": list(stamps), "stamp": list(stamps.values())}
    session.register("new_stamps", pa.table(rows, pa.schema(dict.fromkeys(rows, pa.string()))))
    session.execute("create or replace table main.stamps as from new_stamps")
    session.unregister("new_stamps")
