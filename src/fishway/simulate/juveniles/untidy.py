"""A spring at a screw trap, and a tagged group's way to the sea, as they really go."""

from __future__ import annotations

import numpy as np
import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.juveniles import release_groups, trap_records
from fishway.simulate.juveniles.screw_trap import fish_season
from fishway.simulate.ptagis import tag_codes, write_history, write_tag_list

AT_THE_TRAP = {
    "flood": "The trap is out for some days near the peak.",
    "washed_out": "The trap is lost in the middle of the run, and is back in July.",
    "late_start": "The trap goes in once the run is under way.",
    "still_running": "The records end before the run does.",
    "short_days": "For some weeks the trap fishes only part of each day.",
    "extra_zero": "One day's catch is typed with an extra zero.",
    "trials_not_recorded": "Some weeks' recaptures were not written down.",
    "labelled_count": "The P4 export has its count and hours under their labels.",
    "pasted_twice": "The P4 export is pasted twice into one file.",
}
IN_THE_RIVER = {
    "monitors_not_named": "The export does not say which smolts were barged.",
    "adults_return": "Some of the fish are read again two years later, as adults.",
    "array_down": "The array in the creek misses most fish.",
    "seen_only": "The export lacks the tags that were never detected.",
}
MISHAPS = AT_THE_TRAP | IN_THE_RIVER
YEAR = 2021
_FIRST_TAG_BLOCK = 0x3000


def write_seasons(basin: SimulatedBasin, n_seasons: int) -> None:
    runs = []
    for number in range(n_seasons):
        _write_trap(basin, f"T{basin.seed}N{number}")
        runs.append(_write_group(basin, f"group_{basin.seed}_{number}", _FIRST_TAG_BLOCK + number))
    basin.write("juveniles/runs.csv", pd.DataFrame(runs))
    release_groups.write_river(basin)


def _write_trap(basin: SimulatedBasin, place: str) -> None:
    study_id = f"{place}/Steelhead/{YEAR}"
    rng, mishaps = basin.generator(study_id), basin.draw_mishaps(study_id, AT_THE_TRAP)
    emigrants = round(15_000 * rng.lognormal(0, 0.5))
    days = fish_season(rng, pd.date_range(f"{YEAR}-03-15", f"{YEAR}-06-15"), emigrants)
    basin.record_truth(
        study_id, "emigrants", YEAR, place, emigrants, origin="wild", subgroup="spring"
    )

    days = _as_fished(days.assign(hours=24), mishaps, rng)
    if "extra_zero" in mishaps:
        days.loc[rng.choice(days.index), "catch"] *= 10
    if mishaps & {"labelled_count", "pasted_twice"}:
        events = _p4_events(days, place)
        if "labelled_count" in mishaps:
            events = events.rename(columns={"PDV1": "nfish", "SPDV3": "hours_sampled"})
        text = events.to_csv(index=False, lineterminator="\n")
        text *= 2 if "pasted_twice" in mishaps else 1
        basin.path(f"juveniles/{place}.csv").write_text(text, encoding="utf-8")
        return
    catch = trap_records.daily_catch(days, "Steelhead", place).assign(hours_fished=days.hours)
    if "trials_not_recorded" in mishaps:
        first = rng.integers(len(catch))
        is_lost = (np.arange(len(catch)) - first) // 21 == 0
        catch["recaptured"] = catch.recaptured.astype("Int64").mask(is_lost)
    basin.write(f"juveniles/{place}.csv", catch)


