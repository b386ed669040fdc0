"""One migration year of one study group: its design, and its fish as distinct histories."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import Literal

import numpy as np

from fishway.estimators.estimate import Bools, Floats, Ints


class Fate(IntEnum):
    """What became of a smolt at a dam, numbered as in the report's capture histories."""

    UNDETECTED = 0
    RETURNED = 1
    TRANSPORTED = 2
    REMOVED = 3


@dataclass(frozen=True)
class Design:
    """The route and the choices of method. The first `collectors` dams load barges."""

    dams: tuple[str, ...]
    collectors: int
    adult_sites: tuple[str, ...]
    youngest_adult_age: int = 2
    oldest_ocean_age: int = 4
    survival_form: Literal["bounded", "per_mile"] = "bounded"
    river_km: tuple[float, ...] | None = None
    in_river_category: Literal["C0", "C1", "C0_C1"] = "C0"
    # Of the untagged smolts collected at each collector, the share that was transported.
    run_shares_transported: tuple[float, ...] | None = None
    # Replaces estimated survival in expanding the removals below the collectors.
    removal_survival: float | None = None
    # Of the adults that enter the river, the share that reaches the lowest adult site.
    lower_river_survival: float | None = None
    barge_survival: float = 0.98
    subadult_survival: float = 0.8
    # The lower river's survival by ocean age, since each meets another year's fisheries.
    lower_river_by_age: Mapping[int, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not self.dams or not self.adult_sites or not 0 <= self.collectors <= len(self.dams):
            raise ValueError("a design needs a dam, an adult site, and collectors among its dams")
        if self.survival_form == "per_mile" and len(self.river_km or ()) != len(self.dams):
            raise ValueError("extrapolating survival per mile needs every dam's river kilometre")

    @property
    def has_jacks(self) -> bool:
        return self.youngest_adult_age > 1


@dataclass(frozen=True)
class Cohort:
    """Distinct histories, one a row. How many fish have each is passed separately."""

    fates: Ints  # (histories, dams)
    in_group_t: Bools
    seen_in_estuary: Bools
    found_on_colony: Bools
    held_over: Bools
    ocean_age: Ints  # 0 for a fish that was not seen again as a jack or an adult
    seen_as_adult: Bools  # (histories, adult sites), going upstream
    spilled: Bools | None = None  # (histories, dams): read in the spillway, and so not collected

    @property
    def is_preassigned(self) -> bool:
        return bool(self.in_group_t.any())

    @cached_property
    def everyone(self) -> Bools:
        return np.ones(len(self.fates), dtype=bool)

    @cached_property
    def passage(self) -> Ints:
        """The fates, with whatever follows a fish's removal from the river left out."""
        leaves = self.fates >= Fate.TRANSPORTED
        has_left = np.cumsum(leaves, axis=1) - leaves > 0
        return np.where(has_left, Fate.UNDETECTED, self.fates)

    @cached_property
    def taken_out(self) -> Bools:
        return self.passage >= Fate.TRANSPORTED

    @cached_property
    def stayed_in_river(self) -> Bools:
        return np.asarray(~self.taken_out.any(axis=1))

    @cached_property
    def first_detected(self) -> Bools:
        seen = self.passage != Fate.UNDETECTED
        return np.asarray(seen & (np.cumsum(seen, axis=1) == 1))

    @cached_property
    def in_spillway(self) -> Bools:
        """Where each fish was read in a spillway, before any removal from the river."""
        if self.spilled is None:
            return np.zeros(self.fates.shape, dtype=bool)
        return np.asarray(self.spilled & (np.cumsum(self.taken_out, axis=1) == 0))

    @cached_property
    def may_have_left_later(self) -> Bools:
        """Holdovers that are not known to have passed the first dam in their migration year."""
        return np.asarray(self.held_over & ~(self.first_detected | self.in_spillway).any(axis=1))

    def returned_to(
        self, site: int, youngest: int, oldest: int, *, in_any_year: bool = False
    ) -> Bools:
        """Fish of these ocean ages that were seen at an adult site or above it.

        `in_any_year` also takes those that may have passed the first dam after the migration year.
        """
        of_age = (self.ocean_age >= youngest) & (self.ocean_age <= oldest)
        is_seen = self.seen_as_adult[:, site:].any(axis=1)
        return np.asarray(of_age & is_seen & (in_any_year | ~self.may_have_left_later))


def tally(counts: Floats, chosen: Bools) -> Floats:
    """The fish with the chosen histories, in each replicate."""
    return counts @ chosen.astype(np.float64)


def ratio(numerator: Floats, denominator: Floats) -> Floats:
    """Infinite for a positive number over zero; NaN for 0/0 or a negative denominator."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(denominator < 0, np.nan, np.divide(numerator, denominator))
