"""The time of Cormack-Jolly-Seber fits to simulated release groups."""

import argparse
import time

import numpy as np

from fishway.estimators.juveniles.cjs_goodness_of_fit import history_effect
from fishway.estimators.juveniles.cormack_jolly_seber import m_array
from fishway.estimators.juveniles.release_survival import ReleaseSurvival, estimate_survival
from fishway.simulate.juveniles.migration import migrate

SURVIVAL = np.array([0.7, 0.93, 0.95, 0.85, 0.9, 0.85, 0.9])
DETECTION = np.array([0.35, 0.35, 0.2, 0.25, 0.15, 0.2, 0.1])
REMOVAL = np.array([0.2, 0.2, 0.1, 0, 0, 0, 0])


def fit_group(fish: np.ndarray) -> ReleaseSurvival:
    histories, counts = np.unique(fish, axis=0, return_counts=True)
    return estimate_survival(m_array(histories, counts), history_effect(histories, counts))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--groups", type=int, default=200)
    parser.add_argument("--fish", type=int, default=5000)
    arguments = parser.parse_args()
    generator = np.random.default_rng(1)
    groups = [
        migrate(generator, arguments.fish, SURVIVAL, DETECTION, REMOVAL)
        for _ in range(arguments.groups)
    ]
    started = time.process_time()
    fits = [fit_group(group) for group in groups]
    seconds = time.process_time() - started
    print(f"{len(fits)} groups of {arguments.fish} fish over 8 occasions: {seconds:.1f} CPU s")


if __name__ == "__main__":
    main()
