"""Calibrating estimators that are SQL: a batch of studies goes through the models as one basin."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.calibration import Trial
from fishway.estimators.estimate import Estimate
from fishway.pipeline.direct import DirectBuild
from fishway.pipeline.folders import Folders
from fishway.simulate.basin import SimulatedBasin

# Drawing in SQL takes most of the time, and coverage needs fewer draws than a published limit.
DRAWS = 500
# A figure's name in the table, by its metric, origin and subgroup.
Figures = Mapping[tuple[str, str, str], str]


@contextmanager
def warehouse(table: pd.DataFrame | None = None) -> Iterator[DirectBuild]:
    """The models, on a basin of this one file or of none."""
    with tempfile.TemporaryDirectory() as scratch:
        basin = Path(scratch, "basin")
        basin.mkdir()
        if table is not None:
            table.to_csv(basin / "table.csv", index=False)
        yield DirectBuild(Folders(basin, Path(scratch, "out")))


def trials_of_basin(
    rng: np.random.Generator,
    write: Callable[[SimulatedBasin], None],
    model: str,
    figures: Figures,
    where: str = "true",
    fits: tuple[str, ...] = (),
) -> Iterator[Trial]:
    """A trial for each row of `model` that is one of the figures and has a recorded truth.

    `fits` are the Python models whose draws meet those made in SQL.
    """
    with tempfile.TemporaryDirectory() as scratch:
        basin = SimulatedBasin(Path(scratch, "basin"), int(rng.integers(2**32)))
        write(basin)
        build = DirectBuild(Folders(basin.folder, Path(scratch, "out")))
        build.session.execute(
            f"create or replace macro constant_draws(value) as repeat([value::double], {DRAWS})"
        )
        for fit in fits:
            build.ref(fit)
            build.session.execute(f"update {fit} set draws = draws[:{DRAWS}]")
        columns = "study_id, metric, origin, subgroup, method, estimate, lower, upper"
        rows = build.ref(model).filter(where).select(columns).fetchall()
    truths = {(t.study_id, t.metric, t.origin, t.subgroup): t.truth for t in basin.truths}
    for *key, method, point, lower, upper in rows:
        figure, truth = figures.get(tuple(key[1:])), truths.get(tuple(key))
        if figure and truth is not None:
            estimate = Estimate(method, point, lower=lower, upper=upper, interval_level=0.95)
            yield Trial(figure, truth, estimate)
