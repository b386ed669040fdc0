"""How well predictions agree with what was observed."""

import numpy as np

from fishway.estimators.estimate import Floats


def index_of_agreement(predicted: Floats, observed: Floats) -> float:
    """Willmott's refined index, from -1 to 1. Always predicting the mean scores 0.5."""
    error = float(np.abs(predicted - observed).sum())
    spread = 2 * float(np.abs(observed - observed.mean()).sum())
    if error == 0:
        return 1.0
    return 1 - error / spread if error <= spread else spread / error - 1


def median_symmetric_accuracy(predicted: Floats, observed: Floats) -> float:
    """The typical percentage error, counting over- and under-prediction alike."""
    return float(100 * np.expm1(np.median(np.abs(np.log(predicted / observed)))))
