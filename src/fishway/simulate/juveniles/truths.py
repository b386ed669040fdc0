"""The true juveniles and productivity of a simulated brood, counted from its fish."""

from __future__ import annotations

import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.juveniles import screw_trap
from fishway.simulate.juveniles.life_cycle import AGE_AT_RETURN, Brood


def record_brood(basin: SimulatedBasin, place: str, brood: Brood, adults: pd.DataFrame) -> None:
    def record(
        metric: str, subgroup: str, truth: float, per: int = 1, origin: str = "wild"
    ) -> None:
        if per:
            study_id = f"{place}/Chinook/{brood.year}"
            basin.record_truth(
                study_id, metric, brood.year, place, truth / per, origin=origin, subgroup=subgroup
            )

    emigrants = sum(brood.emigrants.values())
    for life_stage, fish in brood.emigrants.items():
        record("emigrants", life_stage, fish)
        record("emigrant_share", life_stage, fish, emigrants)
        record("condition_factor", life_stage, screw_trap.CONDITION_FACTOR)
    record("emigrants", "all", emigrants)
    record("smolt_equivalents", "all", brood.smolts)
    record("asymptotic_length", "all", screw_trap.CHINOOK_GROWTH.asymptote_mm)
    record("growth_coefficient", "all", screw_trap.CHINOOK_GROWTH.per_month)

    parents = adults[(adults.year == brood.year) & adults.spawned]
    above_trap = _counts(parents[parents.is_above_trap])
    record("spawners_above_trap", "all", above_trap["total"], origin="all")
    for stage, juveniles in (("emigrants", emigrants), ("smolts", brood.smolts)):
        for group, spawners in above_trap.items():
            record("juveniles_per_spawner", f"{stage}_per_{group}", juveniles, spawners)
    if brood.year + max(AGE_AT_RETURN) > adults.year.max():
        return

    recruits = _counts(adults[(adults.year - adults.age == brood.year) & (adults.origin == "wild")])
    for stage, juveniles in (("emigrants", emigrants), ("smolts", brood.smolts)):
        record("smolt_to_adult_return", f"{stage}_to_tributary", recruits["total"], juveniles)
        record("smolt_to_adult_return", f"{stage}_to_dam", brood.return_to_dam, juveniles)
    for young, old in [*zip(recruits, recruits, strict=True), ("total", "adult")]:
        record("progeny_per_parent", f"{young}_per_{old}", recruits[young], _counts(parents)[old])


def _counts(fish: pd.DataFrame) -> dict[str, int]:
    return {"total": len(fish), "adult": (~fish.is_jack).sum(), "female": fish.is_female.sum()}