def _as_fished(days: pd.DataFrame, mishaps: set[str], rng: np.random.Generator) -> pd.DataFrame:
    """The days on which the trap was in, with the catch of the hours that it fished."""
    at = np.arange(len(days))
    is_in = np.ones(len(days), dtype=bool)
    if "flood" in mishaps:
        start = rng.integers(30, 55)
        is_in &= (at < start) | (at >= start + rng.integers(1, 15))
    if "late_start" in mishaps:
        is_in &= at >= rng.integers(5, 35)
    if mishaps & {"still_running", "washed_out"}:
        is_in &= at < rng.integers(45, 88)
    if "short_days" in mishaps:
        start = rng.integers(10, 70)
        days.loc[start : start + rng.integers(5, 25), "hours"] = rng.integers(12, 20)
    catch = rng.binomial(days.catch, days.hours / 24)
    # Marks go back at dusk and pass in the hours that are fished.
    marked = np.minimum(days.marked, catch)
    kept = rng.hypergeometric(days.recaptured, days.marked - days.recaptured, marked)
    is_in_next = np.append(is_in[1:], False)
    days = days.assign(catch=catch, marked=marked, recaptured=kept * is_in_next)[is_in]
    if "washed_out" in mishaps:
        back = {"day": pd.Timestamp(YEAR, 7, 6), "is_fished": True, "hours": 24}
        days = pd.concat([days, pd.DataFrame([dict.fromkeys(days, 0) | back])], ignore_index=True)
    return days.reset_index(drop=True)


def _p4_events(days: pd.DataFrame, site: str) -> pd.DataFrame:
    """A day's trial is recaptured the next."""
    kinds = {
        ("Tally", ""): days.catch - days.marked,
        ("Tally", "CU"): days.marked,
        ("Recapture", "RE CU"): days.recaptured.shift(fill_value=0),
    }
    events = pd.concat(
        pd.DataFrame(
            {"EventDate": days.day, "EventType": kind, "ConditionalComments": flags, "PDV1": count}
        ).assign(SPDV3=days.hours)[(count > 0) | (flags == "")]
        for (kind, flags), count in kinds.items()
    )
    about = {"EventSite": site, "PITTag": trap_records.UNTAGGED, "SpeciesRunRearType": "32W"}
    return events.sort_values("EventDate", kind="stable").assign(**about)


def _write_group(basin: SimulatedBasin, run_id: str, block: int) -> dict[str, object]:
    rng, mishaps = basin.generator(run_id), basin.draw_mishaps(run_id, IN_THE_RIVER)
    tags, days = tag_codes(block, 1200), pd.date_range(f"{YEAR}-03-15", f"{YEAR}-05-15")
    survival = rng.uniform([0.75, 0.45, 0.75, 0.75, 0.75], [0.9, 0.7, 0.9, 0.9, 0.9])
    events = release_groups.migration_events(rng, tags, days, YEAR, survival).reset_index(drop=True)
    for site, total in zip(release_groups.SITES[1:3], survival.cumprod()[1:3], strict=True):
        basin.record_truth(run_id, "cumulative_survival", YEAR, site, total)

    creek = release_groups.SITES[0]
    if "array_down" in mishaps:
        events = events[(events.site != creek) | (rng.random(len(events)) < 0.1)]
    if "adults_return" in mishaps:
        at_sea = events[events.site.isin(release_groups.SITES[-2:])].drop_duplicates("tag_code")
        adults = at_sea.sample(frac=0.1, random_state=rng)
        events = pd.concat(
            [events, adults.assign(site=creek, at=adults["at"] + pd.Timedelta(days=790))]
        )
    if "monitors_not_named" in mishaps:
        events = events.assign(antenna_group=None)
    if "seen_only" in mishaps:
        events = events[events.duplicated("tag_code", keep=False)]
    write_history(basin.path(f"juveniles/histories/{run_id}.csv"), events)
    write_tag_list(basin.path(f"juveniles/lists/{run_id}.txt"), tags)
    return {
        **{"run_id": run_id, "life_stage": "juvenile", "species": "Chinook", "year": YEAR},
        **{"root_site": release_groups.TRAP, "network": release_groups.NETWORK, "origins": "all"},
        **{"start_date": days[0].date(), "end_date": days[-1].date(), "last_detection_date": None},
        "tag_list": f"juveniles/lists/{run_id}.txt",
    }
