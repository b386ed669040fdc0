"""The true values behind a simulated stream's adult indicators, counted from its fish."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.weirs.stream import Stream

Value = tuple[str, str, str, float]


def record_truths(basin: SimulatedBasin, stream: Stream, fish: pd.DataFrame) -> None:
    def record(year: int, values: Iterator[Value]) -> None:
        study_id = f"{stream.place}/Chinook/{year}"
        for metric, origin, subgroup, truth in values:
            basin.record_truth(
                study_id, metric, year, stream.place, truth, origin=origin, subgroup=subgroup
            )

    for year, run in fish.groupby("year"):
        record(int(year), _of_return_year(stream, run))
    first_brood = fish.year.min() - fish.age.min()
    last_brood = fish.year.max() - fish.age.max()
    for year, brood in fish.groupby(fish.year - fish.age):
        if first_brood <= year <= last_brood:
            record(int(year), _of_brood(brood))


def _origins(fish: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    return [("all", fish), *((str(origin), group) for origin, group in fish.groupby("origin"))]


def _of_return_year(stream: Stream, run: pd.DataFrame) -> Iterator[Value]:
    in_river, spawners = run[run.in_river], run[run.spawned]
    wild = spawners[spawners.origin == "wild"]
    yield "redds", "all", "all", spawners.is_female.sum()
    yield "spawners", "all", "all", len(spawners)
    yield "spawners", "all", "jack_free", (~spawners.is_jack).sum()
    yield "spawners", "all", "female", spawners.is_female.sum()
    yield "spawners", "wild", "all", len(wild)
    yield "spawners", "wild", "jack_free", (~wild.is_jack).sum()
    if in_river.is_female.any():
        yield "hatchery_spawner_fraction", "all", "all", (in_river.origin == "hatchery").mean()
        yield "female_spawner_share", "all", "all", in_river.is_female.mean()
        yield "prespawn_mortality", "all", "all", 1 - in_river.spawned[in_river.is_female].mean()
    for origin, group in _origins(run):
        yield "tributary_escapement", origin, "all", len(group)
        yield "tributary_escapement", origin, "female", group.is_female.sum()
        for age, share in group.age.value_counts(normalize=True).sort_index().items():
            yield "age_structure", origin, f"age_{age}", share
    if stream.has_weir:
        at_weir = run[run.is_above_weir | run.is_removed]
        yield "upstream_abundance", "all", "all", run.is_above_weir.sum()
        yield "downstream_abundance", "all", "all", (~in_river.is_above_weir).sum()
        yield "weir_escapement", "all", "all", len(at_weir)
        if len(at_weir):
            yield "weir_efficiency", "all", "all", at_weir.is_trapped.mean()


def _of_brood(brood: pd.DataFrame) -> Iterator[Value]:
    for origin, group in _origins(brood):
        yield "brood_year_return", origin, "all", len(group)
        yield "brood_year_return", origin, "jack_free", (~group.is_jack).sum()
        yield "brood_year_return", origin, "female", group.is_female.sum()
