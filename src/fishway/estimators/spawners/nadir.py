"""The low point between the peaks of two stocks that spawn one after the other."""

from __future__ import annotations

import numpy as np

from fishway.estimators.estimate import Floats, Ints


def find_nadir(counts: Floats) -> int | None:
    """The survey that lies deepest below the peaks on both sides; None if there is one peak."""
    before, after = np.maximum.accumulate(counts), np.maximum.accumulate(counts[::-1])[::-1]
    depth = np.minimum(before, after) - counts
    return int(depth.argmax()) if depth.max() > 0 else None


def early_shares(days_after_nadir: Ints) -> Floats:
    """The early stock's share of each survey: all before the nadir, half on it, none after."""
    return (1 - np.sign(days_after_nadir)) / 2
