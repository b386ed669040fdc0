"""How the benefit of transport falls as in-river survival rises.

ln(TIR) is regressed on ln(S_R), species and their interaction by least squares. The five candidate
models are weighted by AICc, with the variance counted as a parameter, and their coefficients are
averaged with absent terms at zero. The break-even point is the S_R at which the averaged line gives
a TIR of 1; its limits are where the line's confidence band does.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri, stdtrit

from fishway.estimators import model_averaging
from fishway.estimators.estimate import Estimate, Floats, Status

METHOD = "aicc_averaged_least_squares"
PREDICTION = "tir_prediction_line"
FEWEST_YEARS, SURVIVAL_STEPS = 5, 20
SLOPE, SPECIES, INTERACTION = "ln_s_r", "species", "ln_s_r:species"
CANDIDATES = (
    (SLOPE,),
    (SLOPE, INTERACTION),
    (SLOPE, SPECIES),
    (SLOPE, SPECIES, INTERACTION),
    (SPECIES,),
)
# With one species, the only alternative to a slope is none.
ONE_SPECIES_CANDIDATES = ((SLOPE,), ())


@dataclass(frozen=True)
class Candidate:
    name: str
    aicc: float
    coefficients: Floats  # one for every term of the largest model
    covariance: Floats
    weight: float = 0.0


@dataclass(frozen=True)
class TirRegression:
    candidates: list[Candidate]
    coefficients: dict[str, Estimate]
    break_even: dict[str, Estimate]


def regress_tir(
    tir: Floats, in_river_survival: Floats, species: Sequence[str], level: float = 0.95
) -> TirRegression:
    """The species that sorts first is the baseline."""
    if not ((tir > 0) & (in_river_survival > 0)).all():
        raise ValueError("TIR and in-river survival must be above zero to take their logarithms")
    names = sorted(set(species))
    others = names[1:]
    terms = ["intercept", SLOPE, *others, *(f"{SLOPE}:{name}" for name in others)]
    effects = np.array(["intercept", SLOPE, *[SPECIES] * len(others), *[INTERACTION] * len(others)])
    design = _design(np.log(in_river_survival), np.asarray(species), others)

    fitted = [
        _fit(
            " + ".join(model) or "intercept",
            np.log(tir),
            design,
            np.isin(effects, ["intercept", *model]),
        )
        for model in (CANDIDATES if others else ONE_SPECIES_CANDIDATES)
    ]
    if not np.isfinite(fitted[0].aicc):
        why = "Needs at least 5 complete years with a TIR and differing in-river survival."
        return TirRegression(
            [], {}, dict.fromkeys(names, Estimate.not_estimable(METHOD, why, "few_years"))
        )
    weights = model_averaging.akaike_weights([model.aicc for model in fitted])
    models = [replace(model, weight=float(w)) for model, w in zip(fitted, weights, strict=True)]

    quantile = float(ndtri((1 + level) / 2))
    means, errors = _averaged(models, np.eye(len(terms)))
    coefficients = {
        term: Estimate(METHOD, mean, None, se, mean - quantile * se, mean + quantile * se, level)
        for term, mean, se in zip(terms, means.tolist(), errors.tolist(), strict=True)
    }
    break_even = {}
    for name in names:
        observed = in_river_survival[np.asarray(species) == name]
        line = _design(np.array([0.0, 1.0]), np.array([name, name]), others)
        break_even[name] = _break_even(models, line[0], line[1] - line[0], observed, level)
    return TirRegression(sorted(models, key=lambda model: model.aicc), coefficients, break_even)


def predict_tir(
    tir: Floats, in_river_survival: Floats, level: float = 0.95
) -> dict[float, Estimate]:
    """One species' own line, at every 0.05 of survival within those observed.

    The limits are for a new year's TIR as it would be estimated, and not for the line.
    """
    if len(tir) < FEWEST_YEARS or np.ptp(in_river_survival) == 0:
        return {}
    x, y = np.log(in_river_survival), np.log(tir)
    slope, height = np.polyfit(x, y, 1)
    variance = np.sum((y - height - slope * x) ** 2) / (len(x) - 2)
    grid = np.arange(1, SURVIVAL_STEPS + 1) / SURVIVAL_STEPS
    grid = grid[(grid >= in_river_survival.min()) & (grid <= in_river_survival.max())]
    leverage = 1 / len(x) + (np.log(grid) - x.mean()) ** 2 / (len(x) * x.var())
    factors = np.exp(stdtrit(len(x) - 2, (1 + level) / 2) * np.sqrt(variance * (1 + leverage)))
    points = np.exp(height) * grid**slope
    return {
        at: Estimate(
            PREDICTION, point, lower=point / factor, upper=point * factor, interval_level=level
        )
        for at, point, factor in zip(grid.tolist(), points.tolist(), factors.tolist(), strict=True)
    }


def _design(log_survival: Floats, species: np.ndarray, others: list[str]) -> Floats:
    indicators = [(species == name).astype(float) for name in others]
    slopes = [indicator * log_survival for indicator in indicators]
    return np.column_stack([np.ones(len(species)), log_survival, *indicators, *slopes])


def _fit(name: str, response: Floats, design: Floats, included: np.ndarray) -> Candidate:
    years, size = design.shape
    coefficients, covariance = np.zeros(size), np.zeros((size, size))
    columns = design[:, included]
    solution, squares, rank, _ = np.linalg.lstsq(columns, response)
    if rank < included.sum() or years <= rank or squares[0] <= 0:
        return Candidate(name, np.inf, coefficients, covariance)
    coefficients[included] = solution
    residual_variance = squares[0] / (years - rank)
    covariance[np.ix_(included, included)] = residual_variance * np.linalg.inv(columns.T @ columns)
    log_likelihood = -years / 2 * (np.log(2 * np.pi * squares[0] / years) + 1)
    criterion = model_averaging.aicc(float(log_likelihood), int(rank) + 1, years)
    return Candidate(name, criterion, coefficients, covariance)


def _averaged(models: list[Candidate], contrasts: Floats) -> tuple[Floats, Floats]:
    values = [contrasts @ model.coefficients for model in models]
    variances = [((contrasts @ model.covariance) * contrasts).sum(axis=1) for model in models]
    weights = [model.weight for model in models]
    return model_averaging.average_estimates(weights, values, np.sqrt(variances))


def _break_even(
    models: list[Candidate], height: Floats, slope: Floats, observed: Floats, level: float
) -> Estimate:
    """Fieller's limits for the root of a line, from the contrasts for its height and slope."""
    (rise, fall, _), errors = _averaged(models, np.array([height, slope, height + slope]))
    if fall >= 0 or rise > 0:
        why = "The fitted TIR does not fall through 1 at any survival up to 100%."
        return Estimate.not_estimable(METHOD, why, "extrapolated")
    point = float(np.exp(-rise / fall))
    estimate = Estimate(METHOD, point)

    of_rise, of_fall, of_sum = errors**2
    squared = ndtri((1 + level) / 2) ** 2
    curvature = fall**2 - squared * of_fall
    if curvature > 0:
        cross = 2 * rise * fall - squared * (of_sum - of_rise - of_fall)
        roots = np.roots([curvature, cross, rise**2 - squared * of_rise]).real
        lower, upper = np.exp(np.minimum(np.sort(roots), 0))
        estimate = replace(estimate, lower=float(lower), upper=float(upper), interval_level=level)
    else:
        estimate = estimate.marked(Status.WEAK, "No limits: the slope may be zero.", "no_interval")
    if not observed.min() <= point <= observed.max():
        estimate = estimate.marked(
            Status.WEAK, "Outside the survivals that were observed.", "extrapolated"
        )
    return estimate
