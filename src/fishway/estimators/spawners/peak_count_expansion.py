"""The hierarchical model of the factor that expands a peak count to the season's spawners.

In a year with both, peak ~ Binomial(spawners, share), and logit(share) ~ Normal(mu, sd) across the
years at one place. The prior on mu is Normal with mean 0 and precision 2, which puts the mean
share between 0.2 and 0.8; sd is Uniform(0, 1). The factor is 1 / share in a new year. Each year's
evidence enters as a normal on the logit scale, which carries the error of its spawner estimate.

With `is_reference`, the prior on sd is multiplied by the reference prior.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.special import expit

from fishway.estimators.estimate import Floats
from fishway.estimators.quadrature import draw_on_grid
from fishway.estimators.spawners.reference_prior import reference_log_prior

MEAN_PRIOR_PRECISION = 2.0


@dataclass(frozen=True)
class PeakShare:
    """The logit of the share of one year's spawners that its peak count saw."""

    logit: float
    se: float

    @classmethod
    def from_count(cls, peak: float, spawners: Floats) -> PeakShare | None:
        """None where the peak count is no share of the spawners: zero, or all of them."""
        if not 0 < peak < np.median(spawners):
            return None
        unseen = np.maximum(spawners - peak, 0.5)
        logits = np.log(peak / unseen)
        binomial_variance = 1 / peak + 1 / np.median(unseen)
        return cls(float(logits.mean()), float(np.sqrt(logits.var() + binomial_variance)))

    @classmethod
    def from_factor(cls, factor: float, sd: float) -> PeakShare:
        return cls(float(-np.log(factor - 1)), sd / (factor - 1))


@dataclass(frozen=True)
class PeakCountExpansion:
    mean: Floats
    sd: Floats

    def predict(self, rng: np.random.Generator, peak: float | None = None) -> Floats:
        """Draws of the factor in a year with only a peak count. Given it, they hold its chance."""
        chance = 1 / (peak * expit(-self.mean)) if peak else 0
        return 1 / expit(rng.normal(self.mean, np.sqrt(self.sd**2 + chance)))


def fit_peak_count_expansion(
    shares: list[PeakShare], rng: np.random.Generator, *, is_reference: bool = False
) -> PeakCountExpansion:
    logits, ses = np.array([[share.logit, share.se] for share in shares]).T

    def given(sd: Floats) -> tuple[Floats, Floats, Floats]:
        """At each sd: the log likelihood, and the posterior mean and precision of mu."""
        weights = 1 / (ses**2 + sd**2)
        precision = MEAN_PRIOR_PRECISION + weights.sum(axis=1)
        mean = weights @ logits / precision
        fit = (np.log(weights) - weights * logits**2).sum(axis=1) + precision * mean**2
        return (fit - np.log(precision)) / 2, mean, precision

    def log_posterior(sd: Floats) -> Floats:
        return given(sd)[0] + (reference_log_prior(sd, ses) if is_reference else 0)

    sd = draw_on_grid(log_posterior, [(0, 1)], rng, support=[(0, 1)])
    _, mean, precision = given(sd)
    return PeakCountExpansion(rng.normal(mean, precision**-0.5), sd[:, 0])
