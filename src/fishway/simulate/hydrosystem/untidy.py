"""A study group's migration year and its returns, as they really go."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.hydrosystem import records
from fishway.simulate.hydrosystem.river import RETURNED, TRANSPORTED, River, migrate
from fishway.simulate.ptagis import tag_codes, write_history

MISHAPS = {
    "holdovers": "Some smolts winter between the dams, and go to sea a year late.",
    "mini_jacks": "Some smolts are back in July, climb a ladder and fall through a bypass.",
    "barging_starts_late": "The first smolts in the raceways go back to the river, unrecorded.",
    "lost_at_gates": "Some smolts are last read at a gate that leads both ways.",
    "monitors_not_named": "The export does not say which smolts were barged.",
    "seen_only": "The export lacks the tags that were never detected.",
    "stale_export": "The export was made before the last adults came back.",
    "new_ladder": "Some adults use a ladder whose code is in no table.",
    "ladder_down": "The upper ladder reads nothing for part of the main return.",
    "overlapping_exports": "A second export repeats the later reads.",
}
YEAR, N_TAGS = 2015, 5000
_FIRST_TAG_BLOCK = 0x4000
_DAMS, _SITES, _ = zip(*records.DAMS, strict=True)
(_LOWER, _LOWER_SITE), (_UPPER, _UPPER_SITE) = records.LADDERS
_A_YEAR = pd.Timedelta(days=365)


def write_seasons(basin: SimulatedBasin, n_seasons: int) -> None:
    groups = [
        _write_group(basin, f"css_{basin.seed}_{number}", number) for number in range(n_seasons)
    ]
    basin.write("hydrosystem/study_groups.csv", pd.DataFrame(groups))
    basin.write("hydrosystem/dam_sites.csv", records.site_table())
    basin.write("hydrosystem/monitor_fates.csv", records.monitor_table())


def _write_group(basin: SimulatedBasin, group: str, number: int) -> dict[str, object]:
    rng, mishaps = basin.generator(group), basin.draw_mishaps(group, MISHAPS)
    river = River(
        reach_survival=tuple(np.array(River.reach_survival) ** rng.lognormal(0.3, 0.3)),
        ocean_survival=0.06 * rng.lognormal(0, 0.3),
        trawl=0.1,
    )
    tags = tag_codes(_FIRST_TAG_BLOCK + number, N_TAGS)
    share_early = rng.uniform(0.1, 0.4) if "barging_starts_late" in mishaps else 0
    unbarged = replace(river, barged=(0, 0, 0))
    n_early = round(share_early * N_TAGS)
    early, in_t_early = _migrated(unbarged, tags[:n_early], rng)
    late, in_t_late = _migrated(river, tags[n_early:], rng)
    # The first smolts are routed to the raceways like any others.
    is_routed = early.tag_code.isin(tags[:n_early][in_t_early])
    is_routed &= early.site.isin(_SITES[: records.COLLECTORS]) & (rng.random(len(early)) < 0.7)
    is_routed &= early.antenna_group == records.MONITORS[RETURNED]
    early.loc[is_routed, "antenna_group"] = records.MONITORS[TRANSPORTED]
    events = pd.concat([early.assign(at=early["at"] - pd.Timedelta(days=30)), late])
    _record_truths(
        basin, group, river, (1 - share_early) * _sar(river) + share_early * _sar(unbarged)
    )

    events = _as_exported(_as_lived(events.reset_index(drop=True), mishaps, rng), mishaps, rng)
    events = events.assign(species="Chinook", origin="wild")
    write_history(basin.path(f"hydrosystem/histories/{group}.csv"), events)
    if "overlapping_exports" in mishaps:
        again = events[events["at"] > f"{YEAR}-05-01"]
        write_history(basin.path(f"hydrosystem/histories/{group}_again.csv"), again)
    assigned = np.where(np.concatenate([in_t_early, in_t_late]), "T", "R")
    assignments = pd.DataFrame({"tag_code": tags, "assignment": assigned, "group_id": group})
    basin.write(f"hydrosystem/assignments/{group}.csv", assignments)
    return {
        **{"group_id": group, "year": YEAR, "species": "Chinook", "release_sites": None},
        **{"tagged_from": f"{YEAR}-01-01", "tagged_to": f"{YEAR}-05-31", "dams": " ".join(_DAMS)},
        "collector_dams": " ".join(_DAMS[: records.COLLECTORS]),
        "adult_sites": f"{_LOWER} {_UPPER}",
        "returns_through": None if "stale_export" in mishaps else f"{YEAR + 5}-12-31",
    }


def _migrated(
    river: River, tags: np.ndarray, rng: np.random.Generator
) -> tuple[pd.DataFrame, np.ndarray]:
    fish = migrate(river, len(tags), rng)
    return records.events_of(fish, tags, YEAR, rng), fish.in_group_t


def _sar(river: River) -> float:
    """Of untagged smolts at the first dam, the share that comes back to the river."""
    swimming, delivered = 1.0, 0.0
    for dam, collected in enumerate(river.collection):
        swimming *= river.reach_survival[dam] if dam else 1
        barged = river.barged[dam] if dam < len(river.barged) else 0
        loaded = swimming * collected * (1 - river.removal) * barged
        swimming -= loaded + swimming * collected * river.removal
        delivered += loaded * river.barge_survival
    return river.ocean_survival * (swimming + river.delayed * delivered)


def _record_truths(basin: SimulatedBasin, group: str, river: River, sar: float) -> None:
    first, to_dam, overall = _DAMS[0], river.reach_survival[0], "overall_with_jacks"
    for metric, place, subgroup, truth in [
        ("sar", f"{first}-{_LOWER}", overall, sar),
        ("sar", f"{first}-{_UPPER}", overall, sar * river.upstream_success),
        ("sar", f"release-{_UPPER}", overall, to_dam * sar * river.upstream_success),
        ("dam_reach_survival", f"release-{first}", "all", to_dam),
        ("in_river_survival", f"{first}-{_DAMS[-1]}", "all", river.in_river_survival),
    ]:
        basin.record_truth(group, metric, YEAR, place, truth, subgroup=subgroup)


def _as_lived(events: pd.DataFrame, mishaps: set[str], rng: np.random.Generator) -> pd.DataFrame:
    tags = events.tag_code.unique()
    if "mini_jacks" in mishaps:
        is_barged = events.antenna_group == records.MONITORS[TRANSPORTED]
        is_last = events["at"] == events.groupby("tag_code")["at"].transform("max")
        at_sea = events[is_last & (is_barged | (events.site == records.TRAWL))]
        at_sea = at_sea[at_sea["at"] > f"{YEAR}-04-25"]
        back = at_sea.sample(frac=rng.uniform(0.02, 0.15), random_state=rng)
        back = back.assign(at=pd.Timestamp(YEAR, 7, 10), site=_LOWER_SITE, antenna_group=None)
        fallen = back.sample(frac=0.4, random_state=rng).assign(
            at=pd.Timestamp(YEAR, 7, 20), site=_SITES[-2], antenna_group=records.MONITORS[RETURNED]
        )
        events = pd.concat([events, back, fallen], ignore_index=True)
    if "holdovers" in mishaps:
        # Each winters above one of the dams, unless a barge has taken it first.
        slow = tags[rng.random(len(tags)) < rng.uniform(0.01, 0.15)]
        above = events.tag_code.map(pd.Series(rng.integers(len(_SITES), size=len(slow)), slow))
        step = events.site.map({site: dam for dam, site in enumerate(_SITES)}).fillna(len(_SITES))
        is_gone = (events.antenna_group == records.MONITORS[TRANSPORTED]) & (step < above)
        is_late = (step >= above) & (events.event_type != "Mark")
        events.loc[is_late & ~events.tag_code.isin(events.tag_code[is_gone]), "at"] += _A_YEAR
    if "new_ladder" in mishaps:
        is_moved = rng.random(len(events)) < rng.uniform(0.3, 1)
        events.loc[is_moved & (events.site == _LOWER_SITE), "site"] = "GGB"
    return events


def _as_exported(events: pd.DataFrame, mishaps: set[str], rng: np.random.Generator) -> pd.DataFrame:
    if "ladder_down" in mishaps:
        start = pd.Timestamp(YEAR + 2, 6, 28) + pd.Timedelta(days=int(rng.integers(15)))
        is_down = events["at"].between(start, start + pd.Timedelta(days=int(rng.integers(3, 20))))
        events = events[~(is_down & (events.site == _UPPER_SITE))]
    if "lost_at_gates" in mishaps:
        is_lost = events.site.isin(_SITES[: records.COLLECTORS])
        is_lost &= rng.random(len(events)) < rng.uniform(0.02, 0.3)
        events = events.assign(antenna_group=events.antenna_group.mask(is_lost, "SEPARATOR GATE"))
    if "monitors_not_named" in mishaps:
        events = events.assign(antenna_group=None)
    if "stale_export" in mishaps:
        made_on = pd.Timestamp(YEAR + 2, 6, 1) + pd.Timedelta(days=int(rng.integers(380)))
        events = events[events["at"] < made_on]
    if "seen_only" in mishaps:
        events = events[events.duplicated("tag_code", keep=False)]
    return events
