"""Bias, standard errors and interval coverage of the adult indicators, on simulated streams.

python benchmarks/weirs_coverage.py [seasons]
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from fishway.pipeline.direct import DirectBuild
from fishway.pipeline.folders import Folders
from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.weirs import MEAN_RETURNS, Stream, spawn, write_stream

SEASONS_PER_STREAM = 50
KEY = ["study_id", "metric", "year", "place", "origin", "subgroup"]


def estimates_and_truths(seed: int, scratch: Path) -> pd.DataFrame:
    basin = SimulatedBasin(scratch / "basin", seed)
    stream, rng = Stream(f"Stream {seed}"), basin.generator("returns")
    seasons = [
        spawn(stream, rng, year, {group: rng.poisson(mean) for group, mean in MEAN_RETURNS.items()})
        for year in range(1970, 1970 + SEASONS_PER_STREAM)
    ]
    write_stream(basin, stream, pd.concat(seasons))
    build = DirectBuild(Folders(basin.folder, scratch / "out"))
    estimates = build.ref("int_weirs__indicators").select("* exclude (draws)").df()
    return estimates.merge(pd.DataFrame(basin.truths), on=KEY)


def judge(rows: pd.DataFrame) -> pd.Series:
    error = rows.estimate - rows.truth
    return pd.Series(
        {
            "n": len(rows),
            "bias": error.mean() / rows.truth.mean(),
            "closed_form_variance_ratio": np.mean(rows.closed_form_se**2) / error.var(),
            "variance_ratio": np.mean(rows.se**2) / error.var(),
            "coverage": rows.truth.between(rows.lower, rows.upper).mean(),
        }
    )


def main(seasons: int) -> None:
    started = time.process_time()
    streams = []
    for seed in range(max(seasons // SEASONS_PER_STREAM, 1)):
        with tempfile.TemporaryDirectory() as scratch:
            streams.append(estimates_and_truths(seed, Path(scratch)))
    rows = pd.concat(streams).query("metric != 'redds' and method != 'weir_count'")
    rows = rows[rows.estimate.notna() & (rows.method != "upstream_only")]
    print(
        rows.groupby(["metric", "origin", "subgroup", "method"]).apply(judge).round(3).to_string()
    )
    seconds = (time.process_time() - started) / (len(streams) * SEASONS_PER_STREAM)
    print(f"{seconds:.2f} CPU seconds a season")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 400)
