"""A simulated life cycle: spawners, their young at a screw trap, and the adults that return."""

from __future__ import annotations

import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.juveniles import trap_records
from fishway.simulate.juveniles.life_cycle import AGE_AT_RETURN, CHINOOK_SEASONS, Brood, live
from fishway.simulate.juveniles.release_groups import TRAP, write_release_groups
from fishway.simulate.juveniles.screw_trap import (
    CHINOOK_GROWTH,
    STEELHEAD_GROWTH,
    Season,
    fish_season,
)
from fishway.simulate.juveniles.truths import record_brood
from fishway.simulate.weirs import Stream, write_stream

CREEK = Stream("Kestrel Creek", stays_below_weir=0.05, above_trap=0.99)
RIVER = "Plover River"
RETURN_YEARS = range(2018, 2025)
BROOD_YEARS = range(2018, 2022)
SEASON_TAGS = 900
FLOODED = {(2020, "smolt"): 3}
STEELHEAD_YEARS = range(2021, 2025)
# Each season, and the share of its fish at scale ages 0 to 3.
STEELHEAD_SEASONS = {
    Season("fall", -1, (9, 1), (11, 15), share=0.4): (0.1, 0.7, 0.2, 0),
    Season("spring", 0, (3, 15), (6, 15), share=0.6): (0, 0.15, 0.65, 0.2),
}


def simulate(basin: SimulatedBasin) -> None:
    generator, scale = basin.generator("juveniles/life cycle"), min(basin.scale, 1)
    adults, broods = live(generator, CREEK, RETURN_YEARS, scale)
    broods = [brood for brood in broods if brood.year in BROOD_YEARS]
    write_stream(basin, CREEK, adults)
    _write_chinook_trap(basin, broods)
    _write_steelhead_trap(basin, scale)
    _write_coho_strata(basin, scale)
    write_release_groups(basin, CREEK.place, BROOD_YEARS, max(round(SEASON_TAGS * scale), 1))
    returns = [
        (brood.year, brood.return_to_dam)
        for brood in broods
        if brood.year + max(AGE_AT_RETURN) in RETURN_YEARS
    ]
    counted = pd.DataFrame(returns, columns=["brood_year", "dam_return"])
    basin.write(
        "juveniles/dam_returns.csv",
        counted.assign(species="Chinook", place=CREEK.place, dam_return_se=0),
    )
    for brood in broods:
        record_brood(basin, CREEK.place, brood, adults)


def _write_chinook_trap(basin: SimulatedBasin, broods: list[Brood]) -> None:
    """The last brood is recorded in P4, with its final day still in a session file."""
    generator = basin.generator("juveniles/chinook trap")
    catches, samples, events = [], [], []
    for brood in broods:
        for season in CHINOOK_SEASONS:
            emigrants = brood.emigrants[season.life_stage]
            days_down = FLOODED.get((brood.year, season.life_stage), 0)
            days = fish_season(generator, season.days(brood.year), emigrants, days_down)
            spawned_on = {pd.Timestamp(brood.year, 9, 1): 1.0}
            measured = trap_records.measured_fish(generator, days, CHINOOK_GROWTH, spawned_on)
            if brood is broods[-1]:
                events.append(trap_records.p4_events(days, measured, TRAP))
            else:
                catches.append(trap_records.daily_catch(days, "Chinook", CREEK.place))
                samples.append(measured.assign(species="Chinook", place=CREEK.place))
    basin.write("juveniles/chinook_trap_catch.csv", pd.concat(catches))
    basin.write("juveniles/chinook_samples.csv", pd.concat(samples))
    p4 = pd.concat(events)
    is_last_day = p4.EventDate == p4.EventDate.max()
    basin.write("juveniles/p4_export.csv", p4[~is_last_day])
    session = trap_records.p4_session(p4[is_last_day])
    basin.path("juveniles/SIM-2023-181-KES.xml").write_text(session, encoding="utf-8")
    setting = {"setting": ["trap_place"], "value": CREEK.place, "study_id": TRAP}
    basin.write("juveniles/settings.csv", pd.DataFrame(setting))


def _write_steelhead_trap(basin: SimulatedBasin, scale: float) -> None:
    generator = basin.generator("juveniles/steelhead trap")
    catches, samples = [], []
    for year in STEELHEAD_YEARS:
        study_id = f"{RIVER}/Steelhead/{year}"
        for season, age_shares in STEELHEAD_SEASONS.items():
            emigrants = generator.poisson(12_000 * scale * season.share)
            days = fish_season(generator, season.days(year), emigrants)
            catches.append(trap_records.daily_catch(days, "Steelhead", RIVER))
            spawned_on = {
                pd.Timestamp(year + season.years_after_cohort - age, 4, 1): share
                for age, share in enumerate(age_shares)
            }
            samples.append(
                trap_records.measured_fish(generator, days, STEELHEAD_GROWTH, spawned_on)
            )
            basin.record_truth(
                study_id,
                "emigrants",
                year,
                RIVER,
                emigrants,
                origin="wild",
                subgroup=season.life_stage,
            )
    basin.write("juveniles/steelhead_trap_catch.csv", pd.concat(catches))
    aged_fish = pd.concat(samples).assign(species="Steelhead", place=RIVER)
    basin.write("juveniles/steelhead_scales.csv", aged_fish)


def _write_coho_strata(basin: SimulatedBasin, scale: float) -> None:
    generator = basin.generator("juveniles/coho trap")
    emigrants = generator.poisson(6000 * scale)
    days = fish_season(generator, pd.date_range("2024-04-01", periods=84), emigrants)
    study = {"study_id": "plover_coho_2024", "species": "Coho", "year": 2024, "place": RIVER}
    basin.write("juveniles/coho_strata.csv", trap_records.weekly_strata(days).assign(**study))
    basin.record_truth("plover_coho_2024", "emigrants", 2024, RIVER, emigrants)
