"""The time from a simulated stream's weir and survey files to its adult indicators."""

import argparse
import tempfile
import time
from pathlib import Path

import pandas as pd

from fishway.pipeline.direct import DirectBuild
from fishway.pipeline.folders import Folders
from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.weirs import MEAN_RETURNS, Stream, spawn, write_stream


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seasons", type=int, default=10)
    years = range(1970, 1970 + parser.parse_args().seasons)
    with tempfile.TemporaryDirectory() as scratch:
        basin, stream = SimulatedBasin(Path(scratch, "basin")), Stream("Elk Creek")
        rng = basin.generator("returns")
        write_stream(basin, stream, pd.concat(spawn(stream, rng, y, MEAN_RETURNS) for y in years))
        started = time.process_time()
        rows = len(
            DirectBuild(Folders(basin.folder, Path(scratch, "out"))).ref("est_weirs__indicators")
        )
    print(f"{len(years)} seasons, {rows} estimates: {time.process_time() - started:.1f} CPU s")


if __name__ == "__main__":
    main()
