"""An autumn of spawning surveys by each method, as it really goes."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.spawners import surveys
from fishway.simulate.spawners.fish import MARK_RATE, Run, make_fish
from fishway.simulate.spawners.records import HATCHERY, SPECIES

MISHAPS = {
    "different_days": "Each reach is walked on its own day of the week.",
    "flood": "A flood stops the surveys for up to three weeks near the peak.",
    "late_start": "The surveys begin once spawning is under way.",
    "surveys_end_early": "The surveys end before spawning does.",
    "reach_not_walked": "One reach is never counted.",
    "supplemental_twice": "A supplemental reach is walked twice.",
    "extra_zero": "One count is typed with an extra zero.",
    "carcasses_below": "The carcass file also has the hatchery fish that died below the weir.",
    "weir_out": "The weir is out in high water, and tags no fish for up to two weeks.",
    "pasted_twice": "The carcass file is pasted twice into one.",
}
_OF_ANY_SURVEY = ("different_days", "flood", "late_start", "surveys_end_early", "pasted_twice")
_OF_COUNTS = (*_OF_ANY_SURVEY, "extra_zero")
_POSSIBLE = {
    "area_under_curve": (*_OF_COUNTS, "reach_not_walked", "supplemental_twice"),
    "redds": (*_OF_COUNTS, "reach_not_walked", "supplemental_twice"),
    "lincoln_petersen": (*_OF_ANY_SURVEY, "carcasses_below", "weir_out"),
    "census": ("flood", "surveys_end_early", "pasted_twice", "carcasses_below"),
    "peak_count": _OF_COUNTS,
    "jolly_seber": _OF_ANY_SURVEY,
}
_METHODS = (*_POSSIBLE, "area_under_curve", "redds")
NEEDS_NUTS = True
LAST_YEAR = 2024
_REACHES = ("lower", "middle", "upper")
_WEEKS = np.arange(7, 85, 7)
_REDD_LIFE_DAYS = 21

Schedule = dict[str, np.ndarray]
Tables = dict[str, pd.DataFrame]


def write_seasons(basin: SimulatedBasin, n_seasons: int) -> None:
    """Each season has a year of its own, since a year's subpopulations are one study."""
    files = defaultdict(list)
    for number in range(n_seasons):
        place, year = f"Survey Creek {basin.seed}-{number}", LAST_YEAR - number % 50
        for kind, table in _season(basin, place, year, _METHODS[number % len(_METHODS)]).items():
            files[kind].append(table)
    rng = basin.generator("spawners/calibrations")
    for number in range(6):
        place, life = f"Study Creek {basin.seed}-{number}", _stream_life(rng)
        for factor in ("residence_time", "females_per_redd"):
            files["calibrations"].append(_calibrations(place, LAST_YEAR, factor, life, rng))
    for kind, parts in files.items():
        basin.write(f"spawners/{kind}.csv", pd.concat(parts))
    rate = {"brood_year": LAST_YEAR - 4, "mark_rate": rng.binomial(500, MARK_RATE) / 500}
    rates = pd.DataFrame([{"species": SPECIES, "hatchery": HATCHERY} | rate])
    basin.write("spawners/mass_mark_rates.csv", rates)


