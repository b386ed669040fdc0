"""The true numbers of a simulated season, counted from its fish."""

from __future__ import annotations

from collections import defaultdict
from functools import partial

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.dam.records import Run
from fishway.simulate.dam.season import Season
from fishway.simulate.tags.river import River
from fishway.simulate.tags.truth import record_detection, record_escapement


def record_passage(basin: SimulatedBasin, run: Run, season: Season) -> None:
    def record(metric: str, truth: float, origin: str = "all") -> None:
        basin.record_truth(run.id, metric, run.year, run.dam, truth, origin=origin)

    record("dam_ascents", len(season.ascents))
    record("night_ascents", season.ascents.is_night.sum())
    record("reascents", len(season.ascents) - len(season.fish))
    record("dam_escapement", len(season.fish))
    for origin, fish in season.fish.groupby("origin"):
        record("dam_escapement", len(fish), str(origin))


def record_populations(basin: SimulatedBasin, run: Run, season: Season, river: River) -> None:
    wild = season.fish[season.fish.origin == "wild"]
    record_escapement(basin, river, run.id, run.year, "wild", wild.final_site)
    record_detection(basin, river, run.id, run.year)
    record = partial(basin.record_truth, run.id, origin="wild")
    populations = wild.final_site.map({site.code: site.population for site in river.sites})
    for population, fish in wild.groupby(populations):
        place = str(population)
        record("population_female_share", run.year, place, fish.is_female.mean())
        record("female_escapement", run.year, place, fish.is_female.sum())
        for age, n_fish in fish.age.value_counts().items():
            share = n_fish / len(fish)
            record("population_age_share", run.year, place, share, subgroup=f"age_{age}")
            record("age_escapement", run.year, place, n_fish, subgroup=f"age_{age}")


def record_broods(basin: SimulatedBasin, runs: list[Run]) -> None:
    """Each brood's returns within the runs, from the truths that they have recorded by age."""
    series = {run.id: f"{run.dam}/{run.species}" for run in runs}
    broods: dict[tuple[str, int, str], float] = defaultdict(float)
    for truth in basin.truths:
        if truth.study_id in series and truth.metric == "age_escapement" and truth.year:
            brood_year = truth.year - int(truth.subgroup.removeprefix("age_"))
            broods[series[truth.study_id], brood_year, truth.place] += truth.truth
    for (name, year, place), n_fish in broods.items():
        basin.record_truth(name, "population_brood_return", year, place, n_fish, origin="wild")


def record_stocks(basin: SimulatedBasin, run: Run, season: Season) -> None:
    record = partial(basin.record_truth, run.id, "reconstructed_run", run.year, run.dam)
    stayed = season.fish[~season.fish.fell_back]
    record(len(stayed))
    for (origin, stock, age), fish in stayed.groupby(["origin", "stock", "age"]):
        subgroup = f"age_{age}" if origin == "wild" else f"{stock} age_{age}"
        record(len(fish), origin=str(origin), subgroup=subgroup)
