"""Draws of the totals that a user gives for a run."""

from collections.abc import Iterator

import numpy as np

from fishway.estimators.caveats import weak_if_it_matters
from fishway.estimators.estimate import DRAWS, Estimate
from fishway.fits.studies import Row, Study


def fit(study: Study) -> Iterator[Row]:
    """A gamma with the total's mean and error: all but normal, and never below zero."""
    totals = study["totals"][["origin", "total", "total_se", "n_tags"]]
    for origin, total, se, n_tags in totals.to_numpy():
        if se > 0:
            draws = study.generator("total", origin).gamma((total / se) ** 2, se**2 / total, DRAWS)
        else:
            draws = np.full(DRAWS, total)
        estimate = Estimate.from_draws("given", draws)
        if total < n_tags:
            seen = f"The run's total is given as {total:,.0f}, yet it has {n_tags:,} tagged fish."
            status = weak_if_it_matters(n_tags - total, total, se)
            estimate = estimate.marked(status, seen, "below_count", "low")
        yield study.row("run_total", estimate, origin=origin)
