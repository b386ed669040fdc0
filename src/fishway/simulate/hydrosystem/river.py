"""Smolts that pass dams by spillway, bypass or barge, and the few that come back from the sea."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from fishway.estimators.estimate import Bools, Ints

UNDETECTED, RETURNED, TRANSPORTED, REMOVED = range(4)


@dataclass(frozen=True)
class River:
    """One migration year's true rates."""

    reach_survival: tuple[float, ...] = (0.8, 0.93, 0.92, 0.85, 0.9, 0.88)
    collection: tuple[float, ...] = (0.35, 0.35, 0.25, 0.25, 0.15, 0.2)
    # The chance that each collector barges an untagged smolt that it collects.
    barged: tuple[float, ...] = (0.6, 0.7, 0.8)
    # The share of tags in Group T. At 0, first-time detections are barged at `tags_barged`.
    group_t: float = 0.7
    tags_barged: float = 0.5
    removal: float = 0.01
    barge_survival: float = 0.98
    trawl: float = 0.05
    birds: float = 0.05
    ocean_survival: float = 0.03
    delayed: float = 0.7  # D
    ocean_ages: tuple[float, ...] = (0.1, 0.7, 0.2)
    upstream_success: float = 0.8
    ladder_detection: float = 0.98

    @property
    def in_river_survival(self) -> float:
        return float(np.prod(self.reach_survival[1:]))

    @property
    def share_never_collected(self) -> float:
        return float(np.prod(1 - np.array(self.collection[: len(self.barged)])))

    def shares_barged(self) -> list[float]:
        """Of untagged smolts at the first dam, the share bound for each collector's barges."""
        left, shares = 1.0, []
        for collected, barged in zip(self.collection, self.barged, strict=False):
            shares.append(left * collected * (1 - self.removal) * barged)
            left -= shares[-1] + left * collected * self.removal
        return shares

    @property
    def tir(self) -> float:
        """For smolts that are routed like the untagged run."""
        return self._tir_of(self.shares_barged())

    @property
    def tir_of_tags(self) -> float:
        """Without Group T, only first detections are barged, so more are loaded far upriver."""
        if self.group_t:
            return self.tir
        collection = np.array(self.collection[: len(self.barged)])
        return self._tir_of(list(collection * np.cumprod([1, *(1 - collection[:-1])])))

    def _tir_of(self, shares_barged: list[float]) -> float:
        to_dam = np.cumprod([1, *self.reach_survival[1 : len(self.barged)]])
        delivered = self.barge_survival * np.average(to_dam, weights=shares_barged)
        return float(self.delayed * delivered / self.in_river_survival)

    def sar_in_river(self, youngest_age: int) -> float:
        """From the first dam as a smolt to the upper ladder."""
        of_age = sum(self.ocean_ages[youngest_age - 1 :])
        return self.in_river_survival * self.ocean_survival * of_age * self.upstream_success


@dataclass(frozen=True)
class Fish:
    """What was seen of each fish, one a row."""

    fates: Ints
    in_group_t: Bools
    in_trawl: Bools
    on_colony: Bools
    ocean_age: Ints  # 0 unless it was seen as an adult
    at_ladders: Bools  # the lower ladder, and the upper one


def migrate(river: River, released: int, generator: np.random.Generator) -> Fish:
    def chance(probability: float | np.ndarray) -> Bools:
        return generator.random(released) < probability

    in_group_t = chance(river.group_t)
    fates = np.zeros((released, len(river.collection)), dtype=np.int64)
    swimming, in_barge = np.ones(released, dtype=bool), np.zeros(released, dtype=bool)
    for dam, survival in enumerate(river.reach_survival):
        swimming &= chance(survival)
        collected = swimming & chance(river.collection[dam])
        removed = collected & chance(river.removal)
        if dam >= len(river.barged):
            routed = np.zeros(released, dtype=bool)
        elif river.group_t:
            routed = in_group_t & chance(river.barged[dam])
        else:
            routed = ~fates.any(axis=1) & chance(river.tags_barged)
        loaded = collected & ~removed & routed
        fates[:, dam] = np.select([removed, loaded, collected], [REMOVED, TRANSPORTED, RETURNED])
        swimming &= ~(removed | loaded)
        in_barge |= loaded

    in_estuary = swimming | (in_barge & chance(river.barge_survival))
    eaten = in_estuary & chance(river.birds)
    # Birds are one of the deaths that ocean survival already counts.
    at_sea = river.ocean_survival * np.where(in_barge, river.delayed, 1) / (1 - river.birds)
    came_back = in_estuary & ~eaten & chance(at_sea)
    at_ladders = np.column_stack(
        [came_back & chance(river.ladder_detection), came_back & chance(river.upstream_success)]
    )
    ages = 1 + generator.choice(len(river.ocean_ages), released, p=river.ocean_ages)
    ocean_age = np.where(at_ladders.any(axis=1), ages, 0)
    return Fish(fates, in_group_t, in_estuary & chance(river.trawl), eaten, ocean_age, at_ladders)
