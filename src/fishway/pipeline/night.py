"""One build, from reading the basin to the publish. dbt's two hooks call its start and finish."""

from __future__ import annotations

import uuid
from collections.abc import Callable, Collection, Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import duckdb

from fishway.digests import digest_of, digest_of_package
from fishway.pipeline.failures import is_damage, plainly
from fishway.pipeline.folders import Folders, project_folder
from fishway.pipeline.graph import PACKAGE, Graph
from fishway.pipeline.history import History
from fishway.pipeline.load import read, sizes_of, source_digests
from fishway.pipeline.receipt import Receipt, state_of
from fishway.pipeline.sparing import Keys, digest_of_rows
from fishway.pipeline.stamps import Plan, keep_stamps, kept_stamps, stamps_of
from fishway.pipeline.templates import Templates, digest_of_project
from fishway.pipeline.workspace import mark_finished, mark_started
from fishway.progress import say
from fishway.readers.basin import FileRead, create_raw_tables
from fishway.report import try_to_write_report

_HISTORY = f"source.{PACKAGE}.history."
_NEXT_PUBLISH = _HISTORY + "next_publish"
_FUNCTIONS = "functions"


@dataclass(frozen=True)
class Run:
    """What dbt was asked for. `why_unfit` is why its tables can be no part of a publish."""

    selected: Collection[str]
    project: Path
    may_publish: bool = True
    is_full_refresh: bool = False
    why_unfit: str | None = None


def _left_by(run: Run, plan: Plan) -> set[str]:
    """The marts of history, if a partial run would add to them under the last publish's number.

    They are not made, and stay out of date.
    """
    read_by = plan.graph.read_by
    numbering = {id_ for id_, read in read_by.items() if _NEXT_PUBLISH in read}
    behind = numbering - plan.standing - set(run.selected)
    marts = [id_ for id_, node in plan.graph.nodes.items() if node.is_mart]
    return {id_ for id_ in marts if behind.intersection(read_by[id_])}


