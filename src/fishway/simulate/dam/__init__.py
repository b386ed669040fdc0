"""Two dams with windows and traps, and stocks that differ in run timing.

At Basalt Dam the trap shuts for two weeks of the early Chinook run, and its rate doubles before
the late one, so the season's tags are no fair sample of the season's fish. Slate Dam has a fall
Chinook run, some of which falls back.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.dam.records import Run, give_tags, write_records
from fishway.simulate.dam.season import Dam, Season, Stock, run_season
from fishway.simulate.dam.truth import (
    record_broods,
    record_passage,
    record_populations,
    record_stocks,
)
from fishway.simulate.ptagis import write_history
from fishway.simulate.tags.migration import observe
from fishway.simulate.tags.river import River, Site

RIVER = River(
    (
        Site("BASALT", None, (1.0,)),
        Site("LARCH", "BASALT", (0.6, 0.7), "Larch Creek", "North Fork"),
        Site("ASPEN", "BASALT", (0.55,), "Aspen River", "North Fork"),
        Site("ASPENU", "ASPEN", (0.8, 0.75), "Aspen River", "North Fork"),
        Site("WILLOW", "BASALT", (0.7, 0.65), "Willow River", "South Fork"),
    )
)
_FALLBACK_SITES = {"BASALT": None, "SLATE": "SLATEJ"}
_LARCH = {"BASALT": 0.25, "LARCH": 0.75}
_ASPEN = {"BASALT": 0.25, "ASPEN": 0.3, "ASPENU": 0.45}
_WILLOW = {"BASALT": 0.25, "WILLOW": 0.75}
_A_RUN, _B_RUN = {4: 0.5, 5: 0.45, 6: 0.05}, {4: 0.1, 5: 0.45, 6: 0.45}

SPRING_CHINOOK = [
    Stock("larch", 3000, 36, 12, final_sites=_LARCH, female_share=0.42),
    Stock("aspen", 2000, 55, 14, final_sites=_ASPEN, age_shares={3: 0.08, 4: 0.55, 5: 0.37}),
    Stock("willow", 3000, 78, 12, final_sites=_WILLOW, age_shares={3: 0.15, 4: 0.7, 5: 0.15}),
    Stock("PINE", 7000, 50, 16, "hatchery"),
    Stock("PINE", 700, 55, 16, "hatchery_no_clip", {"BASALT": 1.0}),
]
SPRING_DAM = Dam(np.repeat([0.1, 0.1, 0.1, 0, 0, 0.1, 0.1, 0.1, *[0.2] * 9], 7))

_STEELHEAD = [
    Stock("larch", 1500, 75, 18, final_sites=_LARCH, female_share=0.62, age_shares=_A_RUN),
    Stock("larch", 300, 290, 10, final_sites=_LARCH, female_share=0.62, age_shares=_A_RUN),
    Stock("aspen", 1400, 85, 18, final_sites=_ASPEN, female_share=0.58, age_shares=_A_RUN),
    Stock("willow", 1400, 105, 15, final_sites=_WILLOW, female_share=0.68, age_shares=_B_RUN),
    Stock("PINE", 6000, 90, 18, "hatchery", age_shares=_A_RUN),
]
_FALL_CHINOOK = [
    Stock("wild", 3000, 42, 12, age_shares={3: 0.3, 4: 0.5, 5: 0.2}),
    Stock("PINE", 5000, 34, 11, "hatchery", age_shares={2: 0.2, 3: 0.45, 4: 0.35}),
    Stock("SPRUCE", 2000, 48, 11, "hatchery", age_shares={2: 0.15, 3: 0.4, 4: 0.45}),
]


def simulate(basin: SimulatedBasin) -> None:
    winter_shut = np.repeat([0.2, 0, 0.2], [184, 59, 122])
    fall_dam = Dam(np.repeat([0.12, 0.2], [35, 63]), fallback_rate=0.05, window_error=0)
    plans = [
        *((spring_run(year), SPRING_CHINOOK, SPRING_DAM) for year in (2022, 2023, 2024)),
        (
            Run("BASALT", "Steelhead", 2021, pd.Timestamp(2020, 7, 1), 2, uncounted_months=(1, 2)),
            _STEELHEAD,
            Dam(winter_shut),
        ),
        (
            Run("SLATE", "Chinook", 2024, pd.Timestamp(2024, 8, 18), 0, is_tagging=False),
            _FALL_CHINOOK,
            fall_dam,
        ),
    ]
    write_dams(basin, plans)
    details = [("Chinook", "Aspen River", 0.8, None), ("Steelhead", "Willow River", 1, "B")]
    columns = ["species", "population", "coverage", "run_type"]
    basin.write("dam/population_details.csv", pd.DataFrame(details, columns=columns))


def spring_run(year: int) -> Run:
    first_monday = pd.offsets.Week(weekday=0).rollforward(pd.Timestamp(year, 4, 1))
    return Run("BASALT", "Chinook", year, first_monday, freshwater_age=1)


def write_dams(basin: SimulatedBasin, plans: list[tuple[Run, list[Stock], Dam]]) -> None:
    RIVER.write(basin, "dam", ["Chinook", "Steelhead"])
    dams = [
        (code, code.title(), code, code, fallback) for code, fallback in _FALLBACK_SITES.items()
    ]
    columns = ["dam", "dam_name", "ladder_sites", "tagging_sites", "fallback_sites"]
    basin.write("dam/dams.csv", pd.DataFrame(dams, columns=columns))
    runs = [_simulate_run(basin, *plan, block=0x200 + at) for at, plan in enumerate(plans)]
    basin.write("dam/runs.csv", pd.DataFrame(runs))
    record_broods(basin, [run for run, _, _ in plans])


def _simulate_run(
    basin: SimulatedBasin, run: Run, stocks: list[Stock], dam: Dam, block: int
) -> dict[str, object]:
    rng = basin.generator(run.id)
    size = min(basin.scale, 1) * rng.lognormal(0, 0.15)
    season = run_season([replace(s, fish=round(s.fish * size)) for s in stocks], dam, rng)
    tags = give_tags(run, season, block)
    write_records(basin, run, season, tags)
    record_passage(basin, run, season)
    if run.is_tagging:
        events = _swim_upstream(run, season, tags, rng)
        record_populations(basin, run, season, RIVER)
    else:
        events = _fall_back(run, season, tags)
        record_stocks(basin, run, season)
    write_history(basin.path(f"dam/{run.id}/tag_history.csv"), events)

    end = run.dates([len(dam.trap_rate) - 1])[0]
    return {
        "run_id": run.id,
        "life_stage": "adult",
        "species": run.species,
        "year": run.year,
        "root_site": run.dam,
        "start_date": run.start,
        "end_date": end,
        "last_detection_date": end + pd.Timedelta(days=90),
        "origins": "wild",
        "tag_list": None,
    }


def _swim_upstream(
    run: Run, season: Season, tags: pd.Series, rng: np.random.Generator
) -> pd.DataFrame:
    fish = season.fish.assign(tag_code=tags).dropna(subset=["trapped_day", "final_site"])
    swimmers = fish.assign(
        species=run.species,
        origin=fish.origin.where(fish.origin == "wild", "hatchery"),
        passed_at=run.dates(fish.trapped_day + 0.5),
    )
    return observe(RIVER, swimmers, rng, reads=1.5)


def _fall_back(run: Run, season: Season, tags: pd.Series) -> pd.DataFrame:
    last_climbs = season.ascents[season.ascents.was_tagged].drop_duplicates("fish", keep="last")
    seen = pd.DataFrame(
        {
            "tag_code": tags[last_climbs.fish].to_numpy(),
            "species": run.species,
            "event_type": "Observation",
            "site": run.dam,
            "antenna_id": "01",
            "at": run.dates(last_climbs.day + 0.4),
        }
    )
    fallen = seen[last_climbs.fell_back.to_numpy()]
    later = fallen["at"] + pd.Timedelta(hours=10)
    return pd.concat([seen, fallen.assign(site=_FALLBACK_SITES[run.dam], at=later)])
