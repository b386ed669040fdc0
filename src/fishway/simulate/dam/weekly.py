"""A simulated season summed by week, for studies of the estimators that need no files."""

from __future__ import annotations

import numpy as np
import pandas as pd

from fishway.estimators.estimate import Floats
from fishway.simulate.dam.season import Season


def dam_weeks(season: Season) -> pd.DataFrame:
    """The columns of `int_dam__weeks` that the model reads."""
    ascents = season.ascents
    weeks = np.arange(len(season.window)) // 7
    tagged, trapped = ascents.was_tagged, ascents.is_trapped

    def count(rows: pd.Series) -> Floats:
        return np.bincount(ascents.day[rows] // 7, minlength=weeks[-1] + 1).astype(float)

    has_rate = count(tagged & trapped) > 0
    return pd.DataFrame(
        {
            "is_ladder_open": True,
            "window_coverage": 1.0,
            "window_count": np.bincount(weeks, season.window),
            "ladder_tags": count(tagged),
            "day_tags": count(tagged & ~ascents.is_night),
            "reascent_tags": count(tagged & (ascents.ascent > 1)),
            "trap_catch": count(trapped),
            "trap_wild": count(trapped & (ascents.origin == "wild")),
            "trap_hatchery": count(trapped & (ascents.origin == "hatchery")),
            "trap_hatchery_no_clip": count(trapped & (ascents.origin == "hatchery_no_clip")),
            "rate_trapped": (count(tagged & trapped) + 1) * has_rate,
            "rate_missed": (count(tagged & ~trapped) + 1) * has_rate,
        }
    )


def ladder_histories(season: Season) -> pd.DataFrame:
    """The columns of `int_dam__ladder_histories`."""
    tagged = season.ascents[season.ascents.was_tagged]
    climbs = pd.DataFrame(
        {
            "day_ascents": ~tagged.is_night,
            "night_ascents": tagged.is_night,
            "reascents": tagged.ascent > 1,
            "fell_back": tagged.fell_back & (tagged.ascent == 1),
        }
    )
    return climbs.groupby(tagged.fish).sum().value_counts().reset_index(name="n_tags")


def trap_groups(season: Season) -> pd.DataFrame:
    """The trap's catch by week, origin, stock and age."""
    trapped = season.ascents[season.ascents.is_trapped]
    kinds = trapped[["origin", "stock", "age"]].astype(str).assign(week=trapped.day // 7)
    return kinds.value_counts().reset_index(name="n_fish")