def _season(basin: SimulatedBasin, place: str, year: int, method: str) -> Tables:
    study_id = f"subpopulation/{SPECIES}/{year}"
    rng = basin.generator(place)
    mishaps = basin.draw_mishaps(study_id, {name: MISHAPS[name] for name in _POSSIBLE[method]})
    life = _stream_life(rng)
    fish = _run(life, rng)
    is_wild = fish.origin[fish.fate == "spawned"] == "wild"
    basin.record_truth(study_id, "spawners", year, place, len(is_wild))
    basin.record_truth(study_id, "spawners", year, place, is_wild.sum(), origin="wild")
    basin.record_truth(study_id, "hatchery_spawner_fraction", year, place, 1 - is_wild.mean())

    schedule = _schedule(mishaps, rng)
    handlings = pd.concat(
        surveys.carcass_handlings(fish[fish.reach == reach], rng, days)
        for reach, days in schedule.items()
    )
    found = handlings[handlings.is_first]
    tables = {
        "methods": pd.DataFrame([{"method": method, "hatchery": HATCHERY}]),
        "carcasses": _carcasses(found, mishaps, rng),
    }
    if method == "census":
        tables["weir_censuses"] = pd.DataFrame({"passed_upstream": [len(fish)]})
    elif method == "lincoln_petersen":
        tables["weir_tags"] = _weir_tags(fish, found, mishaps, rng)
    elif method == "jolly_seber":
        tags = ("C" + handlings.index.astype(str)).where(handlings.is_tagged)
        rows = handlings[["day", "released", "sex"]].assign(carcass_tag=tags)
        tables["carcass_tags"] = rows.sort_values("day", kind="stable")
    elif method == "redds":
        tables["redds"] = _mistyped(_new_redds(fish, schedule, rng), "count", mishaps, rng)
    else:
        tables["live_counts"] = _mistyped(_live_counts(fish, schedule, rng), "live", mishaps, rng)

    tables = {kind: _filed(kind, rows, place, year) for kind, rows in tables.items()}
    if method == "redds":
        is_index = [True, True, "supplemental_twice" not in mishaps]
        listed = {"place": place, "transect": _REACHES, "weir_side": "", "index_reach": is_index}
        tables["transects"] = pd.DataFrame(listed)
    if method == "peak_count":
        tables["calibrations"] = _calibrations(place, year, "peak_count_expansion", life, rng)
    if "pasted_twice" in mishaps:
        text = tables.pop("carcasses").to_csv(index=False, lineterminator="\n")
        basin.path(f"spawners/{place}.csv").write_text(2 * text, encoding="utf-8")
    return tables


def _stream_life(rng: np.random.Generator) -> float:
    return rng.lognormal(np.log(8), 0.12)


def _run(stream_life: float, rng: np.random.Generator) -> pd.DataFrame:
    size, life = rng.lognormal(0, [0.3, 0.08]) * (700, stream_life)
    return make_fish(Run(size, rng.uniform(0.15, 0.6), rng.normal(38, 3), life), rng)


def _schedule(mishaps: set[str], rng: np.random.Generator) -> Schedule:
    """The days on which each reach is walked."""
    days = _WEEKS
    if "flood" in mishaps:
        start = rng.integers(28, 46)
        days = days[(days < start) | (days >= start + rng.integers(7, 22))]
    if "late_start" in mishaps:
        days = days[days >= rng.integers(20, 40)]
    if "surveys_end_early" in mishaps:
        days = days[days <= max(rng.integers(42, 65), days[1])]
    schedule = dict.fromkeys(_REACHES, days)
    if "supplemental_twice" in mishaps:
        schedule["upper"] = np.sort(days[np.argsort(abs(days - 40))[:2]])
    if "reach_not_walked" in mishaps:
        schedule[rng.choice(_REACHES)] = days[:0]
    step = 1 if "different_days" in mishaps else 0
    return {reach: days + step * nth for nth, (reach, days) in enumerate(schedule.items())}


def _live_counts(fish: pd.DataFrame, schedule: Schedule, rng: np.random.Generator) -> pd.DataFrame:
    """A reach that was never counted has its lines on the form, left blank."""
    rows = []
    for reach, days in schedule.items():
        here = fish[(fish.fate == "spawned") & (fish.reach == reach)]
        for day in days:
            present = ((here.arrives <= day) & (day < here.dies)).sum()
            rows.append((reach, day, rng.binomial(present, surveys.LIVE_FISH_SEEN)))
        if not len(days):
            rows += [(reach, day, None) for day in max(schedule.values(), key=len)]
    return pd.DataFrame(rows, columns=["reach", "day", "live"]).astype({"live": "Int64"})


