"""Lets nutpie call a compiled log density directly, with no Python in between.

For a density that takes a few microseconds this samples several times faster. The model adds
an entry point, which Numba can cache because the data reach it through a pointer:

    def entry(size, position, gradient, value, data):
        result = log_density(carray(position, size), matrix(data, 0), number(data, 1))
        return hand_back(result, gradient, value)
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from importlib.metadata import version
from typing import Any

import numpy as np
from numba import carray, types

from fishway.estimators.estimate import Floats
from fishway.estimators.kernels import callback, kernel

Pointer = Any
Entry = Callable[[int, Pointer, Pointer, Pointer, Pointer], int]

_DOUBLES = types.CPointer(types.float64)
_HEADER = 5  # for each argument: where it starts, where it ends, and three dimensions


def native_model(
    entry: Entry, data: tuple[Any, ...], size: int, first_position: Callable[[int], Floats]
) -> Any:
    """nutpie's holder of C callbacks. It is named for PyMC, but needs nothing from it."""
    fields = dict(  # noqa: C408
        dims={},
        compiled_logp_func=_compiled(entry, types.uint64, *[_DOUBLES] * 4),
        compiled_expand_func=_compiled(_copy, types.uint64, types.uint64, *[_DOUBLES] * 3),
        initial_point_func=first_position,
        shared_data={},
        user_data=_packed(data),
        n_expanded=size,
        shape_info=(["position"], None, [(size,)]),
        logp_func=None,
        expand_func=None,
        _n_dim=size,
        _shapes={"position": (size,)},
        _coords={},
    )
    try:
        from nutpie.compile_pymc import CompiledPyMCModel

        return CompiledPyMCModel(**fields)
    except (ImportError, TypeError) as error:
        raise RuntimeError(
            f"nutpie {version('nutpie')} has changed the private fields that fishway sets. "
            "Install the version that fishway requires."
        ) from error


@cache
def _compiled(function: Callable[..., int], *arguments: Any) -> Any:
    return callback(function, types.int64(*arguments), error_model="numpy")


def _copy(size: int, _: int, position: Pointer, kept: Pointer, __: Pointer) -> int:
    for index in range(size):
        kept[index] = position[index]
    return 0


def _packed(data: tuple[Any, ...]) -> Floats:
    arrays = [np.asarray(argument, dtype=float) for argument in data]
    ends = _HEADER * len(arrays) + np.cumsum([array.size for array in arrays])
    headers = [
        (end - array.size, end, *array.shape, *[1] * (3 - array.ndim))
        for array, end in zip(arrays, ends, strict=True)
    ]
    return np.concatenate([np.ravel(headers), *(array.ravel() for array in arrays)], dtype=float)


@kernel()
def number(data: Pointer, argument: int) -> float:
    return data[int(data[_HEADER * argument])]


@kernel()
def cube(data: Pointer, argument: int) -> Floats:
    at = _HEADER * argument
    values = carray(data, int(data[at + 1]))[int(data[at]) :]
    return values.reshape(int(data[at + 2]), int(data[at + 3]), int(data[at + 4]))


@kernel()
def matrix(data: Pointer, argument: int) -> Floats:
    values = cube(data, argument)
    return values.reshape(values.shape[:2])


@kernel()
def hand_back(result: tuple[float, Floats], gradient: Pointer, value: Pointer) -> int:
    """Write the result where nutpie reads it. A positive code rejects the position."""
    value[0] = total = result[0]
    for index, slope in enumerate(result[1]):
        gradient[index] = slope
        total += slope
    return 0 if np.isfinite(total) else 1
