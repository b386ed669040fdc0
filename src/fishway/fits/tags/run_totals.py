"""Draws of the totals that a user gives for a run."""

from collections.abc import Iterator

import numpy as np

from fishway.estimators.estimate import DRAWS, Estimate
from fishway.fits.studies import Row, Study


def fit(study: Study) -> Iterator[Row]:
    """A gamma with the total's mean and error: all but normal, and never below zero."""
    for origin, total, se in study["totals"][["origin", "total", "total_se"]].to_numpy():
        if se > 0:
            draws = study.generator("total", origin).gamma((total / se) ** 2, se**2 / total, DRAWS)
        else:
            draws = np.full(DRAWS, total)
        yield study.row("run_total", Estimate.from_draws("given", draws), origin=origin)
