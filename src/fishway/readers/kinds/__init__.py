"""The kinds of file that fishway reads. Each module here lists its subject's in `KINDS`."""

import importlib
import pkgutil
from functools import cache

from fishway.readers.kind import Kind


@cache
def all_kinds() -> dict[str, Kind]:
    kinds: dict[str, Kind] = {}
    for module in pkgutil.iter_modules(__path__):
        for kind in importlib.import_module(f"{__name__}.{module.name}").KINDS:
            if kinds.setdefault(kind.name, kind) is not kind:
                raise ValueError(f"Two kinds of file are named {kind.name}")
    return kinds
