"""Steps of dbt that no flag spares, done more quickly and to the same end.

They rest on the pinned dbt's own classes, so only `fishway build` takes them.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from itertools import repeat
from types import MethodType
from typing import Any

import networkx as nx
from dbt.clients.jinja import MacroGenerator
from dbt.compilation import Linker
from dbt.context.macros import MacroNamespace, MacroNamespaceBuilder
from dbt_common.dataclass_schema import dbtClassMixin

_build_namespace = MacroNamespaceBuilder.build_namespace
_find_cycles = Linker.find_cycles
_Macros = dict[str, Any]


@contextmanager
def shortcuts(is_known_valid: bool) -> Iterator[None]:
    """For one invocation, during which the macros must not change.

    A project that dbt has passed before is not held to its JSON schemas, which are slow to make.
    """
    layouts: dict[str, _Layout] = {}

    def build_namespace(builder: Any, macros: Any, context: dict[str, Any]) -> Any:
        # A unit test replaces macros, which it knows by their class.
        if getattr(builder.node, "resource_type", None) not in ("model", "seed"):
            return _build_namespace(builder, macros, context)
        if builder.search_package not in layouts:
            layouts[builder.search_package] = _Layout(_build_namespace(builder, macros, context))

        def call(macro: Any, /, *arguments: object, **named: object) -> Any:
            wrapped = MacroGenerator(macro, context, builder.node, builder.thread_ctx)
            return wrapped(*arguments, **named)

        return _Namespace(layouts[builder.search_package], call)

    with (
        _replaced(MacroNamespaceBuilder, "build_namespace", build_namespace),
        _replaced(Linker, "find_cycles", _find_cycles_if_any),
        _replaced(dbtClassMixin, "validate", _accept) if is_known_valid else nullcontext(),
    ):
        yield


class _Layout:
    """Which macro each name means, as dbt worked it out."""

    def __init__(self, namespace: MacroNamespace) -> None:
        self.macros = _unwrapped(namespace)
        self.packages = {
            name: _unwrapped(member)
            for name, member in namespace.items()
            if isinstance(member, Mapping)
        }


class _Namespace(dict[str, Any]):
    """dbt wraps every macro three times for each model. Here one is wrapped only when called."""

    def __init__(self, layout: _Layout, call: Callable[..., Any]) -> None:
        super().__init__(_bound(layout.macros, call))
        self.update((name, _bound(macros, call)) for name, macros in layout.packages.items())

    def get_from_package(self, package: str | None, name: str) -> Any:
        return (self if package is None else self.get(package, {})).get(name)


def _unwrapped(members: Mapping[str, Any]) -> _Macros:
    return {name: m.macro for name, m in members.items() if isinstance(m, MacroGenerator)}


def _bound(macros: _Macros, call: Callable[..., Any]) -> _Macros:
    # A bound method is the cheapest callable to make.
    return dict(zip(macros, map(MethodType, repeat(call), macros.values()), strict=True))


def _find_cycles_if_any(linker: Linker) -> Any:
    """dbt's search walks the graph again from each source."""
    return None if nx.is_directed_acyclic_graph(linker.graph) else _find_cycles(linker)


def _accept(*_: object) -> None:
    pass


@contextmanager
def _replaced(owner: type, name: str, replacement: object) -> Iterator[None]:
    original = vars(owner)[name]
    setattr(owner, name, replacement)
    try:
        yield
    finally:
        setattr(owner, name, original)
