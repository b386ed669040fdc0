"""Parr and smolts that go to sea, stay one to three years, and climb back to their stream."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fishway.estimators.estimate import Bools, Floats, Ints

AGE_SHARES = (0.2, 0.6, 0.2)


@dataclass(frozen=True)
class Population:
    """Its last adult site is a ladder that misses nothing; the sites before that are dams."""

    name: str
    juvenile_sites: tuple[str, ...]
    adult_sites: tuple[str, ...]
    adult_group: str = "all"


@dataclass(frozen=True)
class Release:
    """`is_seen` is (fish, site). `survival` is the truth for each reach, the sea included."""

    population: Population
    brood_year: int
    life_stage: str
    trap: int
    is_seen: Bools
    ocean_ages: Ints
    survival: Floats


def release_broods(
    populations: Sequence[Population],
    brood_years: Sequence[int],
    fish: int,
    generator: np.random.Generator,
    *,
    traps: Mapping[str, int] | None = None,
    ocean_survival: float = 0.04,
) -> list[Release]:
    """`fish` parr and as many smolts from each trap, each year."""
    chances: dict[tuple[object, ...], float] = {}

    def chance(mean: float, *key: object, precision: float = 25) -> float:
        if key not in chances:
            chances[key] = generator.beta(mean * precision, (1 - mean) * precision)
        return chances[key]

    releases = []
    for year in brood_years:
        for population in populations:
            name, down, up = population.name, population.juvenile_sites, population.adult_sites
            smolts = chance(0.7, "first reach", name, year)
            first = {"parr": smolts * chance(0.45, "winter", name, year), "smolt": smolts}
            later = [
                *(chance(0.75, "down", site, year) for site in down[1:]),
                chance(ocean_survival, "sea", population.adult_group, year, precision=300),
                *(chance(0.85, "up", population.adult_group, site, year) for site in up[1:]),
            ]
            seen_down = [chance(0.35, "bypass", site, year) for site in down]
            # Jacks are small, and the ladders' antennas miss more of them.
            detection = np.array(
                [
                    [*seen_down, *(chance(mean, "ladder", site, mean) for site in up[:-1]), 1.0]
                    for mean in (0.8, 0.9, 0.9)
                ]
            )
            for stage, first_reach in first.items():
                survival = np.array([first_reach, *later])
                for trap in range((traps or {}).get(name, 1)):
                    ages = generator.choice(len(AGE_SHARES), fish, p=AGE_SHARES)
                    is_alive = generator.random((fish, 1)) < np.cumprod(survival)
                    is_seen = is_alive & (generator.random(is_alive.shape) < detection[ages])
                    releases.append(
                        Release(population, year, stage, trap, is_seen, ages + 1, survival)
                    )
    return releases
