"""Every subset of a regression's terms, ranked by AICc and averaged."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from fishway.estimators.estimate import Floats
from fishway.estimators.model_averaging import AveragedTerm, aicc, akaike_weights, average_terms
from fishway.estimators.river.mixed_model import MixedFit, MixedModel

INTERCEPT = "intercept"
# A term named `flow_squared` enters a model only beside `flow`.
SQUARED = "_squared"


@dataclass(frozen=True)
class Subset:
    terms: tuple[str, ...]
    columns: tuple[int, ...]
    fit: MixedFit
    aicc: float
    weight: float

    @property
    def aic(self) -> float:
        return 2 * (self.fit.parameters - self.fit.log_likelihood)


def fit_all_subsets(model: MixedModel, names: Sequence[str]) -> list[Subset]:
    """Best first. The model's design is an intercept and then one column for each name."""
    fits = []
    for terms in _subsets(names):
        columns = (0, *(1 + names.index(term) for term in terms))
        fit = model.fit(columns)
        criterion = aicc(fit.log_likelihood, fit.parameters, model.observations)
        if np.isfinite(criterion):
            fits.append((terms, columns, fit, criterion))
    fits.sort(key=lambda entry: entry[-1])
    weights = akaike_weights([entry[-1] for entry in fits])
    return [Subset(*entry, float(weight)) for entry, weight in zip(fits, weights, strict=True)]


def average_subsets(subsets: Sequence[Subset], observations: int) -> dict[str, AveragedTerm]:
    """Averaged coefficients. Variances are scaled by n / (n - p), as least squares does."""
    models = []
    for subset in subsets:
        inflation = observations / (observations - len(subset.columns))
        errors = np.sqrt(inflation * np.diag(subset.fit.covariance))
        pairs = zip(subset.fit.coefficients, errors, strict=True)
        models.append(dict(zip((INTERCEPT, *subset.terms), pairs, strict=True)))
    return average_terms([subset.weight for subset in subsets], models)


def averaged_fit(model: MixedModel, subsets: Sequence[Subset]) -> Floats:
    fitted = [subset.weight * model.fitted(subset.columns, subset.fit) for subset in subsets]
    return np.asarray(np.sum(fitted, axis=0))


def select_forward(subsets: Sequence[Subset]) -> Subset:
    """Add the term that lowers AIC most, until none does."""
    current = min(subsets, key=lambda subset: len(subset.terms))
    while larger := [subset for subset in subsets if _adds_one(subset, current)]:
        best = min(larger, key=lambda subset: subset.aic)
        if best.aic >= current.aic:
            break
        current = best
    return current


def select_backward(subsets: Sequence[Subset], tolerated_rise: float = 2.0) -> Subset:
    """Drop the term that matters least, until dropping any would raise AIC by too much."""
    current = max(subsets, key=lambda subset: (len(subset.terms), -subset.aic))
    while smaller := [subset for subset in subsets if _adds_one(current, subset)]:
        best = min(smaller, key=lambda subset: subset.aic)
        if best.aic > current.aic + tolerated_rise:
            break
        current = best
    return current


def _adds_one(larger: Subset, smaller: Subset) -> bool:
    return len(larger.terms) == len(smaller.terms) + 1 and set(smaller.terms) < set(larger.terms)


def _subsets(names: Sequence[str]) -> Iterator[tuple[str, ...]]:
    for size in range(len(names) + 1):
        for terms in combinations(names, size):
            linear = (term.removesuffix(SQUARED) for term in terms)
            if all(term in terms or term not in names for term in linear):
                yield terms
