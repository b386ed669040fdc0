"""Tagged fish passing down a chain of detection sites."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray


def migrate(
    generator: np.random.Generator,
    fish: int,
    survival: ArrayLike,
    detection: ArrayLike,
    removal: ArrayLike = 0.0,
) -> NDArray[np.int64]:
    """One history per fish, release first: 0 missed, 1 detected, 2 detected and taken out."""
    sites = np.broadcast_arrays(survival, detection, removal)
    histories = np.ones((fish, len(sites[0]) + 1), dtype=np.int64)
    in_river = np.ones(fish, dtype=bool)
    for occasion, (survives, detects, removes) in enumerate(zip(*sites, strict=True), start=1):
        in_river &= generator.random(fish) < survives
        seen = in_river & (generator.random(fish) < detects)
        taken = seen & (generator.random(fish) < removes)
        histories[:, occasion] = seen.astype(int) + taken
        in_river &= ~taken
    return histories
