"""Draws for a figure that is known only by its estimate and standard error."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa

from fishway.estimators.estimate import DRAWS, Floats
from fishway.estimators.randomness import generator_for


def assumed_draws(figures: Sequence[tuple[str, float, float | None]]) -> pa.Table:
    """Each figure is its id, estimate and standard error. They are drawn independently."""
    return pa.table(
        {"estimate_id": [f[0] for f in figures], "draws": [_draws(*f) for f in figures]},
        pa.schema({"estimate_id": pa.string(), "draws": pa.list_(pa.float64())}),
    )


def _draws(estimate_id: str, estimate: float, se: float | None) -> Floats:
    if not se or not estimate:
        return np.full(DRAWS, estimate)
    return generator_for(estimate_id).gamma((estimate / se) ** 2, se**2 / estimate, DRAWS)
