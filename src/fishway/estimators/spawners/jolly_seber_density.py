"""The log posterior of the super-population Jolly-Seber model, with its gradient.

`counts` has the rows u, m, R, r and z. `slots` gives each period's place in the position for its
capture probability (row 0) and its persistence (row 1).

A survey cannot carry over more untagged carcasses than the next one holds. That puts a cliff in
the posterior, on which a sampler diverges. Where a rate varies with time, the cliff is folded into
it: a folded position holds each survey's whole log expected catch, and a version of the rate that
can never overfill the next survey. Folding changes the coordinates, not the posterior.
"""

from __future__ import annotations

import numpy as np
from numba import carray

from fishway.estimators.estimate import Floats, Ints
from fishway.estimators.kernels import kernel
from fishway.estimators.native_density import Pointer, hand_back, matrix, number

# The prior's upper limit falls off as this power, since a sheer edge would stop the sampler.
LIMIT_STEEPNESS = 20


@kernel(error_model="numpy")
def unfolded_log_density(
    position: Floats, counts: Floats, slots: Ints, limit: float
) -> tuple[float, Floats]:
    """At logit capture, logit persistence, and each survey's log expected catch of new entrants.

    The data fix that catch whatever capture is, so it gives a rounder posterior than entries do.
    """
    unmarked, marked, released = counts[0], counts[1], counts[2]
    recaptured, missed = counts[3], counts[4]
    periods = counts.shape[1]
    rates = position.size - periods
    gradient = np.zeros(position.size)
    work = np.zeros((8, position.size))
    rate, complement, d_rate = work[0], work[1], work[2]
    arrived, entered, present, seen_again, found = work[3], work[4], work[5], work[6], work[7]

    value = 0.0
    for k in range(rates):
        odds = np.exp(position[k])
        rate[k], complement[k] = odds / (1 + odds), 1 / (1 + odds)
        value += 0.5 * np.log(rate[k] * complement[k])
        gradient[k] = 0.5 - rate[k]

    # Untagged carcasses, forward in time.
    total = 0.0
    for i in range(periods):
        capture = rate[slots[0, i]]
        arrived[i] = entered[i] = present[i] = np.exp(position[rates + i]) / capture
        if i > 0:
            k = slots[1, i - 1]
            entered[i] *= np.log1p(complement[k] / rate[k]) / complement[k]
            present[i] += present[i - 1] * complement[slots[0, i - 1]] * rate[k]
        total += entered[i]
        value += unmarked[i] * np.log(present[i] * capture) - present[i] * capture
        value += np.log(entered[i])
    excess = (total / limit) ** LIMIT_STEEPNESS
    value -= (periods - 1) * np.log(total) + np.log1p(excess)
    d_total = -(periods - 1 + LIMIT_STEEPNESS * excess / (1 + excess)) / total

    d_present = 0.0
    for i in range(periods - 1, -1, -1):
        j = slots[0, i]
        if i < periods - 1:
            k = slots[1, i]
            d_rate[j] -= d_present * present[i] * rate[k]
            d_rate[k] += d_present * present[i] * complement[j]
            d_present *= complement[j] * rate[k]
        d_present += unmarked[i] / present[i] - rate[j]
        d_log_entered = 1 + d_total * entered[i]
        gradient[rates + i] = d_present * arrived[i] + d_log_entered
        d_rate[j] += (unmarked[i] - gradient[rates + i]) / rate[j] - present[i]
        if i > 0:
            k = slots[1, i - 1]
            gradient[k] += d_log_entered * (rate[k] - arrived[i] / entered[i])

    # Tagged carcasses. `found[i]` is the chance that one present at i is seen then or later.
    for i in range(periods - 1, -1, -1):
        if i < periods - 1:
            seen_again[i] = rate[slots[1, i]] * found[i + 1]
        found[i] = rate[slots[0, i]] + complement[slots[0, i]] * seen_again[i]

    d_found = 0.0
    for i in range(periods - 1):
        j, k = slots[0, i], slots[1, i]
        again, never = recaptured[i] + missed[i], released[i] - recaptured[i]
        value += marked[i] * np.log(rate[j] / found[i])
        value += missed[i] * np.log(complement[j] / found[i])
        value += again * np.log(seen_again[i]) + never * np.log(1 - seen_again[i])
        gradient[j] += marked[i] * complement[j] - missed[i] * rate[j]
        d_found -= (marked[i] + missed[i]) / found[i]
        d_rate[j] += d_found * (1 - seen_again[i])
        d_again = d_found * complement[j] + again / seen_again[i] - never / (1 - seen_again[i])
        d_rate[k] += d_again * found[i + 1]
        d_found = d_again * rate[k]
    d_rate[slots[0, periods - 1]] += d_found

    for k in range(rates):
        gradient[k] += d_rate[k] * rate[k] * complement[k]
    return value, gradient