class Night:
    def __init__(self, folders: Folders) -> None:
        self.folders = folders
        self.receipt = Receipt.read(folders)
        self.failures: list[str] | None = None
        self.why_unpublished: str | None = None
        self.is_damaged = self.is_published = False
        self._code = digest_of(digest_of_package(), digest_of_project())
        self._sizes = digest_of(self._code, sizes_of(folders))
        self._files: Future[list[FileRead]] = Future()
        self._history: History | None = None

    def start_reading(self, in_background: bool = False) -> None:
        """Reading is mostly DuckDB's work, so dbt can parse meanwhile."""
        if in_background:
            threads = ThreadPoolExecutor(1)
            self._files = threads.submit(read, self.folders)
            threads.shutdown(wait=False)
        else:
            self._files.set_result(read(self.folders))

    def when_read(self, act: Callable[[set[str | None]], None]) -> None:
        """`act` is given the kinds of file that the basin has, unless it cannot be read."""

        def if_read(_: object) -> None:
            if not self._files.exception():
                act({file.reading.kind for file in self._files.result()})

        self._files.add_done_callback(if_read)

    @property
    def is_surely_new(self) -> bool:
        """Known without reading a file."""
        return self._sizes != self.receipt.sizes

    @property
    def is_as_published(self) -> bool:
        return self._inputs() == self.receipt.inputs

    def _inputs(self) -> str:
        files = source_digests(self._files.result())
        return digest_of(self._code, self.folders.basin, files)

    def _graph_digest(self, graph: Graph) -> str:
        return digest_of(sorted(stamps_of(graph, "", {}).values()))

    def _is_nothing_new(self, graph: Graph) -> bool:
        return self.is_as_published and self._graph_digest(graph) == self.receipt.graph

    def _past(self) -> History:
        self._history = self._history or History.read(self.folders)
        return self._history

    def _sources(self, graph: Graph, kept: Mapping[str, str]) -> dict[str, str]:
        files = source_digests(self._files.result())
        sources = {f"source.{PACKAGE}.basin.{name}": digest for name, digest in files.items()}
        of_history = [id_ for id_ in graph.nodes if id_.startswith(_HISTORY)]
        # With nothing to publish, the marts of history are not worked out for a next publish.
        is_left = self._is_nothing_new(graph) and all(id_ in kept for id_ in of_history)
        history = kept[_NEXT_PUBLISH] if is_left else self._past().digest
        return sources | dict.fromkeys(of_history, history)

    def to_run(self, session: duckdb.DuckDBPyConnection, graph: Graph) -> list[str]:
        """The nodes whose stamps have moved."""
        kept = kept_stamps(session, graph)
        sources = self._sources(graph, kept)
        plan = Plan.of(graph, stamps_of(graph, digest_of_package(), sources), sources, kept)
        return plan.to_run(besides=plan.standing)

    def start(self, session: duckdb.DuckDBPyConnection, graph: Graph, run: Run) -> None:
        """Load the sources, and withdraw the stamp of all that does not stand.

        `session` must stay open until the finish.
        """
        mark_started(self.folders)
        kept = kept_stamps(session, graph)
        sources = self._sources(graph, kept)
        is_forced = run.is_full_refresh or run.why_unfit
        tests = {id_ for id_, node in graph.nodes.items() if node.kind.endswith("test")}
        remade = {id_ for id_ in run.selected if is_forced or id_ in tests}
        stamps = stamps_of(graph, digest_of_package(), sources)
        self._run, self._plan = run, Plan.of(graph, stamps, sources, kept, remade)
        self._salts = stamps_of(graph, digest_of_package(), {})
        self._to_be_current = self._plan.current_after(() if run.why_unfit else run.selected)

        self._keys = Keys(self._plan, self._salts, sources, kept, partial(digest_of_rows, session))
        self._may_be_spared = self._to_be_current - remade
        self._left = _left_by(run, self._plan)

        self._loaded = sources | {_FUNCTIONS: digest_of_project()}
        with session.cursor() as connection:
            connection.begin()
            if kept.get(_FUNCTIONS) != self._loaded[_FUNCTIONS]:
                connection.execute(Templates().functions())
            if any(kept.get(id_) != sources[id_] for id_ in sources if id_.startswith(_HISTORY)):
                self._past().load(connection)
            create_raw_tables(connection, self._files.result(), self.folders.cache / "files")
            self._keep(connection, self._plan.standing)
            connection.commit()

    def stands(self, node: str) -> bool:
        is_spared = node in self._may_be_spared and self._keys.is_spared(node)
        return node in self._plan.standing or is_spared or node in self._left

    def salt(self, node: str) -> str:
        """Rows that are made from stale tables must match no later digest."""
        return self._salts[node] if node in self._to_be_current else uuid.uuid4().hex

    def _keep(self, session: duckdb.DuckDBPyConnection, nodes: Collection[str]) -> None:
        stamps = self._plan.stamps
        kept = {id_: stamps[id_] for id_ in nodes if id_ in stamps}
        keep_stamps(session, kept | self._keys.to_keep(nodes) | self._loaded)

    def finish(
        self, session: duckdb.DuckDBPyConnection, made: Collection[str], failed: Mapping[str, str]
    ) -> list[str]:
        """Stamp what was made, publish if all is current, and say what happened.

        `failed` has dbt's messages by node. Returns what went wrong in the publish itself.
        """
        nodes, own = self._plan.graph.nodes, {}
        current = self._plan.current_after(() if self._run.why_unfit else made) - set(failed)
        # A step that ran on stale tables, and failed, says nothing about the basin.
        failed = {k: v for k, v in failed.items() if k in self._to_be_current or k not in nodes}
        try:
            self._keep(session, current)
            if self._run.may_publish and not failed:
                self._publish_if_whole(session, self._plan.to_run(besides=current))
        except Exception as error:
            own = {"publish": str(error) or repr(error)}
        messages = {nodes[id_].name if id_ in nodes else id_: m for id_, m in failed.items()} | own
        self.failures = plainly(messages, self.folders)
        self.is_damaged = any(map(is_damage, messages.values()))
        if self.failures and self._run.may_publish:
            try_to_write_report(self.folders, self.failures)
        if not self.is_damaged:
            mark_finished(self.folders)
        return plainly(own, self.folders)

    def _publish_if_whole(self, session: duckdb.DuckDBPyConnection, stale: list[str]) -> None:
        from fishway.pipeline.publish import publish_graph  # A quiet night does without pandas.

        graph = self._plan.graph
        if self._run.why_unfit or stale:
            names = ", ".join(graph.nodes[id_].name for id_ in stale[:3])
            self.why_unpublished = self._run.why_unfit or (
                f"this run left {len(stale)} of the models and tests out of date, such as {names}. "
                "`dbt build` with no selection makes them and publishes"
            )
            say(f"Nothing was published: {self.why_unpublished}.")
        elif self._is_nothing_new(graph):
            self.say_nothing_new()
        else:
            publish_graph(session, graph, self._run.project)
            self.is_published = True
            # Another project's models may read anything, so no later night is known to be quiet.
            is_own = self._run.project == project_folder() and all(
                node.package == PACKAGE and (node.kind != "source" or id_ in self._loaded)
                for id_, node in graph.nodes.items()
            )
            self.receipt = Receipt()
            if is_own:
                published = state_of(self.folders.warehouse, self.folders.history)
                self.receipt = Receipt(
                    self._inputs(), self._graph_digest(graph), self._sizes, published
                )
            self._write_report()

    def say_nothing_new(self) -> None:
        if self.receipt.report != state_of(self.folders.report):
            self._write_report()
        print(f"Nothing is new, so {self.folders.warehouse} and its report stand.", flush=True)

    def _write_report(self) -> None:
        is_written = try_to_write_report(self.folders, [])
        report = state_of(self.folders.report) if is_written else ""
        try:
            replace(self.receipt, report=report).write(self.folders)
        except OSError as error:
            say(f"  The next build will publish again, even with nothing new: {error}")
