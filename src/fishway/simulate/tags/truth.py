"""The true numbers of a simulated run, counted from its fish."""

from __future__ import annotations

import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.tags.river import River


def record_escapement(
    basin: SimulatedBasin, river: River, run_id: str, year: int, origin: str, final_sites: pd.Series
) -> None:
    """`final_sites` has every fish of the origin, tagged or not."""
    stopping = final_sites.value_counts()
    totals: dict[tuple[str, str], float] = {}
    for site in river.sites:
        n_fish = stopping.get(site.code, 0)
        places = [("site_escapement", passed.code) for passed in river.path(site.code)[1:]]
        places.append(("reach_escapement", site.code))
        if site.population and site.major_group:
            places.append(("population_escapement", site.population))
            places.append(("major_group_escapement", site.major_group))
        for key in places:
            totals[key] = totals.get(key, 0) + n_fish
    for (metric, place), total in totals.items():
        basin.record_truth(run_id, metric, year, place, total, origin=origin)
        if metric == "site_escapement":
            share = total / len(final_sites)
            basin.record_truth(run_id, "share_past_site", year, place, share, origin=origin)


def record_detection(basin: SimulatedBasin, river: River, run_id: str, year: int) -> None:
    for site in river.sites[1:]:
        for node, chance in zip(site.nodes, site.detection, strict=True):
            basin.record_truth(run_id, "detection_probability", year, node, chance)
