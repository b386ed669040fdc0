"""How often the river models' 95% intervals cover the truth, over simulated studies.

python benchmarks/river_coverage.py STUDIES [cohorts] [adults] [passage] [life_cycle]
"""

import sys
from collections import defaultdict
from pathlib import Path

import numpy as np

sys.path.append(str(Path(__file__).parents[1] / "tests" / "python"))
from river_studies import (
    by_term,
    columns,
    covers,
    fitted_ascent,
    group_of,
    observed_cohorts,
    observed_seasons,
    route_of,
)

from fishway.estimators.estimate import Status
from fishway.estimators.river import dam_passage
from fishway.estimators.river.cohort_regression import regress_cohorts
from fishway.estimators.river.detection_regression import regress_detection
from fishway.estimators.river.life_cycle import Figure, estimate_life_cycle
from fishway.estimators.river.life_cycle_structure import Sharing
from fishway.simulate.river import bypass
from fishway.simulate.river.adults import AdultReach, adult_conditions
from fishway.simulate.river.life_cycles import AGE_SHARES, Population, release_broods
from fishway.simulate.river.smolt_cohorts import MORTALITY, TRAVEL_TIME


def recovery(name, estimate, truth):
    """An effect that selection dropped counts as missed."""
    yield f"{name}: covered", estimate is not None and covers(estimate, truth)
    if estimate is not None and estimate.estimate is not None:
        yield f"{name}: estimate / truth", estimate.estimate / truth


def effects(label, coefficients, truths, idle):
    terms = by_term(coefficients)
    for name, truth in truths.items():
        yield from recovery(f"{label}, {name}", terms[name].estimate, truth)
    for name in [*truths, *idle]:
        if terms[name].importance is not None:
            effect = "no effect" if name in idle else "an effect"
            yield f"{label}: importance of a covariate with {effect}", terms[name].importance


def cohorts(generator):
    """12 years of 6 cohorts of 3,000 fish."""
    conditions, observed = observed_cohorts(12, 6, 3000, generator)
    yield "cohort survival: covered", observed["covers_survival"].mean()
    for column, truth in (("travel_days", TRAVEL_TIME), ("mortality", MORTALITY)):
        terms = columns(conditions)
        fit = regress_cohorts(observed[column].to_numpy(), conditions["year"].to_numpy(), terms)
        truths = {"intercept": np.log(truth.typical), **truth.effects}
        yield from effects(column, fit.coefficients, truths, terms.keys() - truths.keys())


def adults(generator):
    """1,500 fish in 6 years."""
    reach, fish = AdultReach(), adult_conditions(6, 1500, generator)
    ascent, fit = fitted_ascent(reach, fish, generator)
    truths = {"intercept": reach.mean_rate, "residual_sd": reach.rate_sd, **reach.effects}
    yield from effects("rate", fit.rate_coefficients, truths, columns(fish).keys() - truths.keys())
    truths = {"intercept": reach.intercept, "travel_time": reach.slope, "year_sd": reach.year_sd}
    yield from effects("conversion", fit.conversion_coefficients, truths, ())
    for year, truth in ascent.conversion.items():
        yield from recovery("a year's conversion", fit.by_year[year], truth)
    yield "converged", fit.diagnostics.converged


def passage(generator):
    """6 years of 50 days, with 3,000 tagged fish a year in the trawl."""
    operations, truth, estimated, seasons = observed_seasons(6, 50, 3000, generator, 1000)
    years, days = operations["year"].to_numpy(), operations["day_of_year"].to_numpy(int)
    fit = regress_detection(estimated.ravel(), years, days, columns(operations), max_smooths=1)
    for order in (0, 1, 2):
        model = next(model for model in fit.models if model.order == order and not model.smoothed)
        terms = [*model.coefficients, *fit.passed_over]
        yield from effects(f"AR({order})", terms, bypass.EFFECTS, ("flow", "temperature"))

    season, smolts = seasons[0], generator.poisson(1e6 * bypass.run_timing(50))
    collected = generator.binomial(smolts, truth[0])
    for index, day in enumerate(season.days):
        estimate = dam_passage.direct_passage(collected[day], season, index)
        yield from recovery("a day's passage", estimate, smolts[day])
    days, predicted = np.arange(50), fit.models[0].predicted[:50]
    combined = dam_passage.combined_probability(season, days, predicted)
    totals = (
        dam_passage.total_over_days("direct, over days", collected, combined, generator),
        dam_passage.total_over_days("predicted, over days", collected, predicted, generator),
        dam_passage.total_over_fish("direct, over fish", collected, season, days, predicted),
    )
    for total in totals:
        yield from recovery(f"total passage, {total.method}", total, smolts.sum())
        yield (
            f"total passage, {total.method}: width / truth",
            (total.upper - total.lower) / smolts.sum(),
        )


def life_cycle(generator):
    """3 brood years of 3,000 parr and 3,000 smolts, past 2 juvenile and 3 adult sites."""
    creek = Population("creek", ("A", "B"), ("C", "D", "E"))
    releases = release_broods([creek], range(3), 3000, generator)
    groups, routes = list(map(group_of, releases)), {"creek": route_of(creek)}
    fit = estimate_life_cycle(groups, routes, generator, rivals=[Sharing.SHARED_DETECTION])
    for parr, smolt in zip(releases[::2], releases[1::2], strict=True):
        truths = {
            ("overwinter_survival", "all"): parr.survival[0] / smolt.survival[0],
            ("juvenile_stage_survival", "smolt to A"): smolt.survival[0],
            ("juvenile_stage_survival", "A to B"): smolt.survival[1],
            ("life_cycle_sar", "with jacks"): smolt.survival[2],
            ("brood_ocean_age_share", "ocean age 2"): AGE_SHARES[1],
            ("adult_stage_survival", "C to E"): smolt.survival[3:].prod(),
        }
        for key, truth in truths.items():
            estimate = fit.estimates[Figure("creek", smolt.brood_year, *key)]
            yield from recovery(", ".join(key), estimate, truth)
    yield "converged", estimate.status is not Status.NOT_CONVERGED
    yield (
        "DIC rejects release-group effects, of which there are none",
        fit.models[0].sharing is fit.chosen,
    )
    for check in fit.checks[fit.chosen]:
        yield "release group passes Freeman-Tukey", check.fits


if __name__ == "__main__":
    for family in (cohorts, adults, passage, life_cycle):
        if family.__name__ in sys.argv or len(sys.argv) == 2:
            results = defaultdict(list)
            for seed in range(int(sys.argv[1])):
                for name, value in family(np.random.default_rng([8, seed])):
                    results[name].append(value)
            print(f"{family.__name__}: means over {sys.argv[1]} studies of {family.__doc__}")
            for name, values in results.items():
                print(f"  {np.mean(values):6.3f}  {name}", flush=True)
