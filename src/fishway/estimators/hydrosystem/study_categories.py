"""Smolts by route past the collector dams, in first-dam equivalents (equations A.1 to A.6).

A smolt counted at a lower dam stands for all that left the first dam to get it there, so each count
is divided by survival to its dam.

    T0  transported at its first detection     Tx  transported, detected earlier or not
    C0  never collected                        C1  collected, and left in the river
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from fishway.estimators.estimate import Bools, Floats
from fishway.estimators.hydrosystem.cohort import Cohort, Design, Fate, ratio, tally
from fishway.estimators.hydrosystem.in_river_survival import InRiverSurvival


@dataclass(frozen=True)
class Category:
    name: str
    members: Bools  # the histories whose adults it counts
    smolts: Floats


@dataclass(frozen=True)
class StudyCategories:
    """Each method takes the histories to count: the whole release, or a pre-assigned group."""

    cohort: Cohort
    design: Design
    counts: Floats
    survival: InRiverSurvival

    def at_first_dam(self, group: Bools) -> Floats:
        return tally(self.counts, group) * self.survival.to_first_dam

    def barged(self, group: Bools, *, first_detections_only: bool) -> Bools:
        """(histories, collectors): where each of the group was loaded, if it was."""
        loaded = (self.cohort.passage == Fate.TRANSPORTED) & group[:, None]
        if first_detections_only:
            loaded &= self.cohort.first_detected
        return np.asarray(loaded[:, : self.design.collectors])

    def t0(self, group: Bools) -> Category:
        """Equation A.1."""
        loaded = self.barged(group, first_detections_only=True)
        return Category("T0", np.asarray(loaded.any(axis=1)), self._equivalents(loaded))

    def tx(self, group: Bools) -> Category:
        """Equation A.4."""
        loaded = self.barged(group, first_detections_only=False)
        return Category("Tx", np.asarray(loaded.any(axis=1)), self._equivalents(loaded))

    def c0(self, group: Bools) -> Category:
        """Equation A.2."""
        smolts = self.at_first_dam(group) - self._equivalents(self._first_collected(group))
        return self._in_river("C0", group & ~self._collected, smolts)

    def c1(self, group: Bools) -> Category:
        """Equation A.3."""
        smolts = self._equivalents(self._first_collected(group)) - self._taken_at_collectors(group)
        return self._in_river("C1", group & self._collected, smolts)

    def expected_c0(self, group: Bools) -> Category:
        """Equation A.5."""
        smolts = self.at_first_dam(group) * self._chance_uncollected
        return self._in_river("C0", group & ~self._collected, smolts)

    def expected_c1(self, group: Bools) -> Category:
        """Equation A.6."""
        collected = self.at_first_dam(group) * (1 - self._chance_uncollected)
        smolts = collected - self._taken_at_collectors(group)
        return self._in_river("C1", group & self._collected, smolts)

    def loaded_like_the_run(self, shares_transported: tuple[float, ...]) -> Floats:
        """t_j: the tags that each collector would have loaded, routing them like untagged fish.

        A smolt that would have been bypassed can be collected again at the next dam.
        """
        first_collected = self.counts @ self._first_collected(self.cohort.everyone)
        loaded = np.zeros_like(first_collected)
        bypassed = np.zeros(len(loaded))
        for dam, share in enumerate(shares_transported):
            survival = self.survival.from_first_dam[:, dam]
            new = _expand(first_collected[:, dam], survival)
            again = np.where(bypassed == 0, 0, bypassed * self._collection[:, dam])
            taken = share * (new + again)
            bypassed = bypassed + new - taken
            loaded[:, dam] = np.where(taken == 0, 0, taken * survival)
        return loaded

    def expanded(self, fish_by_dam: Floats) -> Floats:
        """Counts at the first few dams, as one number of first-dam equivalents."""
        survival = self.survival.from_first_dam[:, : fish_by_dam.shape[1]]
        return np.asarray(_expand(fish_by_dam, survival).sum(axis=1))

    @property
    def _collection(self) -> Floats:
        """The chance of entering each dam's bypass: that of being read there, less its spillway."""
        spilled = self.counts @ self.cohort.in_spillway
        read = spilled + self.counts @ (self.cohort.passage != Fate.UNDETECTED)
        return np.asarray(self.survival.detection * (1 - spilled / np.where(read > 0, read, 1)))

    @property
    def _collected(self) -> Bools:
        return np.asarray(self._first_collected(self.cohort.everyone).any(axis=1))

    @property
    def _chance_uncollected(self) -> Floats:
        return np.asarray((1 - self._collection[:, : self.design.collectors]).prod(axis=1))

    def _first_collected(self, group: Bools) -> Bools:
        return self.cohort.first_detected[:, : self.design.collectors] & group[:, None]

    def _taken_at_collectors(self, group: Bools) -> Floats:
        taken = self.cohort.taken_out[:, : self.design.collectors]
        return self._equivalents(taken & group[:, None])

    def _equivalents(self, histories_by_dam: Bools) -> Floats:
        return self.expanded(self.counts @ histories_by_dam.astype(np.float64))

    def _in_river(self, name: str, histories: Bools, smolts: Floats) -> Category:
        """Fish taken out below the collectors (d_C0, d_C1) count as neither smolts nor adults."""
        taken_below = self.cohort.taken_out & histories[:, None]
        taken_below[:, : self.design.collectors] = False
        if self.design.removal_survival is None:
            removals = self._equivalents(taken_below)
        else:
            taken = np.asarray(taken_below.any(axis=1))
            removals = tally(self.counts, taken) / self.design.removal_survival
        return Category(name, histories & self.cohort.stayed_in_river, smolts - removals)


def _expand(fish: Floats, survival: Floats) -> Floats:
    """No fish are no equivalents, even where survival to their dam is unknown."""
    return np.where(fish == 0, 0.0, ratio(fish, np.where(survival > 0, survival, np.nan)))
