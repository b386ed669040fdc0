"""Screw-trap emigrants, survival down a chain of sites, growth, and a brood's productivity."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from benchmarks.calibration import Family, Trial
from benchmarks.calibration._basins import trials_of_basin
from benchmarks.juveniles_survival import DETECTION, REMOVAL, SURVIVAL, fit_group
from fishway.estimators.juveniles.von_bertalanffy import fit_growth
from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.juveniles import trap_records
from fishway.simulate.juveniles.life_cycle import AGE_AT_RETURN, CHINOOK_SEASONS, live
from fishway.simulate.juveniles.migration import migrate
from fishway.simulate.juveniles.release_groups import write_release_groups
from fishway.simulate.juveniles.screw_trap import CHINOOK_GROWTH, fish_season, measure
from fishway.simulate.juveniles.truths import record_brood
from fishway.simulate.weirs import Stream, write_stream

BROODS = 75
EMIGRANTS = {"rich": 15_000, "thin": 1000}
DAYS_DOWN = {"parr": 0, "presmolt": 7}
TAGGED = {"rich": 5000, "thin": 500}
MEASURED_IN_A_MONTH = {"rich": 80, "thin": 5}
RUN_STRENGTH = {"rich": 1.0, "thin": 0.2}
# Fewer, since tags read before 1985 are set aside.
TAGGED_BROODS = 30
SEASON_TAGS = {"rich": 900, "thin": 180}
FITS = ("fit_emigrants", "fit_juvenile_survival")
RATIOS = {
    ("emigrants", "wild", "all"): "A brood's emigrants",
    ("smolt_equivalents", "wild", "all"): "Smolt equivalents",
    ("smolt_to_adult_return", "wild", "smolts_to_tributary"): "Smolt-to-adult return",
    ("spawners_above_trap", "all", "all"): "Spawners above the trap",
    ("juveniles_per_spawner", "wild", "emigrants_per_total"): "Emigrants per spawner",
    ("smolt_to_adult_return", "wild", "emigrants_to_tributary"): "Emigrant-to-adult return",
    ("progeny_per_parent", "wild", "total_per_total"): "Progeny per parent",
}


def trap_seasons(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    def write(basin: SimulatedBasin) -> None:
        catches = []
        for year in range(1940, 1940 + BROODS):
            place = f"Stream {basin.seed} {year // 10}"
            for season in CHINOOK_SEASONS[:2]:
                stage, fish = season.life_stage, EMIGRANTS[size]
                days = fish_season(rng, season.days(year), fish, DAYS_DOWN[stage])
                catches.append(trap_records.daily_catch(days, "Chinook", place))
                study_id = f"{place}/Chinook/{year}"
                basin.record_truth(
                    study_id, "emigrants", year, place, fish, origin="wild", subgroup=stage
                )
        basin.write("catch.csv", pd.concat(catches))

    figures = {
        ("emigrants", "wild", "parr"): "Emigrants, every day fished",
        ("emigrants", "wild", "presmolt"): "Emigrants, a week not fished",
    }
    return trials_of_basin(rng, write, "fit_emigrants", figures)


def release_group(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    fit = fit_group(migrate(rng, TAGGED[size], SURVIVAL, DETECTION, REMOVAL))
    yield Trial("Survival to the first dam", SURVIVAL[0], fit.reaches[0])
    yield Trial("Survival in the third reach", SURVIVAL[2], fit.reaches[2])
    yield Trial("Survival to the fourth dam", SURVIVAL[:4].prod(), fit.cumulative[3])
    yield Trial("Detection at the first dam", DETECTION[0], fit.detection[0])


def growth(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    months, fish = np.arange(10.0, 22), MEASURED_IN_A_MONTH[size]
    measured = measure(rng, months.repeat(fish), CHINOOK_GROWTH)
    lengths = measured.fork_length_mm.to_numpy().reshape(-1, fish)
    curve = fit_growth(
        months, np.full_like(months, fish), lengths.mean(axis=1), fish * lengths.var(axis=1)
    )
    yield Trial("Asymptotic length", CHINOOK_GROWTH.asymptote_mm, curve.asymptotic_length)
    yield Trial("Growth coefficient", CHINOOK_GROWTH.per_month, curve.growth_coefficient)


def life_cycles(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    def write(basin: SimulatedBasin) -> None:
        stream = Stream(f"Stream {basin.seed}", stays_below_weir=0.05, above_trap=0.99)
        years = range(1990, 1990 + TAGGED_BROODS + max(AGE_AT_RETURN))
        adults, broods = live(rng, stream, years, RUN_STRENGTH[size])
        write_stream(basin, stream, adults)
        seasons = []
        for brood in broods[:TAGGED_BROODS]:
            record_brood(basin, stream.place, brood, adults)
            seasons += [
                fish_season(rng, season.days(brood.year), brood.emigrants[season.life_stage])
                for season in CHINOOK_SEASONS
            ]
        write_release_groups(basin, stream.place, years[:TAGGED_BROODS], SEASON_TAGS[size])
        days = pd.concat(seasons)
        basin.write("catch.csv", trap_records.daily_catch(days, "Chinook", stream.place))

    return trials_of_basin(rng, write, "est_juveniles__estimates", RATIOS, fits=FITS)


FAMILIES = (
    Family(
        "Screw trap",
        "15,000 emigrants a season, 16% of them caught, at traps that run for ten years",
        "1,000 emigrants",
        trap_seasons,
        batch=BROODS,
    ),
    Family("Juvenile survival", "5,000 tags over 8 occasions", "500 tags", release_group),
    Family("Juvenile growth", "80 fish measured in each of 12 months", "5 fish a month", growth),
    Family(
        "Productivity",
        "a weir, surveys and a trap on a stream that rears up to 80,000 emigrants, with 900 "
        "tagged in each season",
        "a fifth of the fish",
        life_cycles,
        batch=TAGGED_BROODS,
    ),
)
