"""Simulated studies of every family of estimators. Each subject's module lists its `FAMILIES`."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable
from contextlib import redirect_stderr
from dataclasses import dataclass
from io import StringIO

import numpy as np

from fishway.estimators.estimate import Estimate
from fishway.estimators.randomness import generator_for


@dataclass(frozen=True)
class Trial:
    """One figure of one simulated study, beside the truth that it aims at."""

    figure: str
    truth: float
    estimate: Estimate


@dataclass(frozen=True)
class Family:
    """`simulate(rng, size)` makes and fits `batch` studies at the size `rich` or `thin`.

    It yields one trial for each study, figure and method. `rich` and `thin` say in a few words
    how much data a study has.
    """

    name: str
    rich: str
    thin: str
    simulate: Callable[[np.random.Generator, str], Iterable[Trial]]
    needs_nuts: bool = False
    batch: int = 1


# Not in `__main__`, which a spawned process cannot import.
def run_batch(family: Family, size: str, number: int) -> tuple[list[Trial], float]:
    started = time.process_time()
    with redirect_stderr(StringIO()):
        trials = [
            Trial(trial.figure, trial.truth, trial.estimate.without_draws())
            for trial in family.simulate(generator_for(family.name, size, number), size)
        ]
    return trials, time.process_time() - started
