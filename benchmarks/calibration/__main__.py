"""Bias and interval coverage of every estimator on simulated studies, as Markdown tables.

python -m benchmarks.calibration [SUBJECT or FAMILY ...] [--studies N] [--processes N]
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

import numpy as np

from benchmarks.calibration import Family, Trial, run_batch

STUDIES, STUDIES_WITH_NUTS = 300, 100
MAX_BIAS, MAX_COVERAGE_GAP = 0.02, 0.03
HEADER = (
    "| Figure | Method | Size | Studies | Bias | Median bias | Coverage | Misses |\n"
    "|---|---|---|--:|--:|--:|--:|---|"
)


def families(names: list[str]) -> list[Family]:
    chosen = []
    for module in pkgutil.iter_modules([str(Path(__file__).parent)]):
        if not module.name.startswith("_"):
            listed = importlib.import_module(f"benchmarks.calibration.{module.name}").FAMILIES
            chosen += [f for f in listed if not names or {module.name, f.name} & set(names)]
    return chosen


def judge(trials: list[Trial]) -> list[str]:
    """A miss is one that two Monte Carlo standard errors do not explain."""
    fitted = [trial for trial in trials if trial.estimate.estimate is not None]
    studies = f"{len(fitted)} of {len(trials)}" if len(fitted) < len(trials) else str(len(trials))
    if len(fitted) < 2:
        return [studies, "", "", "", "no estimates"]
    errors = np.array([trial.estimate.estimate - trial.truth for trial in fitted])
    errors /= np.mean([abs(trial.truth) for trial in fitted])
    bias, bias_error = errors.mean(), errors.std(ddof=1) / math.sqrt(len(errors))
    misses = ["bias"] if abs(bias) > MAX_BIAS + 2 * bias_error else []

    coverage = ""
    if bounded := [trial for trial in fitted if trial.estimate.lower is not None]:
        level = bounded[0].estimate.interval_level
        share = np.mean([covers(trial) for trial in bounded])
        coverage = f"{share:.1%}" + ("" if level == 0.95 else f" at {level:.0%}")
        share_error = math.sqrt(level * (1 - level) / len(bounded))
        if abs(share - level) > MAX_COVERAGE_GAP + 2 * share_error:
            misses.append("too narrow" if share < level else "too wide")
    spread = f"{bias:+.1%} ± {bias_error:.1%}"
    return [studies, spread, f"{np.median(errors):+.1%}", coverage, ", ".join(misses)]


def covers(trial: Trial) -> bool:
    upper = math.inf if trial.estimate.upper is None else trial.estimate.upper
    return trial.estimate.lower <= trial.truth <= upper


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--studies", type=int)
    parser.add_argument("--processes", type=int)
    options = parser.parse_args()
    with ProcessPoolExecutor(options.processes, get_context("spawn")) as pool:
        for family in families(options.names):
            studies = options.studies or (STUDIES_WITH_NUTS if family.needs_nuts else STUDIES)
            groups, seconds = defaultdict(list), 0.0
            for size in ("rich", "thin"):
                batches = range(math.ceil(studies / family.batch))
                for trials, spent in pool.map(partial(run_batch, family, size), batches):
                    seconds += spent
                    for trial in trials:
                        groups[trial.figure, f"`{trial.estimate.method}`", size].append(trial)
            print(f"### {family.name}\n\nRich: {family.rich}. Thin: {family.thin}.\n\n{HEADER}")
            for key in sorted(groups):
                print("| " + " | ".join([*key, *judge(groups[key])]) + " |")
            print(f"\n{seconds:.0f} CPU seconds.\n", flush=True)


if __name__ == "__main__":
    main()
