"""Seconds for passage events and fates, and for the branch model, on a real basin.

python benchmarks/tags_tumwater.py ../shared/cases/tumwater_chinook_2018/basin
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from fishway.pipeline.direct import DirectBuild
from fishway.pipeline.folders import Folders

REPEATS = 5


def timed(build: DirectBuild, *models: str) -> float:
    started = time.perf_counter()
    for model in models:
        build.ref(model)
    return time.perf_counter() - started


def one_build(basin: Path) -> tuple[float, float, float, float]:
    with tempfile.TemporaryDirectory() as scratch:
        build = DirectBuild(Folders(basin, Path(scratch)))
        reading = timed(build, "raw_files")
        paths = timed(build, "passage_events", "fish_fates")
        timed(build, "int_tags__histories", "int_tags__branch_nodes", "int_shared__branch_studies")
        timed(build, "int_dam__tag_weeks", "est_dam__root_totals")
        fit = timed(build, "fit_branch_occupancy")
        [(ess,)] = build.ref("fit_branch_occupancy").min("ess_bulk").fetchall()
    return reading, paths, fit, ess


if __name__ == "__main__":
    basin = Path(sys.argv[1]).absolute()
    one_build(basin)  # Imports the libraries and compiles the kernel.
    reading, paths, fit, ess = map(
        statistics.median, zip(*(one_build(basin) for _ in range(REPEATS)), strict=True)
    )
    print(f"Reading the files: {reading:.2f} s")
    print(f"Staging, passage events and fates: {paths:.2f} s")
    print(f"The fit: {fit:.2f} s, smallest bulk effective sample size {ess:,.0f}")
