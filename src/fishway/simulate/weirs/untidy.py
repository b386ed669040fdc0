"""A season at a weir and on its spawning grounds, as it really goes."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.weirs import MEAN_RETURNS, records
from fishway.simulate.weirs.stream import Stream, spawn

AT_ANY_WEIR = {
    "high_water": "The weir is out for up to three weeks, and fish swim past it.",
    "late_start": "The weir goes in once the run is under way.",
    "recycled": "Hatchery fish are trucked back downstream, and some come again.",
    "washed_up": "Carcasses wash onto the weir, and are logged with the trap's catch.",
    "lengths_in_cm": "The trap's lengths are in centimetres.",
    "pasted_twice": "The FINS export is pasted twice into one file.",
}
AT_A_CHINOOK_WEIR = {
    "stale_export": "The FINS export ends before the run does.",
    "jacks": "Jacks are many, slip between the pickets, and leave few carcasses.",
    "mini_jacks": "The trap takes mini-jacks, which never went to sea.",
    "fallback": "Some marked fish fall back over the weir, and spawn below it.",
    "scavenged": "Many carcasses have no opercle left to read.",
}
AT_A_STEELHEAD_WEIR = {
    "unflagged_kelts": "Kelts come down through the trap with no flag.",
    "arrive_tagged": "Some adults arrive with a PIT tag, which is also the weir's mark.",
}
ON_THE_GROUNDS = {
    "transect_not_walked": "One listed transect is never walked.",
    "transect_closed": "A fire closes one transect in the middle of spawning.",
    "surveys_end_early": "All surveys end while fish are still spawning.",
    "extra_zero": "One survey's new redds are typed with an extra zero.",
}
MISHAPS = AT_ANY_WEIR | AT_A_CHINOOK_WEIR | AT_A_STEELHEAD_WEIR | ON_THE_GROUNDS
YEAR = 2021
_N_PASSES = 7
_STEELHEAD_PRESPAWN = 0.03

Tables = dict[str, pd.DataFrame]


def write_seasons(basin: SimulatedBasin, n_seasons: int) -> None:
    """Of five streams, three have a Chinook weir, one a steelhead weir and one surveys alone."""
    files = defaultdict(list)
    for number in range(n_seasons):
        place = f"Weir Creek {basin.seed}-{number}"
        if number % 5 == 1:
            tables = _steelhead_season(basin, place)
        else:
            tables = _chinook_season(basin, place, has_weir=number % 5 != 3)
        for kind, table in tables.items():
            files[kind].append(table)
    for kind, parts in files.items():
        basin.write(f"weirs/{kind}.csv", pd.concat(parts))


def _chinook_season(basin: SimulatedBasin, place: str, has_weir: bool) -> Tables:
    study_id = f"{place}/Chinook/{YEAR}"
    possible = (AT_ANY_WEIR | AT_A_CHINOOK_WEIR if has_weir else {}) | ON_THE_GROUNDS
    rng, mishaps = basin.generator(study_id), basin.draw_mishaps(study_id, possible)
    stream = Stream(
        place,
        has_weir,
        stays_below_weir=rng.uniform(0.1, 0.3),
        caught_at_weir=rng.uniform(0.7, 0.95),
        jack_carcass_found=0.15 if "jacks" in mishaps else 0.35,
    )
    fish = _returns(stream, rng, mishaps, jacks=3 if "jacks" in mishaps else 0.6)
    _record_truths(basin, study_id, place, fish)

    tables = _surveys(stream, fish, mishaps, rng)
    tables |= {"transects": records.transects(stream), "harvest": records.harvest(stream, fish)}
    if has_weir:
        rows = _trapping(stream, fish, mishaps, rng)
        tables |= _exported(basin, place, rows, mishaps)
    return tables


def _steelhead_season(basin: SimulatedBasin, place: str) -> Tables:
    """All habitat is above the weir, and the second sample is of kelts."""
    study_id = f"{place}/Steelhead/{YEAR}"
    rng = basin.generator(study_id)
    mishaps = basin.draw_mishaps(study_id, AT_ANY_WEIR | AT_A_STEELHEAD_WEIR)
    stream = Stream(
        place,
        harvested=0,
        stays_below_weir=0,
        caught_at_weir=rng.uniform(0.7, 0.95),
        dies_before_spawning=_STEELHEAD_PRESPAWN,
    )
    fish = _returns(stream, rng, mishaps, jacks=0)
    # With no habitat below, a recycled fish that does not come again has left the stream.
    fish = fish.assign(is_recovered=False, spawned=fish.spawned & fish.is_above_weir)
    _record_truths(basin, study_id, place, fish[fish.is_above_weir | fish.is_removed])

    kelts = fish[fish.spawned & ~fish.is_washed_up & (rng.random(len(fish)) < 0.3)]
    descending = _seen_again(stream, kelts, 45 + rng.integers(0, 20, len(kelts))).assign(
        Conditions="" if "unflagged_kelts" in mishaps else "Kelt"
    )
    rows = pd.concat([_trapping(stream, fish, mishaps, rng), descending], ignore_index=True)
    marks = ["Existing Marks", "Applied Marks"]
    if "arrive_tagged" in mishaps:
        is_tagged = (rows["Applied Marks"] == "LOP") & (rng.random(len(rows)) < 0.2)
        rows.loc[is_tagged, "Existing Marks"] += ", LOP"
        rows.loc[is_tagged, "Applied Marks"] = ""
        rows[marks] = rows[marks].replace("LOP", "PIT", regex=True)
    day = pd.to_datetime(rows["Trapped Date"]) - pd.Timedelta(days=110)
    rows = rows.assign(Species="Steelhead", Run="Summer", **{"Trapped Date": day.dt.date})
    methods = {"place": place, "upstream_method": "", "downstream_method": ""}
    return _exported(basin, place, rows, mishaps) | {
        "transects": records.transects(stream).assign(weir_side="above"),
        "methods": pd.DataFrame([methods | {"prespawn_mortality": _STEELHEAD_PRESPAWN}]),
    }


def _returns(
    stream: Stream, rng: np.random.Generator, mishaps: set[str], jacks: float
) -> pd.DataFrame:
    """The fish, after all that befalls them. `jacks` multiplies the usual number."""
    strength = 0.7 * rng.lognormal(0, 0.3)
    returns = {
        (origin, age): rng.poisson(mean * strength * (jacks if age == 3 else 1))
        for (origin, age), mean in MEAN_RETURNS.items()
    }
    fish = spawn(stream, rng, YEAR, returns)

    def happens(chance: float) -> np.ndarray:
        return rng.random(len(fish)) < chance

    slips_by = fish.is_jack & happens(0.4 if "jacks" in mishaps else 0)
    if "high_water" in mishaps:
        start = rng.integers(15, 40)
        slips_by |= fish.days_to_weir.between(start, start + rng.integers(3, 21))
    if "late_start" in mishaps:
        slips_by |= fish.days_to_weir < rng.integers(12, 28)
    is_trapped = fish.is_trapped & ~slips_by
    reaches_weir = fish.is_above_weir | fish.is_removed
    is_removed = fish.is_removed & is_trapped
    is_recycled = is_trapped & ~is_removed & (fish.origin == "hatchery") & ("recycled" in mishaps)
    is_removed |= is_recycled & happens(0.6)
    falls_back = is_trapped & happens(rng.uniform(0.05, 0.2) if "fallback" in mishaps else 0)
    is_above = reaches_weir & ~is_removed & ~is_recycled & ~falls_back
    in_river = ~fish.is_harvested & ~is_removed
    is_washed_up = is_above & happens(rng.uniform(0.05, 0.2) if "washed_up" in mishaps else 0)
    spawns_at = rng.normal(rng.uniform(2, 3), 1, len(fish))
    is_found = np.where(
        fish.is_jack, happens(stream.jack_carcass_found), happens(stream.carcass_found)
    )
    return fish.assign(
        sample_id=f"{stream.place.replace(' ', '')}-" + fish.index.astype(str),
        is_trapped=is_trapped,
        is_removed=is_removed,
        is_recycled=is_recycled,
        is_marked=is_trapped & ~is_recycled,
        is_above_weir=is_above,
        is_washed_up=is_washed_up,
        spawned=in_river & ~happens(stream.dies_before_spawning),
        is_recovered=in_river & ~is_washed_up & is_found,
        reach=np.take(records.REACHES, is_above * (1 + happens(0.6))),
        survey_pass=np.ceil(spawns_at).clip(0, _N_PASSES - 1).astype(int),
    )


def _record_truths(basin: SimulatedBasin, study_id: str, place: str, fish: pd.DataFrame) -> None:
    is_wild = fish.origin[fish.spawned] == "wild"
    basin.record_truth(study_id, "tributary_escapement", YEAR, place, len(fish))
    basin.record_truth(study_id, "spawners", YEAR, place, len(is_wild))
    basin.record_truth(study_id, "spawners", YEAR, place, is_wild.sum(), origin="wild")
    basin.record_truth(study_id, "hatchery_spawner_fraction", YEAR, place, 1 - is_wild.mean())


def _trapping(
    stream: Stream, fish: pd.DataFrame, mishaps: set[str], rng: np.random.Generator
) -> pd.DataFrame:
    rows = records.trapping(stream, fish).assign(Conditions="")
    recycled = fish[fish.is_recycled]
    trucked = {"Moved To": "Recycled to the mouth", "Purpose": "Recycled", "Applied Marks": "ROP"}
    trucked |= {"Disposition": "Released", "Release Site": "", "Samples": ""}
    rows.loc[recycled.index, list(trucked)] = list(trucked.values())
    back = recycled[recycled.is_removed]
    dead = fish[fish.is_washed_up]
    disposed = {"Disposition": "Disposed", "Moved To": "Landfill"}
    parts = [
        rows,
        _seen_again(stream, back, rng.integers(3, 15, len(back))).assign(
            Recap=True, **disposed, **{"Existing Marks": "AD, ROP"}
        ),
        _seen_again(stream, dead, rng.integers(60, 75, len(dead))).assign(
            Conditions=dead.spawned.map({True: "Spawned out", False: ""}),
            **disposed | {"Living Status": "DOA"},
        ),
    ]
    if "mini_jacks" in mishaps:
        passed = rows[rows.Purpose == "Natural Spawning"].sample(frac=0.3, random_state=rng)
        small = {"Age Designation": "Mini-Jack", "Applied Marks": "", "Existing Marks": "AD"}
        parts.append(passed.assign(Length=240, Sex="Male", Origin="Hatchery", **small))
    rows = pd.concat([part for part in parts if len(part)], ignore_index=True)
    if "stale_export" in mishaps:
        last_day = pd.Timestamp(YEAR, 6, 1) + pd.Timedelta(days=rng.integers(25, 55))
        rows = rows[pd.to_datetime(rows["Trapped Date"]) <= last_day]
    return rows


def _seen_again(stream: Stream, fish: pd.DataFrame, days_later: np.ndarray) -> pd.DataFrame:
    """The rows of fish that come to the weir some days after they first met it, and go below."""
    again = fish.assign(is_trapped=True, is_removed=False)
    rows = records.trapping(stream, again.assign(days_to_weir=fish.days_to_weir + days_later))
    is_marked = fish.is_marked[rows.index]
    rows.loc[is_marked, "Existing Marks"] += ", LOP"
    below = {"Moved To": "Below Weir", "Release Site": "", "Applied Marks": ""}
    return rows.assign(Recap=is_marked, Purpose="", Conditions="", **below)


def _exported(basin: SimulatedBasin, place: str, rows: pd.DataFrame, mishaps: set[str]) -> Tables:
    rows = rows.assign(**{"Fish ID": np.arange(len(rows)) + 1})
    if "lengths_in_cm" in mishaps:
        rows["Length"] = rows.Length / 10
    if "pasted_twice" not in mishaps:
        return {"trapping": rows}
    text = rows.to_csv(index=False, lineterminator="\n")
    basin.path(f"weirs/{place}.csv").write_text(2 * text, encoding="utf-8")
    return {}


def _surveys(
    stream: Stream, fish: pd.DataFrame, mishaps: set[str], rng: np.random.Generator
) -> Tables:
    """A carcass is found on the pass after its redd."""
    n_passes = dict.fromkeys(records.REACHES, _N_PASSES)
    if "surveys_end_early" in mishaps:
        n_passes = dict.fromkeys(records.REACHES, int(rng.integers(3, 6)))
    if "transect_closed" in mishaps:
        n_passes[rng.choice(records.REACHES)] = int(rng.integers(2, 5))
    if "transect_not_walked" in mishaps:
        n_passes[rng.choice(records.REACHES)] = 0

    redds = records.redds(stream, fish, _N_PASSES)
    redds = redds[redds.Pass <= redds.LocationLabel.str.split().str[-1].map(n_passes)].copy()
    if "extra_zero" in mishaps:
        redds.loc[rng.choice(redds.index[redds.NewRedds > 0]), "NewRedds"] *= 10
    dead = fish.assign(survey_pass=np.minimum(fish.survey_pass + 1, _N_PASSES - 1))
    dead = dead[dead.survey_pass < dead.reach.map(n_passes)]
    carcasses = records.carcasses(stream, dead.assign(is_trapped=dead.is_marked))
    if "scavenged" in mishaps:
        is_eaten = rng.random(len(carcasses)) < rng.uniform(0.2, 0.5)
        carcasses.loc[is_eaten, ["OpercleLeft", "OpercleRight"]] = "Unknown"
    return {"redds": redds, "carcasses": carcasses}
