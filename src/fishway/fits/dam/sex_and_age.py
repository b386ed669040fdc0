"""The sampled fish of a run's populations, to their shares by sex and by age."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from fishway.estimators.diagnostics import Diagnostics
from fishway.estimators.estimate import DRAWS, Estimate, Floats, Status
from fishway.fits.dam.caveats import MIN_SAMPLE
from fishway.fits.studies import ESTIMATE_ROWS, Row, Study

METHOD = "hierarchical_shares"
ROWS = pa.schema([*ESTIMATE_ROWS, ("age", pa.int32()), ("n_sampled", pa.int32())])
# With fewer fish of its own, a population's figure is mostly that of the others.
_MIN_POPULATION_SAMPLE = 5


def fit(study: Study) -> Iterator[Row]:
    for origin, samples in study["samples"].groupby("origin"):
        run_types = samples.groupby("population").run_type.first()
        by_sex = _tally(samples, "sex").reindex(columns=["female", "male"], fill_value=0)
        yield from _rows(study, str(origin), "population_female_share", by_sex, None)
        by_age = _tally(samples, "total_age")
        yield from _rows(study, str(origin), "population_age_share", by_age, run_types)


def _tally(samples: pd.DataFrame, trait: str) -> pd.DataFrame:
    counts = samples.groupby(["population", trait]).n_fish.sum().unstack(fill_value=0)
    return counts.reindex(np.unique(samples.population), fill_value=0)


def _rows(
    study: Study, origin: str, metric: str, counts: pd.DataFrame, run_types: pd.Series | None
) -> Iterator[Row]:
    """Rows for the females where there are no `run_types`, and otherwise for each age."""
    known = "sexed" if run_types is None else "aged"
    sampled = counts.sum(axis=1).astype(int)
    if not sampled.any():
        unknown = Estimate.not_estimable(METHOD, f"No tagged fish of any population was {known}.")
        for population in counts.index:
            yield study.row(metric, unknown, place=population, origin=origin, n_sampled=0)
        return

    # A run type with no sample at all has no mean of its own, and takes the other's.
    types = pd.Series("", counts.index) if run_types is None else run_types[counts.index]
    has_sample = sampled.groupby(types).transform("any")
    groups = pd.factorize(types.where(has_sample, types[has_sample].iloc[0]), sort=True)[0]
    shares, diagnostics = _shares(counts, groups, study.generator(metric, origin))

    for at, (population, n_sampled) in enumerate(sampled.items()):
        for column, label in enumerate(["all"] if run_types is None else counts.columns):
            estimate = Estimate.from_draws(METHOD, shares[:, at, column])
            if n_sampled < _MIN_POPULATION_SAMPLE:
                note = f"{n_sampled} of its fish were {known}, so it leans on other populations."
                estimate = estimate.marked(Status.WEAK, note, "few_fish")
            if sampled.sum() < MIN_SAMPLE:
                note = f"Only {sampled.sum()} fish were {known} in all populations."
                estimate = estimate.marked(Status.WEAK, note, "few_fish")
            if diagnostics is None:
                note = "Every aged fish was of this age."
                estimate = estimate.marked(Status.WEAK, note, "no_interval")
            age = {} if run_types is None else {"age": int(label), "subgroup": f"age_{int(label)}"}
            keys = {"place": population, "origin": origin, "n_sampled": n_sampled, **age}
            yield study.row(metric, estimate, diagnostics, **keys)


def _shares(
    counts: pd.DataFrame, groups: np.ndarray, rng: np.random.Generator
) -> tuple[Floats, Diagnostics | None]:
    from fishway.estimators.dam.population_shares import fit_population_shares

    if counts.shape[1] == 1:
        return np.ones((DRAWS, *counts.shape)), None
    result = fit_population_shares(counts.to_numpy(float), rng, groups.astype(np.int64))
    return result.shares, result.diagnostics
