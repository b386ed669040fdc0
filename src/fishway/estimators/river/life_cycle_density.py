"""The log density of the multistate m-array, with its gradient.

A fish seen again contributes a product of probabilities and their complements, so those cells
collapse to two exponents for each parameter. Only the fish never seen again need the tree.
"""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from numba import carray

from fishway.estimators.estimate import Bools, Floats, Ints
from fishway.estimators.kernels import kernel
from fishway.estimators.native_density import Pointer, cube, hand_back, number

# Each beta shape is Gamma(0.01, 0.01), cut to lie between 1 and 10.
SHAPE_PRIOR = 0.01
LOG_MAX_SHAPE = math.log(10.0)


class LifeCycleData(NamedTuple):
    # By parameter. `family` is -1 for one with the fixed prior Beta(shape, shape).
    successes: Floats
    failures: Floats
    family: Ints
    shape: float
    # By node, parents first. `detection` is -1 where it is the fixed value.
    parent: Ints
    transition: Ints
    is_complement: Bools
    detection: Ints
    fixed_detection: Floats
    never_seen_again: Floats


@kernel(error_model="numpy")
def _digamma(value: float) -> float:
    """For arguments of 1 or more: ten steps of the recurrence, then the asymptotic series."""
    total = 0.0
    for step in range(10):
        total -= 1 / (value + step)
    far = value + 10
    square = 1 / far**2
    return total + np.log(far) - 0.5 / far - square * (1 / 12 - square * (1 / 120 - square / 252))


@kernel(error_model="numpy")
def _never_seen(probability: Floats, data: LifeCycleData) -> tuple[float, Floats]:
    """The log probability of the fish never seen again, and its slope in each probability."""
    nodes = len(data.parent)
    seen_later, reached, detected = np.zeros(nodes), np.empty(nodes), np.empty(nodes)
    for node in range(nodes - 1, -1, -1):
        if data.parent[node] >= 0:
            moved = probability[data.transition[node]]
            reached[node] = 1 - moved if data.is_complement[node] else moved
            index = data.detection[node]
            detected[node] = probability[index] if index >= 0 else data.fixed_detection[node]
            seen = detected[node] + (1 - detected[node]) * seen_later[node]
            seen_later[data.parent[node]] += reached[node] * seen

    value, slope, by_seen_later = 0.0, np.zeros(len(probability)), np.zeros(nodes)
    for node in range(nodes):
        if data.never_seen_again[node] > 0:
            value += data.never_seen_again[node] * np.log(1 - seen_later[node])
            by_seen_later[node] = -data.never_seen_again[node] / (1 - seen_later[node])
        if data.parent[node] >= 0:
            pull = by_seen_later[data.parent[node]]
            by_seen_later[node] += pull * reached[node] * (1 - detected[node])
            seen = detected[node] + (1 - detected[node]) * seen_later[node]
            slope[data.transition[node]] += (
                -pull * seen if data.is_complement[node] else pull * seen
            )
            if data.detection[node] >= 0:
                slope[data.detection[node]] += pull * reached[node] * (1 - seen_later[node])
    return value, slope


@kernel(error_model="numpy")
def _probabilities(logits: Floats) -> tuple[Floats, Floats]:
    """Each probability and its logarithm."""
    probability, logarithm = np.empty(len(logits)), np.empty(len(logits))
    for index in range(len(logits)):
        probability[index] = 1 / (1 + np.exp(-logits[index]))
        logarithm[index] = np.log(probability[index])
    return probability, logarithm


@kernel(error_model="numpy")
def log_likelihood(logits: Floats, data: LifeCycleData) -> float:
    """Without the multinomial coefficients and the terms of known detection probabilities."""
    probability, logarithm = _probabilities(logits)
    value = _never_seen(probability, data)[0]
    for index in range(len(logits)):
        trials = data.successes[index] + data.failures[index]
        value += trials * logarithm[index] - data.failures[index] * logits[index]
    return value


@kernel(error_model="numpy")
def log_density(position: Floats, *fields: Any) -> tuple[float, Floats]:
    """Position: each probability's logit, then two transformed beta shapes for each family."""
    data = LifeCycleData(*fields)
    count = len(data.family)
    probability, logarithm = _probabilities(position[:count])
    value, slope = _never_seen(probability, data)

    share, log_share = _probabilities(position[count:])
    shapes, by_shape = np.empty(len(share)), np.zeros(len(share))
    for index in range(len(share)):
        shapes[index] = np.exp(LOG_MAX_SHAPE * share[index])
    members = np.zeros(len(share))
    gradient = np.empty(len(position))
    for index in range(count):
        chance, log_failure = probability[index], logarithm[index] - position[index]
        first = second = data.shape
        if data.family[index] >= 0:
            at = 2 * data.family[index]
            first, second = shapes[at], shapes[at + 1]
            by_shape[at] += logarithm[index]
            by_shape[at + 1] += log_failure
            members[at] += 1
        first, second = first + data.successes[index], second + data.failures[index]
        value += first * logarithm[index] + second * log_failure
        gradient[index] = (first + slope[index] * chance) * (1 - chance) - second * chance

    for at in range(0, len(share), 2):
        total = shapes[at] + shapes[at + 1]
        value += members[at] * math.lgamma(total)
        for index in range(at, at + 2):
            shape, inside = shapes[index], share[index]
            value += SHAPE_PRIOR * (LOG_MAX_SHAPE * inside - shape) - members[at] * math.lgamma(
                shape
            )
            value += 2 * log_share[index] - position[count + index]
            pull = by_shape[index] + members[at] * (_digamma(total) - _digamma(shape))
            by_log_shape = pull * shape + SHAPE_PRIOR * (1 - shape)
            stretch = LOG_MAX_SHAPE * inside * (1 - inside)
            gradient[count + index] = by_log_shape * stretch + 1 - 2 * inside
    return value, gradient


def entry(size: int, position: Pointer, gradient: Pointer, value: Pointer, data: Pointer) -> int:
    """`log_density` for the sampler, with the fields of `LifeCycleData` in their order."""
    result = log_density(
        carray(position, size),
        cube(data, 0).ravel(),
        cube(data, 1).ravel(),
        cube(data, 2).ravel().astype(np.int64),
        number(data, 3),
        cube(data, 4).ravel().astype(np.int64),
        cube(data, 5).ravel().astype(np.int64),
        cube(data, 6).ravel().astype(np.bool_),
        cube(data, 7).ravel().astype(np.int64),
        cube(data, 8).ravel(),
        cube(data, 9).ravel(),
    )
    return hand_back(result, gradient, value)
