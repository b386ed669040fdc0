"""Imports and dbt's manifest are many objects that never die, yet each collection walks them."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


def collect_seldom() -> None:
    """And never again among the objects that there now are."""
    gc.freeze()
    gc.set_threshold(50_000)


@contextmanager
def uncollected() -> Iterator[None]:
    """For work that makes little but what lasts."""
    gc.disable()
    try:
        yield
    finally:
        collect_seldom()
        gc.enable()
