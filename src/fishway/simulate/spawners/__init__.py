"""A simulated unit of fall Chinook, with a subpopulation for each way of counting spawners."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.spawners import records, truths
from fishway.simulate.spawners.fish import MARK_RATE, Run, make_fish
from fishway.simulate.spawners.records import HATCHERY, SPECIES

YEARS = (2021, 2022, 2023)
UNIT = "Simulated Fall Chinook"


@dataclass(frozen=True)
class Place:
    """`runs` gives each subpopulation's run, the earlier first; `methods` has one for each year."""

    name: str
    runs: dict[str, Run]
    methods: tuple[str, ...]
    supplemental_reach: str | None = None


PLACES = (
    Place(
        "Alder Creek",
        {"Alder": Run(900, hatchery_share=0.6, removal_rate=0.6, harvest_rate=0.1)},
        ("census",) * 3,
    ),
    Place("Birch River above weir", {"Birch": Run(700)}, ("lincoln_petersen",) * 3),
    Place("Birch River below weir", {"Birch": Run(150, hatchery_share=0.7)}, ("redds",) * 3),
    Place(
        "Cottonwood Creek",
        {"Cottonwood": Run(1200)},
        ("area_under_curve", "area_under_curve", "jolly_seber"),
    ),
    Place("Dogwood Creek", {"Dogwood": Run(500)}, ("area_under_curve",) * 3, "upper"),
    Place("Elder Creek", {"Elder": Run(300, hatchery_share=0.2)}, ("redds",) * 3),
    Place("Fern Creek", {"Fern": Run(250)}, ("census", "census", "peak_count")),
    Place(
        "Hazel River",
        {"Hazel early": Run(400, peak_day=28), "Hazel late": Run(500, peak_day=72)},
        ("area_under_curve",) * 3,
    ),
)

# The late stock is outside the unit.
HIERARCHY = pd.DataFrame(
    [
        ("Alder", "Alder/Birch", "Lowland", UNIT),
        ("Birch", "Alder/Birch", "Lowland", UNIT),
        ("Cottonwood", "Cottonwood/Dogwood", "Lowland", UNIT),
        ("Dogwood", "Cottonwood/Dogwood", "Lowland", UNIT),
        ("Elder", "Elder/Fern", "Upland", UNIT),
        ("Fern", "Elder/Fern", "Upland", UNIT),
        ("Hazel early", "Hazel early", "Upland", UNIT),
        ("Hazel late", "Hazel late", None, None),
    ],
    columns=["subpopulation", "population", "stratum", "esu"],
)


def simulate(basin: SimulatedBasin) -> None:
    files: dict[str, list[pd.DataFrame]] = defaultdict(list)
    spawners = []
    for place in PLACES:
        rng = basin.generator(f"spawners/{place.name}")
        stream_life = rng.lognormal(np.log(8), 0.12)
        for year, method in zip(YEARS, place.methods, strict=True):
            strength, life = rng.lognormal(0, [0.2, 0.08]) * (min(basin.scale, 1), stream_life)
            fish = pd.concat(
                [
                    make_fish(
                        replace(run, size=run.size * strength, stream_life_days=life), rng
                    ).assign(subpopulation=subpopulation)
                    for subpopulation, run in place.runs.items()
                ],
                ignore_index=True,
            )
            season = records.Season(place.name, year, method, fish, rng)
            for kind, table in season.tables(list(place.runs), place.supplemental_reach).items():
                files[kind].append(table)
            truths.record_study(basin, season)
            spawners.append(fish[fish.fate == "spawned"].assign(year=year))

    for kind, tables in files.items():
        basin.write(f"spawners/{kind}.csv", pd.concat(tables))
    basin.write("spawners/subpopulations.csv", HIERARCHY)
    basin.write("spawners/mass_mark_rates.csv", _mark_rates(basin.generator("spawners/marks")))
    truths.record_totals(basin, pd.concat(spawners).merge(HIERARCHY))


def _mark_rates(rng: np.random.Generator) -> pd.DataFrame:
    broods = range(YEARS[0] - 5, YEARS[-1] - 2)
    rates = rng.binomial(500, MARK_RATE, len(broods)) / 500
    return pd.DataFrame(
        {"species": SPECIES, "hatchery": HATCHERY, "brood_year": broods, "mark_rate": rates}
    )
