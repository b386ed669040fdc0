"""A fall Chinook run's counts, tags and trap catch, to its numbers by origin, stock and age."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import fields

import numpy as np
import pandas as pd
import pyarrow as pa

from fishway.estimators.caveats import Caveat
from fishway.estimators.dam.run_reconstruction import (
    ALL,
    METHOD,
    UNKNOWN,
    TagHistories,
    TrapSample,
    reconstruct_run,
)
from fishway.estimators.estimate import Estimate, Status
from fishway.fits.dam.caveats import (
    MIN_SAMPLE,
    borrowed,
    observed_span,
    odd_counts,
    season_caveats,
    tag_caveats,
    untagged_weeks,
    with_caveats,
)
from fishway.fits.studies import ESTIMATE_ROWS, Row, Study

ROWS = pa.schema([*ESTIMATE_ROWS, ("stock", pa.string()), ("age", pa.string())])


def fit(study: Study) -> Iterator[Row]:
    weeks, tags = observed_span(study["weeks"]), study["tags"]
    is_counted = (weeks.window_coverage > 0).to_numpy()
    if not is_counted.any():
        unknown = Estimate.not_estimable(METHOD, "The run has no window counts.")
        yield study.row("reconstructed_run", unknown, stock=ALL, age=ALL)
        return

    order = np.arange(len(weeks))
    counts = (weeks.window_count.clip(0) / weeks.window_coverage)[is_counted]
    window = np.interp(order, order[is_counted], counts) * weeks.is_ladder_open.to_numpy()
    trapped = study["trapped"].merge(weeks[["week_start"]].assign(week=order))
    run = reconstruct_run(
        window,
        TagHistories(
            *(tags[field.name].astype(float).to_numpy() for field in fields(TagHistories))
        ),
        TrapSample(
            trapped.week.to_numpy(int),
            _labels(trapped.origin),
            _labels(trapped.stock),
            _labels(trapped.total_age.astype("Int64")),
            trapped.n_fish.to_numpy(float),
        ),
        study.generator("reconstruction"),
    )

    of_rates = [*tag_caveats(weeks), *untagged_weeks(study.about, weeks, window)]
    uncounted = 1 - weeks.window_coverage
    caveats = [
        *season_caveats(study.about, weeks, window),
        *of_rates,
        *borrowed(study.about, window, uncounted, "or days with no window count", "gap_in_season"),
        *odd_counts(study["odd_days"], window.sum(), None),
    ]
    if tags.fell_back.isna().all():
        seen = "No tag history shows fallback, so none is taken off."
        mend = "Add the tag histories of the ladder's tags."
        caveats.append(Caveat("assumed_value", Status.WEAK, seen, "high", mend))
    sample_caveats = [
        *borrowed(study.about, window, weeks.trap_catch == 0, "with no trap catch"),
    ]
    if trapped.n_fish.sum() < MIN_SAMPLE:
        seen = f"It rests on {trapped.n_fish.sum()} trapped fish."
        sample_caveats.append(Caveat("few_fish", Status.WEAK, seen))

    for metric, rate in run.rates.items():
        yield study.row(metric, with_caveats(rate, of_rates).without_draws())
    for (origin, stock, age), fish in run.fish.items():
        if origin == UNKNOWN or (origin == "wild" and stock != ALL):
            continue
        parts = [stock] * (stock != ALL) + [f"age_{age}"] * (age != ALL)
        is_whole = origin == ALL and not parts
        yield study.row(
            "reconstructed_run",
            with_caveats(fish, caveats if is_whole else [*caveats, *sample_caveats]),
            origin=origin,
            subgroup=" ".join(parts) or ALL,
            stock=stock,
            age=age,
        )


def _labels(values: pd.Series) -> list[str]:
    return [UNKNOWN if pd.isna(value) else str(value) for value in values]
