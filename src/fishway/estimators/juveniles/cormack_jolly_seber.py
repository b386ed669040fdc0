"""Cormack-Jolly-Seber survival down a chain of occasions, from m-arrays.

Occasion 0 is the release. A fish survives each reach, and is detected at each later occasion,
with probabilities that differ by reach and occasion but not by fish. In the last reach only the
product of survival and detection can be known.

With K occasions an m-array is shaped (..., K - 1, K). Row i holds the fish released at occasion
i; column j those next detected at occasion j + 1; the last column those never seen again. A fish
removed at an occasion counts as detected there and is in no later row. Leading axes (bootstrap
replicates, cohorts) are kept in every result, and what the data cannot tell is NaN.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fishway.estimators.estimate import Bools, Floats
from fishway.estimators.juveniles.cjs_likelihood import (
    SMALLEST,
    Binomials,
    expected_shares,
    maximise,
)

MISSED, DETECTED, REMOVED = 0, 1, 2


@dataclass(frozen=True)
class SurvivalFit:
    """`parameters` and `shares` hold arbitrary values where the data are silent; the rest, NaN."""

    data: Binomials
    parameters: Floats
    shares: Floats
    converged: Bools

    @property
    def survival(self) -> Floats:
        """(..., K - 2): entry i is survival from occasion i to i + 1."""
        return self._by_reach([(end - 1, end) for end in range(1, self.data.reaches)])

    @property
    def cumulative_survival(self) -> Floats:
        """(..., K - 2): entry i is survival from release to occasion i + 1."""
        return self._by_reach([(0, end) for end in range(1, self.data.reaches)])

    @property
    def detection(self) -> Floats:
        """(..., K - 2): entry i is the probability of detection at occasion i + 1."""
        reaches = self.data.reaches
        unseen = (self.data.successes[..., reaches:] == 0) & (self.data.trials[..., reaches:] > 0)
        known = np.where(self._is_measured, self.parameters[..., reaches:], np.nan)
        return np.where(unseen, 0.0, known)

    @property
    def last_product(self) -> Floats:
        """Survival through the last reach times detection at its end."""
        last = self.data.reaches - 1
        return np.where(self.data.trials[..., last] > 0, self.parameters[..., last], np.nan)

    def survival_between(self, start: int, end: int) -> Floats:
        """Survival from one occasion to a later one, across any that detected nothing."""
        reaches = self.data.reaches
        if not 0 <= start < end < reaches:
            raise ValueError(f"survival is known between occasions 0 and {reaches - 1} only")
        released = self.data.trials[..., :reaches]
        detected = self.data.successes[..., reaches:]
        # Where every fish detected was removed, removal cannot be told from death.
        passable = (released[..., start + 1 : end] > 0) | (detected[..., start : end - 1] == 0)
        known = (released[..., start] > 0) & self._is_measured[..., end - 1] & passable.all(axis=-1)
        return np.where(known, self.parameters[..., start:end].prod(axis=-1), np.nan)

    def se_between(self, start: int, end: int) -> Floats:
        """The standard error of `survival_between`, with the reaches' covariances."""
        block = self.log_covariance()[..., start:end, start:end]
        return self.survival_between(start, end) * np.sqrt(np.abs(block.sum(axis=(-2, -1))))

    def covariance(self) -> Floats:
        """(..., K - 2, K - 2): the covariance of `survival`, before any overdispersion."""
        inner, survival = self.data.reaches - 1, self.survival
        scale = survival[..., :, None] * survival[..., None, :]
        return np.asarray(self.log_covariance()[..., :inner, :inner] * scale)

    def log_covariance(self) -> Floats:
        """The inverse information of the log parameters. One at its bound still counts as free."""
        size = self.parameters.shape[-1]
        logs = np.log(np.maximum(self.parameters, SMALLEST)).reshape(-1, size)
        slopes = np.linalg.pinv(expected_shares(logs)[1]).reshape(*self.parameters.shape, size)
        expected = self.shares * self.data.trials
        variance = np.divide(
            1 - self.shares, expected, out=np.zeros_like(expected), where=expected > 1e-6
        )
        return np.asarray((slopes * variance[..., None, :]) @ np.swapaxes(slopes, -1, -2), float)

    @property
    def _is_measured(self) -> Bools:
        """Whether fish were released at each inner occasion, and any fish seen beyond it."""
        reaches, successes, trials = self.data.reaches, self.data.successes, self.data.trials
        missed = trials[..., reaches:] - successes[..., reaches:]
        return (
            (trials[..., 1:reaches] > 0)
            & (trials[..., reaches:] > 0)
            & (successes[..., 1:reaches] + missed > 0)
            & np.isfinite(self.parameters[..., : reaches - 1])
        )

    def _by_reach(self, spans: list[tuple[int, int]]) -> Floats:
        values = np.empty((*self.parameters.shape[:-1], len(spans)))
        for index, span in enumerate(spans):
            values[..., index] = self.survival_between(*span)
        return values


