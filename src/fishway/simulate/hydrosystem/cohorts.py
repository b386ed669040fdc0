"""Simulated fish as the estimator takes them, for tests and benchmarks that need no files."""

from __future__ import annotations

import numpy as np
import pandas as pd

from fishway.estimators.estimate import Floats
from fishway.estimators.hydrosystem.cohort import Cohort, Design
from fishway.simulate.hydrosystem.river import Fish, River


def design_of(river: River) -> Design:
    dams = tuple(f"dam_{number}" for number in range(1, len(river.collection) + 1))
    return Design(dams, len(river.barged), ("lower", "upper"), run_shares_transported=river.barged)


def distinct_histories(fish: Fish) -> tuple[Cohort, Floats]:
    columns = [fish.in_group_t, fish.in_trawl, fish.on_colony, fish.ocean_age, fish.at_ladders]
    table = pd.DataFrame(np.column_stack([*columns, fish.fates]).astype(np.int8))
    counts = table.value_counts().sort_index()
    rows = counts.index.to_frame().to_numpy(dtype=np.int64)
    cohort = Cohort(
        fates=rows[:, 6:],
        in_group_t=rows[:, 0] == 1,
        seen_in_estuary=rows[:, 1] == 1,
        found_on_colony=rows[:, 2] == 1,
        held_over=np.zeros(len(rows), dtype=bool),
        ocean_age=rows[:, 3],
        seen_as_adult=rows[:, 4:6] == 1,
    )
    return cohort, counts.to_numpy(dtype=np.float64)