@kernel(error_model="numpy")
def _unfold_persistence(position: Floats, slots: Ints) -> tuple[Floats, Floats]:
    """Undo logit(persistence) - log(1 - the share of the next catch that was carried over).

    Also returns, by period, the persistence, that share, and the capture probability.
    """
    periods = slots.shape[1]
    rates = position.size - periods
    unfolded, shares = position.copy(), np.empty((3, periods))
    for i in range(periods):
        shares[2, i] = 1 / (1 + np.exp(-position[slots[0, i]]))
    for i in range(periods - 1):
        k, now = slots[1, i], rates + i
        left = np.exp(position[now] - position[now + 1] - position[slots[0, i]]) * shares[2, i + 1]
        slack = np.exp(-position[k])
        root = np.sqrt((1 - left) ** 2 + slack * (slack + 2 + 2 * left))
        persistence = 2 / (1 + left + slack + root)
        shares[0, i], shares[1, i] = persistence, persistence * left
        unfolded[k] = np.log(persistence / (1 - persistence))
        unfolded[now + 1] += unfolded[k] - position[k]
    return unfolded, shares


@kernel(error_model="numpy")
def _folded_on_persistence(
    position: Floats, counts: Floats, slots: Ints, limit: float
) -> tuple[float, Floats]:
    """For the models whose persistence varies with time."""
    periods = slots.shape[1]
    unfolded, shares = _unfold_persistence(position, slots)
    value, inner = unfolded_log_density(unfolded, counts, slots, limit)
    gradient = inner.copy()
    for i in range(periods - 1):
        k, now = slots[1, i], position.size - periods + i
        persistence, carried = shares[0, i], shares[1, i]
        stretch = 1 / (1 - persistence * carried)
        value += np.log(stretch)
        d_logit = inner[k] + inner[now + 1] + 2 * (1 - persistence) * (stretch - 1)
        d_log_left = stretch - 1 - d_logit * carried * stretch
        gradient[k] = d_logit * (1 - carried) * stretch - inner[now + 1]
        gradient[now] += d_log_left
        gradient[now + 1] -= d_log_left
        gradient[slots[0, i]] -= d_log_left
        gradient[slots[0, i + 1]] += d_log_left * (1 - shares[2, i + 1])
    return value, gradient


@kernel(error_model="numpy")
def _unfold_capture(position: Floats, slots: Ints) -> tuple[Floats, Floats]:
    """Undo log(the odds of capture - the least odds that would not overfill the next survey).

    Also returns the same three rows as `_unfold_persistence`.
    """
    periods = slots.shape[1]
    rates = position.size - periods
    unfolded, shares = position.copy(), np.empty((3, periods))
    shares[0] = 1 / (1 + np.exp(-position[slots[1, 0]]))
    # The first and last surveys share a neighbour's rate, so their intervals have none to fold.
    for i in range(periods - 3, 0, -1):
        j, now = slots[0, i], rates + i
        shares[2, i + 1] = 1 / (1 + np.exp(-unfolded[j + 1]))
        least = shares[0, i] * shares[2, i + 1] * np.exp(position[now] - position[now + 1])
        odds = least + np.exp(position[j])
        shares[1, i] = least / odds
        unfolded[j] = np.log(odds)
        unfolded[now + 1] += position[j] - unfolded[j]
    return unfolded, shares


@kernel(error_model="numpy")
def _folded_on_capture(
    position: Floats, counts: Floats, slots: Ints, limit: float
) -> tuple[float, Floats]:
    """For the model in which only capture varies with time. This fold preserves volume."""
    periods = slots.shape[1]
    unfolded, shares = _unfold_capture(position, slots)
    value, inner = unfolded_log_density(unfolded, counts, slots, limit)
    gradient = inner.copy()
    for i in range(1, periods - 2):
        j, now = slots[0, i], position.size - periods + i
        d_log_least = (gradient[j] - inner[now + 1]) * shares[1, i]
        gradient[j] -= d_log_least
        gradient[j + 1] += d_log_least * (1 - shares[2, i + 1])
        gradient[slots[1, i]] += d_log_least * (1 - shares[0, i])
        gradient[now] += d_log_least
        gradient[now + 1] -= d_log_least
    return value, gradient


@kernel(error_model="numpy")
def log_density(
    position: Floats, counts: Floats, slots: Ints, limit: float
) -> tuple[float, Floats]:
    """At a position folded on whichever rate varies with time."""
    if slots[1, -1] > slots[1, 0]:
        return _folded_on_persistence(position, counts, slots, limit)
    if slots[0, -1] > slots[0, 0]:
        return _folded_on_capture(position, counts, slots, limit)
    return unfolded_log_density(position, counts, slots, limit)


def unfold(positions: Floats, slots: Ints) -> Floats:
    """Positions of `log_density`, one a row, as `unfolded_log_density` reads them."""
    if slots[1, -1] > slots[1, 0]:
        return np.array([_unfold_persistence(position, slots)[0] for position in positions])
    if slots[0, -1] > slots[0, 0]:
        return np.array([_unfold_capture(position, slots)[0] for position in positions])
    return positions


def entry(size: int, position: Pointer, gradient: Pointer, value: Pointer, data: Pointer) -> int:
    slots = matrix(data, 1).astype(np.int64)
    result = log_density(carray(position, size), matrix(data, 0), slots, number(data, 2))
    return hand_back(result, gradient, value)
