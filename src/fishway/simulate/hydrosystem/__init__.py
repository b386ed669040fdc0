"""A simulated river of dams and barges: two study groups over twelve migration years."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from fishway.simulate import ptagis
from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.hydrosystem import records
from fishway.simulate.hydrosystem.river import River, migrate

YEARS = range(2010, 2022)
FIRST_PREASSIGNED_YEAR = 2012
# The last two years' adults are still at sea.
DATA_END = "2022-12-31"
TAGS_A_YEAR = 2000
# Each group's species, youngest adult age, and true rates. Returns are far above those of real
# rivers, so that few tags give figures worth reading.
GROUPS = {
    "headwater_chinook": ("Chinook", 2, River(ocean_survival=0.11, delayed=0.7)),
    "headwater_steelhead": (
        "Steelhead",
        1,
        River(ocean_survival=0.1, delayed=0.8, ocean_ages=(0.5, 0.45, 0.05)),
    ),
}
SMOLT_AGES = {1: 0.2, 2: 0.6, 3: 0.2}
DAMS = [dam for dam, _, _ in records.DAMS]
LADDERS = [ladder for ladder, _ in records.LADDERS]


def simulate(basin: SimulatedBasin) -> None:
    generator = basin.generator("hydrosystem")
    released = max(round(TAGS_A_YEAR * min(basin.scale, 1)), 1)
    # Both groups meet the same river and the same ocean in a year.
    hazards = generator.lognormal(0, 0.45, len(YEARS))
    oceans = generator.lognormal(0, 0.35, len(YEARS))

    events, assignments, studies, sars = [], [], [], {}
    for number, (group, (species, youngest, usual)) in enumerate(GROUPS.items()):
        codes = ptagis.tag_codes(0x400 + number, released * len(YEARS)).reshape(len(YEARS), -1)
        for year, tags, hazard, ocean in zip(YEARS, codes, hazards, oceans, strict=True):
            river = replace(
                usual,
                reach_survival=tuple(np.array(usual.reach_survival) ** hazard),
                ocean_survival=usual.ocean_survival * ocean,
                group_t=usual.group_t if year >= FIRST_PREASSIGNED_YEAR else 0,
                trawl=0.15,
            )
            fish = migrate(river, released, generator)
            seen = records.events_of(fish, tags, year, generator)
            events.append(seen[seen["at"] <= DATA_END].assign(species=species, origin="wild"))
            if river.group_t:
                assigned = np.where(fish.in_group_t, "T", "R")
                assignments.append(pd.DataFrame({"tag_code": tags, "assignment": assigned}))
            studies.append(_study(group, species, year, river))
            sars[group, year] = river.sar_in_river(youngest)
            if year + len(river.ocean_ages) <= pd.Timestamp(DATA_END).year:
                _record_truths(basin, group, year, river, youngest)

    ptagis.write_history(basin.path("hydrosystem/tag_history.csv"), pd.concat(events))
    basin.write("hydrosystem/tag_assignments.csv", pd.concat(assignments))
    basin.write("hydrosystem/study_groups.csv", pd.DataFrame(studies))
    basin.write("hydrosystem/dam_sites.csv", records.site_table())
    basin.write("hydrosystem/monitor_fates.csv", records.monitor_table())
    _write_broods(basin, {year: sars["headwater_steelhead", year] for year in YEARS})


def _study(group: str, species: str, year: int, river: River) -> dict[str, object]:
    return {
        "group_id": group,
        "year": year,
        "species": species,
        "origin": "wild",
        "release_sites": records.RELEASE_SITE,
        "tagged_from": f"{year - 1}-07-25",
        "tagged_to": f"{year}-05-20",
        "dams": " ".join(DAMS),
        "collector_dams": " ".join(DAMS[: records.COLLECTORS]),
        "adult_sites": " ".join(LADDERS),
        "survival_form": "bounded" if river.group_t else "per_mile",
        "run_shares_transported": None if river.group_t else " ".join(map(str, river.barged)),
        "returns_through": DATA_END,
    }


def _record_truths(
    basin: SimulatedBasin, group: str, year: int, river: River, youngest: int
) -> None:
    in_river = "C0_without_jacks" if youngest > 1 else "C0"
    truths = [
        ("in_river_survival", f"{DAMS[0]}-{DAMS[-1]}", "all", river.in_river_survival),
        ("sar", f"{DAMS[0]}-{LADDERS[-1]}", in_river, river.sar_in_river(youngest)),
        ("differential_delayed_survival", f"{DAMS[-1]}-{LADDERS[-1]}", in_river, river.delayed),
        ("tir", f"{DAMS[0]}-{LADDERS[-1]}", in_river, river.tir_of_tags),
    ]
    for metric, place, subgroup, truth in truths:
        basin.record_truth(group, metric, year, place, truth, origin="wild", subgroup=subgroup)


def _write_broods(basin: SimulatedBasin, sars: dict[int, float]) -> None:
    """A steelhead population whose recruits are its smolts times their SAR."""
    population = "Headwater Creek"
    ages = pd.DataFrame({"smolt_age": list(SMOLT_AGES), "share": list(SMOLT_AGES.values())})
    basin.write(
        "hydrosystem/smolt_ages.csv",
        ages.assign(
            population=population, sar_groups="headwater_steelhead", adult_site=LADDERS[-1]
        ),
    )
    broods = range(YEARS[0] - min(SMOLT_AGES), YEARS[-1] - max(SMOLT_AGES) - 1)
    returns = [
        sum(share * sars[year + age] for age, share in SMOLT_AGES.items()) for year in broods
    ]
    smolts_per_spawner = basin.generator("hydrosystem broods").lognormal(
        np.log(22), 0.1, len(broods)
    )
    recruits = {
        "brood_year": broods,
        "recruits_per_spawner": (smolts_per_spawner * returns).round(3),
    }
    basin.write("hydrosystem/recruits.csv", pd.DataFrame({"population": population, **recruits}))