def _new_redds(fish: pd.DataFrame, schedule: Schedule, rng: np.random.Generator) -> pd.DataFrame:
    """A redd is flagged on the first walk after it is dug, unless it has faded by then."""
    dug = fish[(fish.fate == "spawned") & (fish.sex == "female")]
    dug = dug[rng.random(len(dug)) < surveys.REDDS_SEEN]
    rows = []
    for reach, days in schedule.items():
        dug_on = dug.arrives[dug.reach == reach]
        for before, day in zip([-np.inf, *days], days, strict=False):
            rows.append((reach, day, dug_on.between(max(before, day - _REDD_LIFE_DAYS), day).sum()))
    return pd.DataFrame(rows, columns=["transect", "day", "count"]).assign(redd_id=None)


def _mistyped(
    rows: pd.DataFrame, count: str, mishaps: set[str], rng: np.random.Generator
) -> pd.DataFrame:
    if "extra_zero" in mishaps:
        rows.loc[rng.choice(rows.index[rows[count].fillna(0) > 0]), count] *= 10
    return rows


def _carcasses(found: pd.DataFrame, mishaps: set[str], rng: np.random.Generator) -> pd.DataFrame:
    found = found.assign(weir_side=None)
    if "carcasses_below" in mishaps:
        turned_back = make_fish(Run(400, hatchery_share=0.9, prespawn_rate=0.3), rng)
        below = surveys.carcass_handlings(turned_back, rng, _WEEKS).query("is_first")
        found = pd.concat([found.assign(weir_side="above"), below.assign(weir_side="below")])
    return found[["day", "weir_side", "sex", "fork_length_mm"]].assign(
        adipose_clipped=found.is_clipped.to_numpy(),
        percent_spawned=np.where(found.sex == "female", 100 * (found.fate == "spawned"), np.nan),
    )


def _weir_tags(
    fish: pd.DataFrame, found: pd.DataFrame, mishaps: set[str], rng: np.random.Generator
) -> pd.DataFrame:
    rows = surveys.weir_tags(fish, found, rng, tagged_share=0.5)
    if "weir_out" in mishaps:
        start = rng.integers(25, 42)
        is_out = rows.tagged_day.between(start, start + rng.integers(3, 14))
        rows = rows.assign(tagged_day=rows.tagged_day.mask(is_out))
    return rows[["tagged_day", "recovered_day", "sex"]].dropna(thresh=2)


def _calibrations(
    place: str, year: int, factor: str, stream_life: float, rng: np.random.Generator
) -> pd.DataFrame:
    """Four earlier, tidy years, in each of which tags gave the spawners to within a twentieth."""
    schedule, rows = dict.fromkeys(_REACHES, _WEEKS), []
    for earlier in range(year - 4, year):
        fish = _run(stream_life, rng)
        spawners = fish[fish.fate == "spawned"]
        live = _live_counts(fish, schedule, rng).groupby("day").live.sum()
        redds = _new_redds(fish, schedule, rng)["count"].sum()
        mean = (
            rng.normal(1, 0.05)
            * {
                "residence_time": 7 * live.sum() / len(spawners),
                "females_per_redd": (spawners.sex == "female").sum() / redds,
                "peak_count_expansion": len(spawners) / live.max(),
            }[factor]
        )
        rows.append({"year": earlier, "mean": round(mean, 3), "sd": round(0.05 * mean, 3)})
    return pd.DataFrame(rows).assign(species=SPECIES, place=place, factor=factor)


def _filed(kind: str, rows: pd.DataFrame, place: str, year: int) -> pd.DataFrame:
    """With the season's keys, and dates for days."""
    dates = {"day": "survey_date", "tagged_day": "tagged_date", "recovered_day": "recovered_date"}
    rows = rows.reset_index(drop=True).assign(species=SPECIES, year=year, place=place)
    for day in [day for day in dates if day in rows]:
        rows[dates[day]] = pd.Timestamp(year, 9, 1) + pd.to_timedelta(rows.pop(day), unit="D")
    if kind in ("weir_tags", "carcass_tags", "live_counts"):
        rows["study_id"] = f"{place} {year}"
    return rows
