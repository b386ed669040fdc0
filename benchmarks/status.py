"""Status and trend on simulated populations: how often each method's 95% interval holds the truth.

python -m benchmarks.status [POPULATIONS [BASIN]]

With a basin, it also times the fit of that basin's series.
"""

from __future__ import annotations

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from fishway.fits.status.tables import fit
from fishway.fits.studies import Study
from fishway.pipeline.direct import DirectBuild
from fishway.pipeline.folders import Folders

YEARS = np.arange(1995, 2025)


def true_log_abundance(generator: np.random.Generator) -> np.ndarray:
    """A steady trend with runs of good and bad years, which is neither method's own model."""
    departures, memory = np.zeros(len(YEARS)), generator.uniform(0.2, 0.8)
    for at, shock in enumerate(generator.normal(0, generator.uniform(0.2, 0.6), len(YEARS))):
        departures[at] = memory * departures[at - 1] + shock
    return np.log(600) + generator.normal(0, 0.04) * (YEARS - YEARS.mean()) + departures


def coverage(n_populations: int, seed: int = 1) -> pd.Series:
    """By method and metric. Years have CVs from 0.05 to 0.6, and a tenth have no figure."""
    generator, found = np.random.default_rng(seed), []
    for number in range(n_populations):
        truth = pd.Series(true_log_abundance(generator), YEARS)
        cv = generator.uniform(0.05, 0.6, len(YEARS))
        seen = np.exp(truth.to_numpy() + generator.normal(0, np.sqrt(np.log1p(cv**2))))
        figures = pd.DataFrame({"year": YEARS, "estimate": seen, "se": seen * cv}).assign(
            species="Chinook", run_timing="fall", population="Oak", origin="wild"
        )
        figures = figures.assign(counts="spawners", caveats=None, goal=np.nan)
        is_seen = (generator.random(len(YEARS)) > 0.1) | np.isin(YEARS, YEARS[[0, -1]])
        tables = {"figures": figures[is_seen], "goals": figures[:0]}
        for row in fit(Study({"study_id": str(number), "assumed_cv": 0.3}, tables)):
            part = truth.loc[row["first_year"] : row["last_year"]]
            if row["last_year"] == YEARS[-1] and row["lower"] is not None:
                values = {
                    "trend": np.polyfit(part.index, part, 1)[0],
                    "geometric_mean": np.exp(part.mean()),
                }
                if (value := values.get(row["metric"])) is not None:
                    holds = row["lower"] <= value <= row["upper"]
                    found.append((row["method"], row["metric"], len(part), holds))
    table = pd.DataFrame(found, columns=["method", "metric", "n_years", "holds"])
    return table.groupby(["method", "metric", "n_years"]).holds.mean()


def seconds_to_fit(basin: Path) -> float:
    with tempfile.TemporaryDirectory() as out:
        build = DirectBuild(Folders(basin, Path(out)))
        build.ref("est_populations__series")
        started = time.perf_counter()
        build.ref("fit_population_status")
        return time.perf_counter() - started


if __name__ == "__main__":
    if sys.argv[2:]:
        print(f"Both methods took {seconds_to_fit(Path(sys.argv[2]).resolve()):.1f} s.")
    print(coverage(int(sys.argv[1]) if sys.argv[1:] else 1000).to_string())
