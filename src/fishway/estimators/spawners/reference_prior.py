"""A prior on a hierarchy's standard deviations that lets the data set their scale.

It is flat on the log of a study's whole variance, measurement included, and shares the rest evenly
among the effects. With one effect and exact measurements it gives Student's prediction interval.
"""

from __future__ import annotations

import numpy as np

from fishway.estimators.estimate import Floats

# Fewer studies cannot show the scale.
MIN_STUDIES = 3
# No count is truly exact, and exact ones that agreed would leave the posterior without a scale.
LEAST_ERROR = 0.01


def reference_log_prior(sds: Floats, errors: Floats) -> Floats:
    """At each row of `sds`, for studies with these measurement errors."""
    if len(errors) < MIN_STUDIES:
        return np.zeros(len(sds))
    variance = (sds**2).sum(axis=1)
    whole = variance + np.mean(errors**2) + LEAST_ERROR**2
    return np.asarray((1 - sds.shape[1] / 2) * np.log(variance) - np.log(whole))
