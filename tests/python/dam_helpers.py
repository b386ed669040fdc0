"""Fits of the dam estimators straight from a weekly table, for tests and benchmarks."""

import numpy as np

from fishway.estimators.dam.escapement import ORIGINS, fit_dam_escapement
from fishway.estimators.dam.passage import PassageCounts


def catch_by_origin(weeks):
    return weeks[[f"trap_{origin}" for origin in ORIGINS]].to_numpy(float)


def passage_counts(weeks):
    usable = weeks.trap_open & weeks.trap_rate_usable
    columns = (
        weeks.window_count.clip(0),
        weeks.window_open,
        catch_by_origin(weeks).sum(axis=1),
        (weeks.rate_tags_trapped + 1) * usable,
        (weeks.rate_tags_passing - weeks.rate_tags_trapped + 1) * usable,
        weeks.ladder_tags,
        weeks.day_tags,
    )
    return PassageCounts(*(np.asarray(column, dtype=float) for column in columns))


def fit_weeks(weeks, seed=1):
    return fit_dam_escapement(
        passage_counts(weeks),
        weeks.reascent_tags.to_numpy(float),
        catch_by_origin(weeks),
        np.random.default_rng(seed),
    )
