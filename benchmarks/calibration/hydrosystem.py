"""Study groups with and without pre-assigned tags, and what is estimated from their series."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from benchmarks.calibration import Family, Trial
from fishway.estimators.bootstrap import resample_counts
from fishway.estimators.hydrosystem.comparative_survival import REPLICATES, cohort_figures
from fishway.estimators.hydrosystem.figures import Key, summarise
from fishway.estimators.hydrosystem.sar_productivity import regress_productivity
from fishway.estimators.hydrosystem.series_means import arithmetic_mean, geometric_mean
from fishway.estimators.hydrosystem.tir_regression import regress_tir
from fishway.simulate.hydrosystem.cohorts import design_of, distinct_histories
from fishway.simulate.hydrosystem.river import River, migrate

TAGS = {"rich": 50_000, "thin": 5_000}
YEARS = {"rich": 20, "thin": 6}
RIVER_KM = (695, 635, 589, 470, 347, 234)


def _truths(river: River, released: int) -> dict[Key, tuple[str, float]]:
    unremoved = np.prod(1 - river.removal * np.array(river.collection[len(river.barged) :]))
    c0 = released * river.reach_survival[0] * river.share_never_collected * float(unremoved)
    home = ("upper", "C0", "excluded")
    return {
        Key("tagged_smolts", "dam_1", "dam_1", "C0"): ("C0", c0),
        Key("in_river_survival", "dam_1", "dam_6"): ("S_R", river.in_river_survival),
        Key("sar", "dam_1", *home): ("SAR(C0)", river.sar_in_river(2)),
        Key("tir", "dam_1", *home): ("TIR", river.tir_of_tags),
        Key("differential_delayed_survival", "dam_6", *home): ("D", river.delayed),
    }


def _study_group(river: River, form: str, rng: np.random.Generator, size: str) -> Iterator[Trial]:
    design = replace(design_of(river), survival_form=form, river_km=RIVER_KM)
    cohort, fish = distinct_histories(migrate(river, TAGS[size], rng))
    counts = np.vstack([fish, resample_counts(fish, rng, REPLICATES)])
    truths = _truths(river, TAGS[size])
    for figure in cohort_figures(cohort, counts, design):
        if figure.key in truths:
            name, truth = truths[figure.key]
            result = summarise(figure)
            yield Trial(name, truth, result.estimate)
            lower, upper = result.limits.get(0.95, (None, None))
            widest = replace(result.estimate, lower=lower, upper=upper, interval_level=0.95)
            yield Trial(f"{name}, 95% limits", truth, widest)


def _series(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    years, median_sar, spread = YEARS[size], 0.012, 0.5
    sars = rng.lognormal(np.log(median_sar), spread, years)
    yield Trial("Mean SAR", median_sar * np.exp(spread**2 / 2), arithmetic_mean(sars))
    yield Trial("Mean SAR", median_sar, geometric_mean(sars))

    recruits = (sars / 0.015) ** 0.9 * rng.lognormal(0, 0.3, years)
    yield Trial("Slope of productivity on SAR", 0.9, regress_productivity(sars, recruits).slope)

    survival = rng.uniform(0.2, 0.8, 2 * years)
    tir = (survival / 0.65) ** -1.1 * rng.lognormal(0, 0.35, 2 * years)
    regression = regress_tir(tir, survival, ["Chinook", "Steelhead"] * years)
    yield Trial("Slope of ln(TIR)", -1.1, regression.coefficients["ln_s_r"])
    yield Trial("Break-even survival", 0.65, regression.break_even["Chinook"])


_SIZES = ("50,000 tags, about 160 C0 adults", "5,000 tags, about 16")
FAMILIES = [
    Family("Study groups with Group T", *_SIZES, partial(_study_group, River(), "bounded")),
    Family(
        "Study groups without Group T",
        *_SIZES,
        partial(_study_group, River(group_t=0), "per_mile"),
    ),
    Family("Survival series", "20 years of each species", "6 years", _series),
]
