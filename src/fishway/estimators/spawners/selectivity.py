"""Whether a tagged fish's chance of recovery depends on its size, sex or origin.

Every subset of the traits is the main effects of one logistic regression, and the regressions are
ranked by AICc. Recovery is taken as even when the model with no trait is within 2 of the best.
"""

from __future__ import annotations

import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from fishway.estimators.estimate import Bools, Floats
from fishway.estimators.model_averaging import aicc, akaike_weights

SUPPORTED_WITHIN = 2.0
MIN_FISH = 10


@dataclass(frozen=True)
class RecoveryModel:
    traits: tuple[str, ...]
    aicc: float
    delta_aicc: float
    weight: float


def rank_recovery_models(recovered: Bools, traits: Mapping[str, Floats]) -> list[RecoveryModel]:
    """The models, best first; none where there is nothing to test.

    A trait is NaN where unknown. One known for fewer than half the fish is left out, and then so
    is any fish that lacks a remaining trait, since AICc compares fits to the same fish.
    """
    usable = {
        name: trait for name, trait in traits.items() if 2 * np.isnan(trait).sum() < len(trait)
    }
    if not usable:
        return []
    complete = ~np.isnan(list(usable.values())).any(axis=0)
    recovered = recovered[complete]
    if len(recovered) < MIN_FISH or recovered.all() or not recovered.any():
        return []
    usable = {name: trait[complete] for name, trait in usable.items() if np.ptp(trait[complete])}
    if not usable:
        return []

    subsets = [names for size in range(len(usable) + 1) for names in combinations(usable, size)]
    criteria = np.array([_aicc(recovered, [usable[name] for name in names]) for names in subsets])
    models = [
        RecoveryModel(names, float(criterion), float(criterion - criteria.min()), float(weight))
        for names, criterion, weight in zip(
            subsets, criteria, akaike_weights(criteria), strict=True
        )
    ]
    return sorted(models, key=lambda model: model.aicc)


def selective_traits(models: list[RecoveryModel]) -> tuple[str, ...]:
    """The traits of the best model, or none if recovery may be taken as even."""
    if all(model.traits or model.delta_aicc >= SUPPORTED_WITHIN for model in models) and models:
        return models[0].traits
    return ()


def _aicc(recovered: Bools, traits: list[Floats]) -> float:
    # statsmodels takes a second to import, and only studies with tag records need it.
    from statsmodels.genmod.families import Binomial
    from statsmodels.genmod.generalized_linear_model import GLM
    from statsmodels.tools.sm_exceptions import PerfectSeparationWarning

    scaled = [(trait - trait.mean()) / trait.std() for trait in traits]
    design = np.column_stack([np.ones(len(recovered)), *scaled])
    # With separation the coefficients diverge, but the likelihood still has its limit.
    with warnings.catch_warnings(), np.errstate(over="ignore"):
        warnings.simplefilter("ignore", PerfectSeparationWarning)
        fit = GLM(recovered.astype(float), design, family=Binomial()).fit()
    return float(aicc(fit.llf, design.shape[1], len(recovered)))
