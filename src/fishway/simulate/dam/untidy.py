"""A spring Chinook run at a dam, as it is really counted, trapped and read."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from fishway.estimators.estimate import Bools
from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.dam.records import Run, give_tags, record_tables
from fishway.simulate.dam.season import Dam, Season, Stock, run_season

MISHAPS = {
    "trap_closed": "The trap is shut for one to three weeks.",
    "trap_rate_changed": "The trap's rate is halved or doubled in the middle of a week.",
    "trap_export_stale": "The trap's database ends weeks before its log does.",
    "diverted_unmarked": "Tagged fish are diverted into the trap, and not marked as such.",
    "window_missing": "The window has no counts for up to two weeks.",
    "window_zeros": "Some days that were not counted are typed as zeros.",
    "window_extra_zero": "One day's count is typed with an extra zero.",
    "muddy_water": "For a week or two the counters miss up to half of the fish.",
    "night_passage": "For some weeks up to a third of the fish climb by night.",
    "heavy_spill": "For some weeks up to a third of the fish fall back and climb again.",
    "few_ladder_tags": "Under one fish in a hundred arrives with a tag.",
    "ladder_antennas_down": "The ladder reads no tags for one to four weeks.",
    "run_in_progress": "Every record ends before the run does.",
    "trap_pasted_twice": "The trap's database is pasted twice into one file.",
}
NEEDS_NUTS = True
YEAR = 2021
_START, _DAYS = pd.Timestamp(YEAR, 4, 12), 70
_FIRST_TAG_BLOCK = 0xD000
_DATE_COLUMNS = {
    "adult_daily_counts": "Date",
    "ladder_detail": "Date",
    "trap_database": "CollectionDate",
    "trap_sample_rate": "Date",
}


def write_seasons(basin: SimulatedBasin, n_seasons: int) -> None:
    runs = [
        Run(f"DAM{basin.seed}N{number}", "Chinook", YEAR, _START, 1, is_tagging=False)
        for number in range(n_seasons)
    ]
    for number, run in enumerate(runs):
        _write_season(basin, run, _FIRST_TAG_BLOCK + number)
    codes = [run.dam for run in runs]
    dams = {"dam": codes, "dam_name": [code.title() for code in codes], "ladder_sites": codes}
    basin.write("dam/dams.csv", pd.DataFrame(dams))
    about = {
        **{"run_id": [run.id for run in runs], "life_stage": "adult", "species": "Chinook"},
        **{"year": YEAR, "root_site": codes, "origins": "wild", "tag_list": None},
        **{"start_date": _START, "end_date": _START + pd.Timedelta(days=_DAYS - 1)},
        "last_detection_date": None,
    }
    basin.write("dam/runs.csv", pd.DataFrame(about))


def _write_season(basin: SimulatedBasin, run: Run, block: int) -> None:
    rng, mishaps = basin.generator(run.id), basin.draw_mishaps(run.id, MISHAPS)
    size, peak = rng.lognormal(0, 0.4), rng.uniform(26, 34)
    stocks = [
        Stock("wild", round(3000 * size), peak + rng.uniform(0, 10), 12),
        Stock("PINE", round(5000 * size), peak, 10, "hatchery"),
        Stock("PINE", round(700 * size), peak + 3, 10, "hatchery_no_clip"),
    ]
    season = _as_watched(run_season(stocks, _dam(mishaps, rng), rng), mishaps, rng)
    basin.record_truth(run.id, "dam_escapement", YEAR, run.dam, len(season.fish))
    for origin, fish in season.fish.groupby("origin"):
        basin.record_truth(run.id, "dam_escapement", YEAR, run.dam, len(fish), origin=str(origin))

    tables = record_tables(run, season, give_tags(run, season, block), rng)
    for name, is_lost in _days_lost(mishaps, rng).items():
        table = tables[name]
        days = (pd.to_datetime(table[_DATE_COLUMNS[name]]) - _START).dt.days
        text = table[~is_lost[days]].to_csv(index=False, lineterminator="\n")
        text *= 2 if name == "trap_database" and "trap_pasted_twice" in mishaps else 1
        basin.path(f"dam/{run.id}/{name}.csv").write_text(text, encoding="utf-8")


def _spell(rng: np.random.Generator, shortest: int, longest: int) -> Bools:
    """Some days in a row, while fish are passing."""
    length = rng.integers(shortest, longest + 1)
    return (np.arange(_DAYS) - rng.integers(7, _DAYS - 7 - length)) // length == 0


def _dam(mishaps: set[str], rng: np.random.Generator) -> Dam:
    dam = Dam(np.full(_DAYS, rng.uniform(0.1, 0.2)))
    if "trap_rate_changed" in mishaps:
        dam.trap_rate[rng.integers(15, 50) :] *= rng.choice([0.5, 2])
    if "trap_closed" in mishaps:
        dam.trap_rate[_spell(rng, 7, 21)] = 0
    if "night_passage" in mishaps:
        rates = np.where(_spell(rng, 14, 42), rng.uniform(0.15, 0.33), dam.night_rate)
        dam = replace(dam, night_rate=rates)
    if "heavy_spill" in mishaps:
        rates = np.where(_spell(rng, 14, 42), rng.uniform(0.15, 0.33), dam.reascension_rate)
        dam = replace(dam, reascension_rate=rates)
    if "few_ladder_tags" in mishaps:
        dam = replace(dam, tagged_share=rng.uniform(0.001, 0.01))
    return dam


def _as_watched(season: Season, mishaps: set[str], rng: np.random.Generator) -> Season:
    ascents, window = season.ascents.copy(), season.window.astype(int)
    if "diverted_unmarked" in mishaps:
        is_wanted = ascents.was_tagged & (rng.random(len(ascents)) < rng.uniform(0.05, 0.4))
        ascents["is_trapped"] |= is_wanted & (season.dam.trap_rate[ascents.day] > 0)
    if "muddy_water" in mishaps:
        window = rng.binomial(window, np.where(_spell(rng, 5, 14), rng.uniform(0.5, 0.8), 1))
    if "window_zeros" in mishaps:
        window[_spell(rng, 2, 7)] = 0
    if "window_extra_zero" in mishaps:
        window[rng.integers(_DAYS)] *= 10
    return replace(season, ascents=ascents, window=window.astype(float))


def _days_lost(mishaps: set[str], rng: np.random.Generator) -> dict[str, Bools]:
    """For each file, the days that it lacks."""
    days = np.arange(_DAYS)
    last = rng.integers(35, _DAYS - 2) if "run_in_progress" in mishaps else _DAYS
    gaps = dict.fromkeys(_DATE_COLUMNS, np.zeros(_DAYS, dtype=bool))
    if "window_missing" in mishaps:
        gaps["adult_daily_counts"] = _spell(rng, 2, 14)
    if "ladder_antennas_down" in mishaps:
        gaps["ladder_detail"] = _spell(rng, 7, 28)
    if "trap_export_stale" in mishaps:
        gaps["trap_database"] = days > rng.integers(30, 56)
    return {name: gap | (days > last) for name, gap in gaps.items()}
