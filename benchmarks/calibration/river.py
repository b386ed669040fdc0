"""Cohorts and their regressions, adult conversion, dam passage and the life cycle."""

from collections.abc import Iterator
from functools import cache

import numpy as np
from scipy import stats
from scipy.special import expit

from benchmarks.calibration import Family, Trial
from benchmarks.calibration._basins import warehouse
from benchmarks.river_studies import (
    by_term,
    columns,
    fitted_ascent,
    group_of,
    observed_cohorts,
    observed_seasons,
    route_of,
)
from fishway.estimators.estimate import Estimate
from fishway.estimators.river import dam_passage
from fishway.estimators.river.blurred_regression import regress_blurred
from fishway.estimators.river.cohort_regression import regress_cohorts
from fishway.estimators.river.covariates import Coefficient
from fishway.estimators.river.detection_regression import METHOD as PREDICTED
from fishway.estimators.river.detection_regression import regress_detection
from fishway.estimators.river.jackknife_regression import regress_by_jackknife
from fishway.estimators.river.life_cycle import Figure, estimate_life_cycle
from fishway.simulate.river import bypass
from fishway.simulate.river.adults import AdultReach, adult_conditions
from fishway.simulate.river.life_cycles import AGE_SHARES, Population, release_broods
from fishway.simulate.river.smolt_cohorts import MORTALITY, TRAVEL_TIME

COHORTS_IN_BATCH = 300
SEASONS = {"rich": (4, 30, 4000), "thin": (3, 30, 400)}


@cache
def chance_importance() -> float:
    """A covariate with no effect lowers the deviance by a chi-square, and costs 2 in AIC."""
    return stats.chi2(1).expect(lambda gain: expit(gain / 2 - 1))


def idle(coefficient: Coefficient) -> Trial:
    figure = f"Importance of an idle covariate, against {chance_importance():.2f} by chance"
    return Trial(figure, chance_importance(), Estimate("akaike_weights", coefficient.importance))


