"""A simulated season summed by week, for studies of the estimators that need no files."""

from __future__ import annotations

import numpy as np
import pandas as pd

from fishway.estimators.estimate import Floats
from fishway.simulate.dam.season import Season


def dam_weeks(season: Season) -> pd.DataFrame:
    """The columns of a dam weeks file, but for the run and the dates."""
    ascents = season.ascents
    weeks = np.arange(len(season.window)) // 7
    tagged, trapped = ascents.was_tagged, ascents.is_trapped

    def count(rows: pd.Series) -> Floats:
        return np.bincount(ascents.day[rows] // 7, minlength=weeks[-1] + 1).astype(float)

    trap_open = np.bincount(weeks, season.dam.trap_rate) > 0
    return pd.DataFrame(
        {
            "window_open": True,
            "window_count": np.bincount(weeks, season.window),
            "ladder_tags": count(tagged),
            "day_tags": count(tagged & ~ascents.is_night),
            "reascent_tags": count(tagged & (ascents.ascent > 1)),
            "trap_open": trap_open,
            "trap_rate_usable": count(tagged & trapped) > 0,
            "trap_wild": count(trapped & (ascents.origin == "wild")),
            "trap_hatchery": count(trapped & (ascents.origin == "hatchery")),
            "trap_hatchery_no_clip": count(trapped & (ascents.origin == "hatchery_no_clip")),
            "rate_tags_trapped": count(tagged & trapped),
            "rate_tags_passing": count(tagged),
        }
    )
