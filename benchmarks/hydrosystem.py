"""CPU time of the bootstrap over fish, on simulated groups: python benchmarks/hydrosystem.py"""

import time

import numpy as np

from fishway.estimators.hydrosystem.comparative_survival import estimate_cohort
from fishway.simulate.hydrosystem.cohorts import design_of, distinct_histories
from fishway.simulate.hydrosystem.river import River, migrate


def main() -> None:
    river, generator = River(), np.random.default_rng(7)
    for released in (200_000, 2_000_000):
        simulated = migrate(river, released, generator)
        started = time.process_time()
        cohort, fish = distinct_histories(simulated)
        counted = time.process_time()
        results = estimate_cohort(cohort, fish, design_of(river), generator, replicates=1000)
        print(
            f"{released:,} fish: {counted - started:.2f} s to count {len(fish):,} histories, "
            f"{time.process_time() - counted:.2f} s to bootstrap {len(results)} figures"
        )


if __name__ == "__main__":
    main()
