"""Mark-recaptures, and the adult indicators of a stream with a weir and spawning surveys."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from benchmarks.calibration import Family, Trial
from benchmarks.calibration._basins import trials_of_basin
from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.weirs import MEAN_RETURNS, Stream, spawn, write_stream

SEASONS = 50
# Fish, marks and the second sample.
STUDIES = {"rich": (2000, 500, 400), "thin": (300, 50, 50)}
RUN_STRENGTH = {"rich": 1.0, "thin": 0.125}
INDICATORS = {
    ("upstream_abundance", "all", "all"): "Above the weir",
    ("downstream_abundance", "all", "all"): "Below the weir",
    ("tributary_escapement", "all", "all"): "Escapement",
    ("spawners", "wild", "all"): "Wild spawners",
    ("hatchery_spawner_fraction", "all", "all"): "Hatchery fraction",
    ("age_structure", "all", "age_4"): "Share of age 4",
    ("brood_year_return", "wild", "all"): "Wild brood-year return",
}
# Every method for the figures that methods compete for, and the preferred one for the rest.
# A weir count is published as a minimum, and so aims at no truth.
SHOWN = """
    method != 'weir_count' and (
        is_preferred or metric in ('upstream_abundance', 'downstream_abundance', 'age_structure')
        or method like 'low_precision%'
    )
"""
POOLED = {"Escapement", "Wild spawners", "Hatchery fraction"}


def mark_recaptures(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    fish, marked, captured = STUDIES[size]

    def write(basin: SimulatedBasin) -> None:
        studies = pd.DataFrame({"with_replacement": np.repeat([False, True], SEASONS)})
        studies["study_id"] = [f"{basin.seed}/{number}" for number in studies.index]
        studies["recaptured"] = np.r_[
            rng.hypergeometric(marked, fish - marked, captured, SEASONS),
            rng.binomial(captured, marked / fish, SEASONS),
        ]
        about = {"species": "Coho", "year": 2020, "place": "Creek"}
        basin.write("studies.csv", studies.assign(**about, marked=marked, captured=captured))
        for study_id in studies.study_id:
            basin.record_truth(study_id, "abundance", 2020, "Creek", fish)

    figures = {("abundance", "all", "all"): "Abundance"}
    return trials_of_basin(rng, write, "est_weirs__indicators", figures)


def weir_seasons(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    def write(basin: SimulatedBasin) -> None:
        stream = Stream(f"Stream {basin.seed}")
        seasons = [
            spawn(stream, rng, year, _returns(rng, RUN_STRENGTH[size]))
            for year in range(1970, 1970 + SEASONS)
        ]
        write_stream(basin, stream, pd.concat(seasons))

    for trial in trials_of_basin(rng, write, "est_weirs__indicators", INDICATORS, SHOWN):
        # The rule picks a method by the data, so its picks are judged together.
        is_pick = trial.figure in POOLED and not trial.estimate.method.startswith("low_precision")
        yield (
            replace(trial, estimate=replace(trial.estimate, method="preferred"))
            if is_pick
            else trial
        )


def _returns(rng: np.random.Generator, strength: float) -> dict[tuple[str, int], int]:
    return {group: rng.poisson(mean * strength) for group, mean in MEAN_RETURNS.items()}


FAMILIES = (
    Family(
        "Mark-recapture",
        "2,000 fish, 500 marked and 400 examined",
        "300 fish, 50 marked and 50 examined",
        mark_recaptures,
        batch=SEASONS,
    ),
    Family(
        "Weir and surveys",
        "950 fish a season, with 35% of carcasses found",
        "120 fish",
        weir_seasons,
        batch=SEASONS,
    ),
)
