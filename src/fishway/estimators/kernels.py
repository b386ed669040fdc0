"""Compiling with Numba, cached for exactly this version of the estimators.

Numba's own `cache=True` watches only the file that defines a function, though the machine code
holds everything that the function calls. Here a digest of the whole package is part of each cached
file's name, so versions that share a folder neither read nor overwrite each other's kernels.
"""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core import caching, sigutils
from numba.core.ccallback import CFunc


def kernel(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    """`numba.njit` with these options, cached."""

    def compiled(function: Callable[..., Any]) -> Any:
        dispatcher = numba.njit(**options)(function)
        if not numba.config.DISABLE_JIT:
            dispatcher._cache = _Cache(function)
        return dispatcher

    return compiled


def callback(function: Callable[..., Any], signature: Any, **options: Any) -> Any:
    """`numba.cfunc` with these options, cached."""
    compiled: Any = CFunc(function, sigutils.normalize_signature(signature), {}, options)
    compiled._cache = _Cache(function)
    compiled.compile()
    return compiled


def _digest_of_sources() -> str:
    digest = hashlib.sha256(f"{numba.__version__} {np.__version__}".encode())
    # Not hidden files: an editor's lock can be a link to nowhere.
    for source in sorted(Path(__file__).parent.rglob("[!.]*.py")):
        digest.update(hashlib.sha256(source.read_bytes()).digest())
    return digest.hexdigest()[:16]


_AS_IMPORTED = _digest_of_sources()


class _Names(caching.CompileResultCacheImpl):
    def get_filename_base(self, fullname: str, abiflags: str) -> str:
        return f"{super().get_filename_base(fullname, abiflags)}.{_AS_IMPORTED}"


class _Files(caching.IndexDataCacheFile):
    """Two processes can give one number to different signatures, so each file holds its key."""

    def save(self, key: object, data: object) -> None:
        super().save(key, (key, data))

    def load(self, key: object) -> object:
        saved = super().load(key)
        return saved[1] if saved and saved[0] == key else None


class _Cache(caching.FunctionCache):
    """Unused once the sources change under a process, which may then hold parts of each version."""

    _impl_class = _Names

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp()
        self._cache_file = _Files(self.cache_path, self._impl.filename_base, stamp)

    def load_overload(self, signature: Any, context: Any) -> Any:
        is_current = _digest_of_sources() == _AS_IMPORTED
        return super().load_overload(signature, context) if is_current else None

    def save_overload(self, signature: Any, result: Any) -> None:
        if _digest_of_sources() == _AS_IMPORTED:
            super().save_overload(signature, result)
