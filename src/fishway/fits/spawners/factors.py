"""The factors that expand a count to spawners: measured where they can be, predicted elsewhere."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fishway.estimators.caveats import Caveats, Part, inherited_caveats, unsigned_caveats
from fishway.estimators.estimate import Estimate, Status
from fishway.estimators.spawners.basin_year_effects import BasinYearEffects, fit_basin_year_effects
from fishway.estimators.spawners.peak_count_expansion import PeakShare, fit_peak_count_expansion
from fishway.fits.spawners.bounds import checked
from fishway.fits.spawners.combining import derive, opposing
from fishway.fits.spawners.section import DIRECT_METHODS, Section, lacking
from fishway.fits.studies import Study

MIN_CALIBRATIONS = 3
# A place's own calibrations also set its effect, and so weigh more in its factor than others do.
OWN_PLACE_WEIGHT = 3


class Calibration(NamedTuple):
    place: str
    year: int
    caveats: Caveats = ()


def measured(section: Section, factor: str) -> Estimate | None:
    """Residence time or females per redd, where a section has both the count and an abundance."""
    if section.method not in DIRECT_METHODS or not is_solid(section.counted_spawners):
        return None
    spawners = checked(section, section.counted_spawners)
    if factor == "residence_time":
        if section.is_cut_short or not is_solid(section.fish_days):
            return None
        return derive("measured", np.divide, section.fish_days, opposing(spawners))
    if not (is_solid(section.redds) and is_solid(section.female_share)):
        return None
    parts = spawners, section.female_share, opposing(section.redds)
    return derive("measured", lambda fish, female, redds: fish * female / redds, *parts)


@dataclass
class Factors:
    """The hierarchical models of one species, each fitted when it is first needed."""

    study: Study
    sections: list[Section]
    _fitted: dict[str, tuple[BasinYearEffects | None, list[Calibration]]] = field(
        default_factory=dict
    )

    @property
    def is_reference(self) -> bool:
        priors = (self.study[table].expansion_prior for table in ("sections", "calibrations"))
        return any((prior == "reference").any() for prior in priors)

    @property
    def suffix(self) -> str:
        return "_reference" if self.is_reference else ""

    def predicted(self, section: Section, factor: str) -> Estimate:
        """Sections of one subpopulation and year get the same draws."""
        return self._predicted(factor, section.about["subpopulation"], section.about["year"])

    def table(self, factor: str) -> Iterator[tuple[str | None, int | None, Estimate]]:
        """For each calibrated place and a new one (None), in each year known and a new one."""
        studies = self._studies(factor)
        if len(studies) < MIN_CALIBRATIONS:
            return
        places = sorted({place for place, *_ in studies})
        years = {int(year) for _, year, *_ in studies}
        years |= {section.about["year"] for section in self.sections}
        for place, year in product([*places, None], [*sorted(years), None]):
            yield place, year, self._predicted(factor, place or "", year or 0)

    def _predicted(self, factor: str, place: str, year: int) -> Estimate:
        if factor not in self._fitted:
            self._fitted[factor] = self._fit(factor)
        effects, calibrations = self._fitted[factor]
        if effects is None:
            return lacking(
                f"No study measures {factor.replace('_', ' ')}.",
                "Add a survey calibrations file, "
                "or for Chinook set published_calibrations to used.",
            )
        draws = effects.predict(place, year, lambda *names: self.study.generator(factor, *names))
        predicted = Estimate.from_draws(f"basin_year_effects{self.suffix}", draws)
        return resting_on(calibrations, place, predicted)

    def peak_count_expansion(self, section: Section, spawners: dict[Section, Estimate]) -> Estimate:
        """From the years in which the same place and stock had another method."""
        keys = (
            section.about["place"],
            section.about["season_part"],
            section.about["peak_count_basis"],
        )
        shares = list(self._peak_shares(*keys, spawners))
        if not shares:
            return lacking(
                "No year at this place has both a peak count and a larger estimate by another "
                "method.",
                "Add a survey calibrations file.",
            )
        rng = self.study.generator("peak count", *keys)
        model = fit_peak_count_expansion(
            [share for _, share in shares], rng, is_reference=self.is_reference
        )
        peak = section.peak_count(keys[-1]).estimate if self.is_reference else None
        draws = model.predict(section.generator("peak count"), peak)
        predicted = Estimate.from_draws(f"year_effects{self.suffix}", draws)
        return resting_on([year for year, _ in shares], keys[0], predicted)

    def _given(self, factor: str) -> pd.DataFrame:
        rows = self.study["calibrations"]
        return rows[(rows.factor == factor) & (rows.species == self.study.id)]

    def _studies(self, factor: str) -> list[tuple[Any, ...]]:
        """Each calibration's place, year, mean, sd and caveats."""
        own = [
            (
                section.about["subpopulation"],
                section.about["year"],
                estimate.mean,
                estimate.se,
                estimate.caveats,
            )
            for section in self.sections
            if (estimate := measured(section, factor))
        ]
        given = self._given(factor)[["place", "year", "mean", "sd"]].itertuples(index=False)
        return own + [(*row, ()) for row in given if row[:2] not in {study[:2] for study in own}]

    def _fit(self, factor: str) -> tuple[BasinYearEffects | None, list[Calibration]]:
        studies = self._studies(factor)
        if not studies:
            return None, []
        basins, years, means, sds, caveats = zip(*studies, strict=True)
        rng = self.study.generator(factor)
        effects = fit_basin_year_effects(
            basins, years, np.array(means), np.array(sds), rng, is_reference=self.is_reference
        )
        return effects, list(map(Calibration, basins, years, caveats))

    def _peak_shares(
        self, place: str, part: str, basis: str, spawners: dict[Section, Estimate]
    ) -> Iterator[tuple[Calibration, PeakShare]]:
        years = set()
        for other, total in spawners.items():
            if (other.about["place"], other.about["season_part"]) != (place, part):
                continue
            peak = other.peak_count(basis).estimate
            if not (peak and is_solid(total) and total.draws is not None):
                continue
            if share := PeakShare.from_count(peak, total.draws):
                years.add(other.about["year"])
                caveats = (*total.caveats, *other.peak_count(basis).caveats)
                yield Calibration(place, other.about["year"], caveats), share
        given = self._given("peak_count_expansion")
        for row in given[(given.place == place) & ~given.year.isin(years)].itertuples():
            yield Calibration(place, row.year), PeakShare.from_factor(row.mean, row.sd)


def is_solid(estimate: Estimate) -> bool:
    is_usable = estimate.status != Status.NOT_CONVERGED
    return is_usable and estimate.draws is not None and bool(estimate.draws.min() > 0)


def resting_on(calibrations: list[Calibration], place: str, factor: Estimate) -> Estimate:
    parts = [
        Part(
            f"The calibration at {one.place} in {one.year}",
            OWN_PLACE_WEIGHT if one.place == place else 1,
            unsigned_caveats(doubt for doubt in one.caveats if doubt.status != Status.OK),
        )
        for one in calibrations
    ]
    factor = factor.with_caveats(inherited_caveats(parts))
    if len(parts) < MIN_CALIBRATIONS:
        seen = f"The expansion rests on only {len(parts)} calibration(s)."
        return factor.marked(Status.WEAK, seen, "few_years")
    return factor
