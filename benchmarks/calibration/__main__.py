"""Bias and interval coverage of every estimator on simulated studies, as Markdown tables.

python -m benchmarks.calibration [SUBJECT or FAMILY ...] [--studies N] [--processes N] [--into PAGE]
"""

from __future__ import annotations

import argparse
import importlib
import math
import pkgutil
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path

from benchmarks.calibration import Family, run_batch
from benchmarks.calibration._table import SIZES, Summary, table, with_table
from fishway.progress import say

STUDIES, STUDIES_WITH_NUTS = 300, 100


def families(names: list[str]) -> list[Family]:
    chosen = []
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        if not module.name.startswith("_"):
            listed = importlib.import_module(f"benchmarks.calibration.{module.name}").FAMILIES
            chosen += [f for f in listed if not names or {module.name, f.name} & set(names)]
    return chosen


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--studies", type=int)
    parser.add_argument("--processes", type=int)
    parser.add_argument("--into", type=Path, help="a page whose tables are replaced")
    options = parser.parse_args()
    with ProcessPoolExecutor(options.processes, get_context("spawn")) as pool:
        for family in families(options.names):
            studies = options.studies or (STUDIES_WITH_NUTS if family.needs_nuts else STUDIES)
            groups, seconds = defaultdict(list), 0.0
            for size in SIZES:
                batches = range(math.ceil(studies / family.batch))
                for trials, spent in pool.map(partial(run_batch, family, size), batches):
                    seconds += spent
                    for trial in trials:
                        groups[trial.figure, trial.estimate.method, size].append(trial)
            made = table(family, {key: Summary.of(each) for key, each in groups.items()})
            print(made, flush=True)
            if options.into:
                options.into.write_text(with_table(options.into.read_text("utf-8"), made), "utf-8")
            say(f"{family.name}: {seconds:.0f} CPU seconds")


if __name__ == "__main__":
    main()
