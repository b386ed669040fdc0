"""Spawner surveys: tagging, expanded counts, and the partition by origin and age."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.calibration import Family, Trial
from fishway.estimators.estimate import DRAWS, Estimate, Floats
from fishway.estimators.randomness import generator_for
from fishway.estimators.spawners import jolly_seber as js
from fishway.estimators.spawners.basin_year_effects import fit_basin_year_effects
from fishway.estimators.spawners.carcass_periods import CarcassPeriods, pool_thin_periods
from fishway.estimators.spawners.darroch import RecoveryTable, darroch
from fishway.estimators.spawners.lincoln_petersen import PRIORS, lincoln_petersen
from fishway.estimators.spawners.partition import (
    BioSamples,
    OtherReturns,
    draw_share,
    partition_spawners,
)
from fishway.estimators.spawners.peak_count_expansion import PeakShare, fit_peak_count_expansion
from fishway.estimators.spawners.smoothed_darroch import smoothed_darroch
from fishway.fits.spawners.jolly_seber import UNPOOLED
from fishway.simulate.spawners import surveys
from fishway.simulate.spawners.fish import AGES, MARK_RATE, Run, make_fish, on_the_grounds

Rng = np.random.Generator
# Seasons expanded by each fit of the hierarchical model, which is the costly step.
SEASONS_PER_FIT = 4
PRIOR_ENDINGS = ("", "_reference")


def two_samples(rng: Rng, size: str) -> Iterator[Trial]:
    fish, rate = {"rich": (3000, 0.25), "thin": (400, 0.16)}[size]
    marked, captured = rng.binomial(fish, rate, 2).tolist()
    recaptures = {
        False: rng.hypergeometric(marked, fish - marked, captured),
        True: rng.binomial(captured, marked / fish),
    }
    for replaced, recaptured in recaptures.items():
        for prior in PRIORS:
            estimate = lincoln_petersen(
                marked, captured, recaptured, rng, with_replacement=replaced, prior=prior
            )
            yield Trial("abundance", fish, estimate)


def uneven_samples(rng: Rng, size: str) -> Iterator[Trial]:
    run = np.full(3, {"rich": 3000, "thin": 400}[size])
    marks = rng.binomial(run, [0.5, 0.25, 0.1])
    recovery = np.array([[0.7, 0.3, 0], [0.1, 0.7, 0.2], [0, 0.2, 0.8]]) * [0.45, 0.3, 0.15]
    fates = np.column_stack([recovery, 1 - recovery.sum(axis=1)])
    unmarked = rng.multinomial(run - marks, fates)[:, :-1].sum(axis=0)
    table = RecoveryTable(marks, rng.multinomial(marks, fates)[:, :-1], unmarked)
    for method in (darroch, smoothed_darroch):
        yield Trial("abundance", run.sum(), method(table, rng))


def carcass_tagging(rng: Rng, size: str) -> Iterator[Trial]:
    fish = make_fish(Run({"rich": 3000, "thin": 300}[size]), rng)
    # Eight surveys. The model counts the carcasses there on the first, or dying by the last.
    fish = fish[fish.dies.between(21, 77) & (fish.vanishes > 28)]
    handled = surveys.carcass_handlings(fish, rng).query("day <= 77")
    days = handled.assign(
        caught=1, marked=~handled.is_first, later=handled.index.duplicated(keep="last")
    )
    days = days.groupby("day")[["caught", "marked", "released", "later"]].sum()
    missed = (days.later - days.marked).cumsum() - days.later
    given = CarcassPeriods(*days.to_numpy().T, missed.to_numpy())
    pooled, _ = pool_thin_periods(given, 1)
    fits = [js.fit_jolly_seber(pooled, model, rng) for model in js.MODELS]
    named = {fit.abundance.method: fit for fit in fits}
    named["lowest_dic"] = min(fits, key=lambda fit: (not fit.diagnostics.converged, fit.dic))
    named[UNPOOLED] = (
        fits[0] if len(pooled) == len(given) else js.fit_jolly_seber(given, "sst", rng)
    )
    for method, fit in named.items():
        yield Trial("carcasses", len(on_the_grounds(fish)), replace(fit.abundance, method=method))


def season(rng: Rng, run_size: float, stream: float = 1.0) -> tuple[pd.DataFrame, int]:
    """The stream and the year scale both how long fish live and how well redds show."""
    effect = stream * rng.lognormal(0, 0.08)
    fish = make_fish(Run(run_size, stream_life_days=8 * effect), rng).assign(visible=0.7 * effect)
    return fish, int((fish.fate == "spawned").sum())


def live_curve(fish: pd.DataFrame, rng: Rng) -> pd.Series:
    return surveys.live_counts(fish, rng).groupby("day").live.sum()


def fish_days(fish: pd.DataFrame, rng: Rng) -> Floats:
    live = live_curve(fish, rng)
    return np.full(DRAWS, np.trapezoid(live, live.index))


def redds_per_female_share(fish: pd.DataFrame, rng: Rng) -> Floats:
    sexes = surveys.carcass_handlings(fish, rng).query("is_first").sex
    return len(surveys.redds(fish, rng, fish.visible.iloc[0])) / draw_share(
        (sexes == "female").sum(), len(sexes), rng
    )


def expanded_counts(
    method: str, count: Callable[[pd.DataFrame, Rng], Floats], power: int, rng: Rng, size: str
) -> Iterator[Trial]:
    """Spawners are the count times the factor to `power`. Weir censuses calibrate the factor."""
    streams, years, run_size = {"rich": (4, 3, 1000), "thin": (2, 2, 150)}[size]
    of_stream = rng.lognormal(0, 0.12, streams + SEASONS_PER_FIT)
    calibrations = []
    for stream, year in np.ndindex(streams, years):
        fish, spawners = season(rng, run_size, of_stream[stream])
        factor = (spawners / count(fish, rng)) ** power
        calibrations.append((str(stream), year, factor.mean(), factor.std()))
    names, in_years, means, sds = zip(*calibrations, strict=True)
    given = names, in_years, np.array(means), np.array(sds), rng
    fits = {end: fit_basin_year_effects(*given, is_reference=bool(end)) for end in PRIOR_ENDINGS}
    stream_of = partial(generator_for, rng.integers(2**62))
    # Half of these seasons are in streams that were never calibrated.
    for later in range(SEASONS_PER_FIT):
        stream = streams + later if later % 2 else later // 2 % streams
        fish, spawners = season(rng, run_size, of_stream[stream])
        counted = count(fish, rng)
        for ending, effects in fits.items():
            draws = counted * effects.predict(str(stream), years + later, stream_of) ** power
            yield Trial("spawners", spawners, Estimate.from_draws(method + ending, draws))


def peak_counts(rng: Rng, size: str) -> Iterator[Trial]:
    years, run_size = {"rich": (8, 1000), "thin": (3, 150)}[size]
    seasons = [season(rng, run_size) for _ in range(years + 1)]
    (peak, truth), *known = [(live_curve(fish, rng).max(), total) for fish, total in seasons]
    shares = [PeakShare.from_count(seen, np.full(DRAWS, total)) for seen, total in known]
    for ending in PRIOR_ENDINGS:
        expansion = fit_peak_count_expansion(shares, rng, is_reference=bool(ending))
        factor = expansion.predict(rng, peak if ending else None)
        yield Trial("spawners", truth, Estimate.from_draws(f"peak_count{ending}", peak * factor))


def census_by_origin(rng: Rng, size: str) -> Iterator[Trial]:
    run_size, sampled = {"rich": (5000, 0.15), "thin": (500, 0.1)}[size]
    fish = make_fish(Run(run_size, hatchery_share=0.6, removal_rate=0.6), rng)
    passed, spawners = on_the_grounds(fish), fish[fish.fate == "spawned"]
    carcasses = passed[rng.random(len(passed)) < sampled]

    def by_clip_and_age(rows: pd.DataFrame) -> np.ndarray:
        clips = np.array([rows.is_clipped, np.zeros(len(rows)), ~rows.is_clipped], dtype=int)
        return clips @ (rows.age.to_numpy()[:, None] == AGES)

    females = carcasses[carcasses.sex == "female"]
    aged, removed = by_clip_and_age(carcasses), by_clip_and_age(fish[fish.fate == "removed"])
    rates = [draw_share(rng.binomial(500, MARK_RATE), 500, rng) for _ in AGES]
    is_wild = spawners.origin == "wild"
    for method, prior in {"census": "uniform", "census_neutral": "neutral"}.items():
        died = draw_share((females.fate == "died").sum(), len(females), rng, prior)
        total = len(passed) * (1 - died)
        parts = partition_spawners(
            total,
            BioSamples(aged.sum(axis=1), aged, np.full(aged.shape, 1 / len(AGES))),
            OtherReturns(np.zeros(DRAWS), len(passed) * died, removed.sum(axis=1), removed),
            np.column_stack(rates)[:, None].repeat(2, axis=1),
            rng,
        )
        figures = {
            "spawners": (len(spawners), total),
            "wild spawners": (is_wild.sum(), parts.wild.sum(axis=1)),
            "wild spawners of age 4": ((is_wild & (spawners.age == 4)).sum(), parts.wild[:, 1]),
        }
        for figure, (truth, draws) in figures.items():
            yield Trial(figure, truth, Estimate.from_draws(method, draws))


CALIBRATED = ("12 calibrations, runs of 1,000", "4 calibrations, runs of 150")
FAMILIES = [
    Family("Lincoln-Petersen", "about 190 recaptures", "about 10 recaptures", two_samples),
    Family("Darroch", "9,000 fish in three uneven strata", "1,200 fish", uneven_samples),
    Family(
        "Jolly-Seber",
        "3,000 carcasses on 8 surveys",
        "300 carcasses",
        carcass_tagging,
        needs_nuts=True,
    ),
    Family(
        "Area under the curve",
        *CALIBRATED,
        partial(expanded_counts, "area_under_curve", fish_days, -1),
        batch=SEASONS_PER_FIT,
    ),
    Family(
        "Redds by females per redd",
        *CALIBRATED,
        partial(expanded_counts, "redds", redds_per_female_share, 1),
        batch=SEASONS_PER_FIT,
    ),
    Family("Peak counts", "8 known years, runs of 1,000", "3 years, runs of 150", peak_counts),
    Family("Census by origin and age", "about 490 carcasses", "about 33", census_by_origin),
]
