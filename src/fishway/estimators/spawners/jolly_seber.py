"""The super-population Jolly-Seber model for tagged carcasses (Schwarz et al. 1993).

N carcasses enter over the season in shares b. One that is present is caught on survey i with
probability p[i], and persists to the next with probability phi[i]. Entry is even through an
interval, so (phi - 1) / log(phi) of the entrants last until its end. The likelihood has three
parts: untagged catches, tags seen again of those released, and tags seen now of those known to
be present. It is conditional on the releases, which allows for losses on capture.

Priors: Beta(1/2, 1/2) on p and phi, Dirichlet(1) on b, and N uniform up to 20 times the carcasses
handled. N is summed out, which leaves independent Poisson catches, and is drawn afterwards.

A model's three letters say whether p, phi and b are the same (s) in every period or vary with
time (t). Where p varies, the first and last surveys share their neighbour's.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import scipy

from fishway.estimators.diagnostics import Diagnostics
from fishway.estimators.estimate import Estimate, Floats, Ints, Status
from fishway.estimators.sampling import Effort, sample_posterior
from fishway.estimators.spawners.carcass_periods import CarcassPeriods

MODELS = ("sst", "stt", "tst", "ttt")
MIN_PERIODS = 3
MIN_RECAPTURES = 10
LIMIT_PER_CARCASS_HANDLED = 20
MIN_BAYESIAN_P = 0.025
EFFORT = Effort(tune=300, target_accept=0.9)


@dataclass(frozen=True)
class JollySeberFit:
    """Arrays are shaped (draw, period). `entries` adds up to the abundance in every draw."""

    abundance: Estimate
    entries: Floats
    capture: Floats
    persistence: Floats
    bayesian_p: float
    mean_deviance: float
    effective_parameters: float
    diagnostics: Diagnostics

    @property
    def dic(self) -> float:
        return self.mean_deviance + self.effective_parameters


def why_not_estimable(periods: CarcassPeriods) -> str | None:
    if not periods.marked.any():
        return "No tagged carcass was recovered."
    if len(periods) < MIN_PERIODS:
        return (
            f"Only {len(periods)} period(s) remain once thin ones are pooled; "
            f"the Jolly-Seber model needs {MIN_PERIODS}."
        )
    return None


def fit_jolly_seber(periods: CarcassPeriods, model: str, rng: np.random.Generator) -> JollySeberFit:
    """Fit one of `MODELS`. Ask `why_not_estimable` first: a study that is too thin raises."""
    # Numba takes a second to import, which a basin without carcass tagging need not pay.
    from fishway.estimators.spawners.jolly_seber_density import entry, log_density, unfold

    if why := why_not_estimable(periods):
        raise ValueError(why)
    data = density_arguments(periods, model)
    _, slots, limit = data
    start = np.concatenate([np.zeros(slots.max() + 1), np.log(periods.unmarked + 0.5)])

    def watched(positions: Floats) -> Floats:
        """The abundance, and every rate."""
        entries = rates_at(unfold(positions, slots), slots)[2]
        return np.column_stack([entries.sum(axis=1), positions[:, : slots.max() + 1]])

    posterior = sample_posterior(
        log_density, data, start, rng, monitor=watched, effort=EFFORT, entry=entry
    )
    capture, persistence, entries = rates_at(unfold(posterior.positions, slots), slots)
    catch, seen_again, seen_now = expectations(capture, persistence, entries)

    expected_total = entries.sum(axis=1)
    total = periods.unmarked.sum() + rng.poisson(np.maximum(expected_total - catch.sum(axis=1), 0))
    bayesian_p = _bayesian_p(periods, seen_again, seen_now, rng)
    mean_deviance = _deviance(periods, catch, seen_again, seen_now).mean()
    at_mean = _deviance(periods, *(part.mean(axis=0) for part in (catch, seen_again, seen_now)))
    abundance = Estimate.from_draws(f"jolly_seber_{model}", total.astype(float))
    return JollySeberFit(
        abundance=posterior.diagnostics.judge(_judge(abundance, periods, limit, bayesian_p)),
        entries=entries * (total / expected_total)[:, None],
        capture=capture,
        persistence=persistence,
        bayesian_p=bayesian_p,
        mean_deviance=float(mean_deviance),
        effective_parameters=float(mean_deviance - at_mean),
        diagnostics=posterior.diagnostics,
    )


def density_arguments(periods: CarcassPeriods, model: str) -> tuple[Floats, Ints, float]:
    """The counts, each period's place among the rates, and the prior's upper limit."""
    if model not in MODELS:
        raise ValueError(f"the model must be one of {', '.join(MODELS)}, not {model!r}")
    period = np.arange(len(periods))
    capture = np.clip(period - 1, 0, len(periods) - 3) * (model[0] == "t")
    persistence = np.minimum(period, len(periods) - 2) * (model[1] == "t")
    counts = np.array(
        [periods.unmarked, periods.marked, periods.released, periods.recaptured_later,
         periods.missed],
        dtype=float,
    )  # fmt: skip
    slots = np.array([capture, capture.max() + 1 + persistence])
    return counts, slots, float(LIMIT_PER_CARCASS_HANDLED * periods.unmarked.sum())


def expectations(
    capture: Floats, persistence: Floats, entries: Floats
) -> tuple[Floats, Floats, Floats]:
    """The expected untagged catch, and lambda and tau of the two binomials, by draw and period."""
    present, seen_again = entries * _lasting_share(persistence), np.zeros_like(capture)
    escape = 1 - capture
    for i in range(capture.shape[1] - 1):
        present[:, i + 1] += present[:, i] * escape[:, i] * persistence[:, i]
    for i in reversed(range(capture.shape[1] - 1)):
        found = capture[:, i + 1] + escape[:, i + 1] * seen_again[:, i + 1]
        seen_again[:, i] = persistence[:, i] * found
    return present * capture, seen_again, capture / (capture + escape * seen_again)


def _lasting_share(persistence: Floats) -> Floats:
    """Of the carcasses that enter before each survey, the share still there when it is made."""
    return np.column_stack([np.ones(len(persistence)), scipy.special.exprel(np.log(persistence))])


def rates_at(positions: Floats, slots: Ints) -> tuple[Floats, Floats, Floats]:
    """Capture, persistence and expected entries at each unfolded position."""
    capture = scipy.special.expit(positions[:, slots[0]])
    persistence = scipy.special.expit(positions[:, slots[1, :-1]])
    entrants_caught = np.exp(positions[:, -slots.shape[1] :])
    return capture, persistence, entrants_caught / capture / _lasting_share(persistence)


def _deviance(
    periods: CarcassPeriods, catch: Floats, seen_again: Floats, seen_now: Floats
) -> Floats:
    log_likelihood = (
        scipy.stats.poisson.logpmf(periods.unmarked, catch)
        + scipy.stats.binom.logpmf(periods.marked, periods.marked + periods.missed, seen_now)
    ).sum(axis=-1) + scipy.stats.binom.logpmf(
        periods.recaptured_later[:-1], periods.released[:-1], seen_again[..., :-1]
    ).sum(axis=-1)
    return -2 * log_likelihood


def _bayesian_p(
    periods: CarcassPeriods, seen_again: Floats, seen_now: Floats, rng: np.random.Generator
) -> float:
    """How often replicated recaptures fit worse than the real ones, by Freeman-Tukey distance."""
    trials = np.concatenate([periods.released, periods.marked + periods.missed])
    observed = np.concatenate([periods.recaptured_later, periods.marked])
    chances = np.hstack([seen_again, seen_now])

    def distance(counts: Ints) -> Floats:
        return ((np.sqrt(counts) - np.sqrt(trials * chances)) ** 2).sum(axis=1)

    return float(np.mean(distance(rng.binomial(trials, chances)) >= distance(observed)))


def _judge(
    abundance: Estimate, periods: CarcassPeriods, limit: float, bayesian_p: float
) -> Estimate:
    if (recovered := periods.marked.sum()) < MIN_RECAPTURES:
        seen = f"Only {recovered} tags were recovered."
        abundance = abundance.marked(Status.WEAK, seen, "few_recaptures")
    if bayesian_p < MIN_BAYESIAN_P:
        seen = f"The model fits the recoveries badly (Bayesian p {bayesian_p:.3f})."
        abundance = abundance.marked(Status.WEAK, seen, "poor_fit")
    if (abundance.upper or 0) > limit / 2:
        seen = "The upper limit is set by the prior, not the data."
        abundance = abundance.marked(Status.WEAK, seen, "not_identified")
    return abundance