def m_array(histories: ArrayLike, counts: ArrayLike) -> Floats:
    """M-arrays from distinct histories (H, K) and their frequencies (..., H).

    A history holds MISSED, DETECTED or REMOVED by occasion. It starts at its first detection,
    and whatever follows a removal is ignored.
    """
    codes = np.asarray(histories)
    occasions = codes.shape[1]
    cells = np.zeros((len(codes), occasions - 1, occasions))
    for cell, history in zip(cells, codes, strict=True):
        seen = np.flatnonzero(history != MISSED)
        for release, following in zip(seen, [*seen[1:], occasions], strict=False):
            if history[release] == REMOVED or release == occasions - 1:
                break
            cell[release, following - 1] = 1
    return np.tensordot(np.asarray(counts, dtype=float), cells, axes=1)


def m_array_from_cells(
    release_occasion: ArrayLike, next_occasion: ArrayLike, fish: ArrayLike, occasions: int
) -> Floats:
    """One m-array from the rows of the `m_array` SQL macro. NaN means never seen again."""
    following = np.nan_to_num(np.asarray(next_occasion, dtype=float), nan=occasions).astype(int)
    counts = np.zeros((occasions, occasions))
    np.add.at(counts, (np.asarray(release_occasion, dtype=int), following - 1), fish)
    return counts[:-1]


def closed_form(m_arrays: ArrayLike) -> SurvivalFit:
    """The unconstrained maximum (the identity link), in which survival can exceed 1."""
    data = Binomials.of(_checked(m_arrays))
    shares = _observed_shares(data)
    with np.errstate(divide="ignore", invalid="ignore"):
        parameters = _solve(shares, data.reaches)
    parameters[~np.isfinite(parameters)] = np.nan
    return SurvivalFit(data, parameters, shares, np.ones(shares.shape[:-1], dtype=bool))


def bounded(m_arrays: ArrayLike) -> SurvivalFit:
    """The maximum with survival at most 1 (as by a logit link): the closed form where it holds."""
    free = closed_form(m_arrays)
    shape = free.parameters.shape
    parameters, shares, successes, trials = (
        values.reshape(-1, shape[-1])
        for values in (free.parameters, free.shares, free.data.successes, free.data.trials)
    )
    converged = np.ones(len(parameters), dtype=bool)
    outside = np.flatnonzero(~(parameters <= 1).all(axis=1))
    if outside.size:
        data = Binomials(successes, trials).take(outside)
        start = _solve((data.successes + 0.25) / (data.trials + 0.5), data.reaches)
        logs, converged[outside] = maximise(data, np.log(start))
        parameters[outside], shares[outside] = np.exp(logs), expected_shares(logs)[0]
    return SurvivalFit(
        free.data, parameters.reshape(shape), shares.reshape(shape), converged.reshape(shape[:-1])
    )


def _checked(m_arrays: ArrayLike) -> Floats:
    counts = np.asarray(m_arrays, dtype=float)
    if counts.ndim < 2 or counts.shape[-2] < 1 or counts.shape[-1] != counts.shape[-2] + 1:
        raise ValueError("an m-array needs one more column than rows, for fish never seen again")
    if not (counts >= 0).all() or np.tril(counts, -1).any():
        raise ValueError("an m-array holds counts of fish detected after their release")
    return counts


def _observed_shares(data: Binomials) -> Floats:
    # A share with no trials cancels out of everything that is reported.
    empty = np.full_like(data.trials, 0.5)
    return np.divide(data.successes, data.trials, out=empty, where=data.trials > 0)


def _solve(shares: Floats, reaches: int) -> Floats:
    """The parameters that give exactly these binomial probabilities."""
    seen_again, detected = shares[..., :reaches], shares[..., reaches:]
    alive_per_known = detected + (1 - detected) / seen_again[..., 1:]
    survival = seen_again[..., :-1] * alive_per_known
    return np.concatenate([survival, seen_again[..., -1:], detected / alive_per_known], axis=-1)
