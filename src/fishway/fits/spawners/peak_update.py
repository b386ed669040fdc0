"""Expanded counts, updated by the peak counts of the same place in all its years."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from fishway.estimators.estimate import Estimate, Ints, Status
from fishway.estimators.spawners.peak_count_update import update_by_peaks
from fishway.fits.spawners.factors import MIN_CALIBRATIONS, Calibration, is_solid, resting_on
from fishway.fits.spawners.section import DIRECT_METHODS, Section

# A year with fewer of its draws above its peak count has too few to choose from.
MIN_SHARE_ABOVE_PEAK = 0.05
MAX_R_HAT = 1.1


@dataclass(frozen=True)
class Update:
    picks: Ints
    r_hat: float
    place: str
    years: list[Calibration]

    def redrawn(self, estimate: Estimate) -> Estimate:
        """Any term of the section's estimate, so that the terms still make it up in each draw."""
        if estimate.draws is None:
            return estimate
        drawn = Estimate.from_draws(estimate.method + "_updated", estimate.draws[self.picks])
        return drawn.with_caveats(estimate.caveats)

    def judged(self, estimate: Estimate) -> Estimate:
        updated = resting_on(self.years, self.place, self.redrawn(estimate))
        if self.r_hat > MAX_R_HAT:
            seen = f"The update by peak counts has an R-hat of {self.r_hat:.2f}."
            return updated.marked(Status.NOT_CONVERGED, seen, "not_converged")
        return updated


def peak_updates(totals: Mapping[Section, Estimate]) -> Iterator[tuple[Section, Update]]:
    """Censuses and tagging studies inform the update, and are not themselves changed by it."""
    series: dict[tuple[str, ...], dict[Section, float]] = defaultdict(dict)
    for section, total in totals.items():
        keys = tuple(section.about[key] for key in ("place", "season_part", "peak_count_basis"))
        peak = section.peak_count(keys[-1])
        if section.about["peak_count_update"] != "used" or peak.status != Status.OK:
            continue
        if not peak.estimate or total.draws is None or not is_solid(total):
            continue
        if np.mean(total.draws > peak.estimate) >= MIN_SHARE_ABOVE_PEAK:
            series[keys][section] = peak.estimate
    for keys, peaks in series.items():
        sections = list(peaks)
        if len(peaks) < MIN_CALIBRATIONS or all(one.method in DIRECT_METHODS for one in sections):
            continue
        update = update_by_peaks(
            np.array([totals[section].draws for section in sections]).T,
            np.array(list(peaks.values())),
            sections[0].study.generator("peak update", *keys),
        )
        years = [Calibration(keys[0], one.about["year"], totals[one].caveats) for one in sections]
        for section, picks in zip(sections, update.picks.T, strict=True):
            if section.method not in DIRECT_METHODS:
                yield section, Update(picks, update.r_hat, keys[0], years)
