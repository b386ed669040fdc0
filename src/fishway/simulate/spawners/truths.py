"""The true numbers behind the simulated surveys, counted from the fish themselves."""

from __future__ import annotations

import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.spawners.fish import on_the_grounds
from fishway.simulate.spawners.records import SPECIES, Season


def record_study(basin: SimulatedBasin, season: Season) -> None:
    """A tagging study counts the carcasses, or the fish that passed the weir."""
    counted = {
        "jolly_seber": on_the_grounds(season.fish),
        "lincoln_petersen": season.fish[season.fish.fate != "removed"],
    }
    if season.method in counted:
        size = len(counted[season.method])
        basin.record_truth(season.study_id, "abundance", season.year, season.place, size)


def record_totals(basin: SimulatedBasin, spawners: pd.DataFrame) -> None:
    for level in ("subpopulation", "population", "stratum", "esu"):
        for (place, year), fish in spawners.groupby([level, "year"]):
            study_id = f"{level}/{SPECIES}/{year}"
            counts = {("all", "all"): len(fish), ("all", "female"): (fish.sex == "female").sum()}
            for origin, of_origin in fish.groupby("origin"):
                counts[origin, "all"] = len(of_origin)
                counts[origin, "age_4"] = (of_origin.age == 4).sum()
            for (origin, subgroup), count in counts.items():
                basin.record_truth(
                    study_id, "spawners", year, place, count, origin=origin, subgroup=subgroup
                )
