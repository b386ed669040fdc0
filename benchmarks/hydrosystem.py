"""Bias, coverage and speed of the Comparative Survival Study estimators, on simulated fish.

python benchmarks/hydrosystem.py calibration [--studies 200] [--fish 50000] [--unassigned]
python benchmarks/hydrosystem.py speed
"""

import argparse
import time
from dataclasses import replace

import numpy as np

from fishway.estimators.hydrosystem.comparative_survival import estimate_cohort
from fishway.estimators.hydrosystem.figures import LEVELS, Key
from fishway.simulate.hydrosystem.cohorts import design_of, distinct_histories
from fishway.simulate.hydrosystem.river import River, migrate


def truths(river: River, released: int) -> dict[Key, float]:
    arriving = released * river.reach_survival[0]
    unremoved = np.prod(1 - river.removal * np.array(river.collection[len(river.barged) :]))
    c0 = arriving * river.share_never_collected * float(unremoved)
    return {
        Key("tagged_smolts", "dam_1", "dam_1", "C0"): c0,
        Key("in_river_survival", "dam_1", "dam_6"): river.in_river_survival,
        Key("sar", "dam_1", "upper", "C0", "excluded"): river.sar_in_river(2),
        Key("tir", "dam_1", "upper", "C0", "excluded"): river.tir,
        Key("differential_delayed_survival", "dam_6", "upper", "C0", "excluded"): river.delayed,
    }


def calibration(studies: int, released: int, unassigned: bool) -> None:
    river = River()
    design = design_of(river)
    if unassigned:
        river = replace(river, group_t=0)
        design = replace(design, survival_form="per_mile", river_km=(695, 635, 589, 470, 347, 234))
    true = truths(river, released)
    found = {key: [] for key in true}
    for study in range(studies):
        generator = np.random.default_rng([7, study])
        cohort, fish = distinct_histories(migrate(river, released, generator))
        for result in estimate_cohort(cohort, fish, design, generator):
            if result.key in found and result.limits:
                found[result.key].append(result)

    print(f"{studies} studies of {released:,} tags; coverage at {LEVELS}")
    for key, results in found.items():
        bias = np.median([result.estimate.estimate for result in results]) / true[key] - 1
        limits = np.array([[each.limits[level] for level in LEVELS] for each in results], float)
        missed = (true[key] < limits[..., 0]) | (true[key] > limits[..., 1])
        covered = "  ".join(f"{share:.1%}" for share in 1 - missed.mean(axis=0))
        print(f"{key.metric:30} {key.category:4} n={len(results)}  bias {bias:+.1%}  {covered}")


def speed() -> None:
    river, generator = River(), np.random.default_rng(7)
    for released in (200_000, 2_000_000):
        cohort, fish = distinct_histories(migrate(river, released, generator))
        started = time.process_time()
        results = estimate_cohort(cohort, fish, design_of(river), generator, replicates=1000)
        seconds = time.process_time() - started
        print(f"{released:,} fish, {len(fish)} histories, {len(results)} figures: {seconds:.2f} s")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=["calibration", "speed"])
    parser.add_argument("--studies", type=int, default=200)
    parser.add_argument("--fish", type=int, default=50_000)
    parser.add_argument("--unassigned", action="store_true", help="no Group T; per-mile survival")
    arguments = parser.parse_args()
    if arguments.study == "speed":
        speed()
    else:
        calibration(arguments.studies, arguments.fish, arguments.unassigned)