def cohort_figures(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    fish = {"rich": 3000, "thin": 200}[size]
    _, cohorts = observed_cohorts(COHORTS_IN_BATCH, 1, fish, rng)
    for truth, survival in zip(cohorts["true_survival"], cohorts.pop("fit"), strict=True):
        yield Trial("Survival", truth, survival)
    with warehouse() as build:
        build.session.register("cohorts", cohorts)
        rates = build.session.sql(
            """select true_mortality, instantaneous_mortality(survival, travel_days),
            normal_quantile(0.975)
                * instantaneous_mortality_se(survival, survival_se, travel_days, travel_days_se)
            from cohorts where survival is not null"""
        ).fetchall()
    for truth, rate, margin in rates:
        limits = {"lower": rate - margin, "upper": rate + margin, "interval_level": 0.95}
        yield Trial(
            "Instantaneous mortality", truth, Estimate("exponential_decline", rate, **limits)
        )


def cohort_regressions(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    years, weeks, fish = {"rich": (10, 4, 5000), "thin": (6, 3, 800)}[size]
    conditions, observed = observed_cohorts(years, weeks, fish, rng)
    for label, column, truth, shown in (
        ("Travel time", "travel_days", TRAVEL_TIME, "water_transit_days"),
        ("Mortality", "mortality", MORTALITY, "powerhouse_passages"),
    ):
        terms = columns(conditions[[*truth.effects, "temperature"]])
        given = observed[column].to_numpy(), conditions["year"].to_numpy(), terms
        fit = regress_cohorts(*given)
        for coefficients in (fit.coefficients, fit.full_coefficients, regress_by_jackknife(*given)):
            estimate = by_term(coefficients)[shown].estimate
            yield Trial(f"{label} on {shown.replace('_', ' ')}", truth.effects[shown], estimate)
    yield idle(by_term(fit.coefficients)["temperature"])


def dam_seasons(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    years, days, fish = SEASONS[size]
    operations, truth, estimated, seasons = observed_seasons(years, days, fish, rng, 500)
    fit = regress_detection(
        estimated.ravel(),
        operations["year"].to_numpy(),
        operations["day_of_year"].to_numpy(int),
        columns(operations[[*bypass.EFFECTS, "flow"]]),
        max_smooths=0,
    )
    for model in fit.models:
        terms = by_term([*model.coefficients, *fit.passed_over])
        if model.order < 2 and "spill_proportion" in model.terms:
            effect = bypass.EFFECTS["spill_proportion"]
            yield Trial("Detection on spill", effect, terms["spill_proportion"].estimate)
    yield idle(terms["flow"])

    season, smolts = seasons[0], rng.poisson(1e6 * bypass.run_timing(days))
    collected = rng.binomial(smolts, 0.1 * truth[0]) / 0.1
    index = rng.integers(len(season.days))
    day = season.days[index]
    passage = dam_passage.direct_passage(collected[day], season, index)
    yield Trial("A day's passage", smolts[day], passage)
    numbers, predicted = np.arange(days), fit.models[0].predicted[:days]
    modelled = dam_passage.predicted_probability(
        PREDICTED, predicted[day], fit.models[0].prediction_sd[day]
    )
    passage = dam_passage.predicted_passage(collected[day], modelled)
    yield Trial("A day's passage", smolts[day], passage)
    combined = dam_passage.combined_probability(season, numbers, predicted)
    for total in (
        dam_passage.total_over_days("direct_day_bootstrap", collected, combined, rng),
        dam_passage.total_over_days("predicted_day_bootstrap", collected, predicted, rng),
        dam_passage.total_over_fish("tag_bootstrap", collected, season, numbers, predicted),
    ):
        yield Trial("Total passage", smolts.sum(), total)


def dam_effects(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    operations, _, _, seasons = observed_seasons(*SEASONS[size], rng, 2)
    years, days = np.divmod(np.arange(len(operations)), SEASONS[size][1])
    candidates = columns(operations[[*bypass.EFFECTS, "flow"]])
    terms = by_term(regress_blurred(dict(enumerate(seasons)), years, days, candidates))
    for name, effect in bypass.EFFECTS.items():
        yield Trial(f"Detection on {name.replace('_', ' ')}", effect, terms[name].estimate)


def adults(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    # Any one intercept would flatter the prior that happens to be centred on it.
    reach = AdultReach(intercept=rng.uniform(3, 4.6))
    fish = adult_conditions(4, {"rich": 2000, "thin": 200}[size], rng)
    ascent, fit = fitted_ascent(reach, fish[["year", *reach.effects, "transported"]], rng)
    rate = by_term(fit.rate_coefficients)
    year, truth = next(iter(ascent.conversion.items()))
    yield Trial("A year's conversion", truth, fit.by_year[year])
    for conversion in map(by_term, (fit.conversion_coefficients, fit.curve.under_uniform_prior())):
        yield Trial("Conversion on travel time", reach.slope, conversion["travel_time"].estimate)
        yield Trial("Conversion intercept", reach.intercept, conversion["intercept"].estimate)
    yield Trial("Mean log rate", reach.mean_rate, rate["intercept"].estimate)
    yield Trial("Rate on flow", reach.effects["flow"], rate["flow"].estimate)
    yield idle(rate["transported"])


def life_cycle(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    creek = Population("creek", ("A",), ("B", "C"))
    releases = release_broods([creek], range(3), {"rich": 10_000, "thin": 800}[size], rng)
    groups = list(map(group_of, releases))
    fit = estimate_life_cycle(groups, {"creek": route_of(creek)}, rng, rivals=())
    parr, smolt = (release.survival for release in releases[:2])
    for figure, truth, *key in (
        ("Overwinter survival", parr[0] / smolt[0], "overwinter_survival", "all"),
        ("Smolt survival", smolt[0], "juvenile_stage_survival", "smolt to A"),
        ("SAR", smolt[1], "life_cycle_sar", "with jacks"),
        ("Share at ocean age 2", AGE_SHARES[1], "brood_ocean_age_share", "ocean age 2"),
        ("Adult survival", smolt[2], "adult_stage_survival", "B to C"),
    ):
        yield Trial(figure, truth, fit.estimates[Figure("creek", 0, *key)])
    yield Trial("SAR", smolt[1], fit.neutral_sars["creek", 0, "life_cycle_sar", "with jacks"])


FAMILIES = [
    Family("Release cohorts", "3,000 fish", "200 fish", cohort_figures, batch=COHORTS_IN_BATCH),
    Family(
        "Cohort regressions",
        "10 years of 4 cohorts of 5,000 fish",
        "6 years of 3 cohorts of 800",
        cohort_regressions,
    ),
    Family(
        "Smolt passage at a dam",
        "4 years of 30 days, 4,000 tags a year seen below the dam",
        "3 years, 400 tags",
        dam_seasons,
    ),
    Family("Effects on detection", "4 years of 4,000 tags", "3 years of 400", dam_effects),
    Family("Adult conversion", "2,000 adults in 4 years", "200 adults", adults, needs_nuts=True),
    Family(
        "Life cycle",
        "3 brood years of 10,000 parr and 10,000 smolts, past 3 sites",
        "800 of each",
        life_cycle,
        needs_nuts=True,
    ),
]
