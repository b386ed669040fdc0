"""One place and year of simulated surveys, as the files that a steward would hold."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fishway.simulate.spawners import surveys

SPECIES = "Chinook"
HATCHERY = "Simulated Hatchery"
# Each tag code's release basin and hatchery, and its share of the tags.
TAG_RELEASES = {
    "990001": ("Home Basin", HATCHERY, 0.8),
    "990002": ("Next Basin", "Simulated Net Pens", 0.2),
}


@dataclass(frozen=True)
class Season:
    place: str
    year: int
    method: str
    fish: pd.DataFrame
    rng: np.random.Generator

    @property
    def study_id(self) -> str:
        return f"{self.place.lower().replace(' ', '_')}_{self.year}"

    def tables(self, stocks: list[str], supplemental: str | None) -> dict[str, pd.DataFrame]:
        """The rows of each file, by the file's name."""
        handlings = surveys.carcass_handlings(self.fish, self.rng)
        found = handlings[handlings.is_first]
        tables = {
            "methods": self._methods(stocks),
            "carcasses": self._carcasses(found),
            "coded_wire_tags": self._coded_wire_tags(found),
        }
        if self.method != "redds":
            tables["live_counts"] = self._live_counts(supplemental)
        if self.method in ("census", "lincoln_petersen", "redds"):
            tables["redds"] = self._redds()
        if self.method == "census":
            tables |= {"weir_censuses": self._census(), "weir_removals": self._removals()}
        if self.method == "lincoln_petersen":
            tables["weir_tags"] = self._weir_tags(found)
        if self.method == "jolly_seber":
            tables["carcass_tags"] = self._carcass_tags(handlings)
        return tables

    def _table(self, is_study: bool = False, **columns: object) -> pd.DataFrame:
        keys = {"study_id": self.study_id} if is_study else {}
        return pd.DataFrame(
            keys | {"species": SPECIES, "year": self.year, "place": self.place} | columns
        )

    def _dates(self, days: pd.Series) -> pd.Series:
        return pd.Timestamp(self.year, 9, 1) + pd.to_timedelta(days, unit="D")

    def _methods(self, stocks: list[str]) -> pd.DataFrame:
        parts = ["early", "late"] if len(stocks) == 2 else ""
        return self._table(method=self.method, subpopulation=stocks, season_part=parts)

    def _carcasses(self, found: pd.DataFrame) -> pd.DataFrame:
        return self._table(
            survey_date=self._dates(found.day),
            sex=found.sex,
            fork_length_mm=found.fork_length_mm,
            adipose_clipped=found.is_clipped,
            percent_spawned=(100 * (found.fate == "spawned")).where(found.sex == "female"),
            age=found.age.where(self.rng.random(len(found)) < 0.7).astype("Int64"),
        )

    def _coded_wire_tags(self, found: pd.DataFrame) -> pd.DataFrame:
        basins, hatcheries, shares = zip(*TAG_RELEASES.values(), strict=True)
        recoveries = self.rng.multinomial(self.rng.binomial(found.is_clipped.sum(), 0.15), shares)
        return self._table(
            cwt_code=list(TAG_RELEASES),
            release_basin=basins,
            hatchery=hatcheries,
            recoveries=recoveries,
        )

    def _live_counts(self, supplemental: str | None) -> pd.DataFrame:
        counts = surveys.live_counts(self.fish, self.rng, supplemental)
        if self.method == "peak_count":
            counts = counts[counts.day == surveys.PEAK_DAY]
        return self._table(
            is_study=True, survey_date=self._dates(counts.day), **counts.drop(columns="day")
        )

    def _redds(self) -> pd.DataFrame:
        redds = surveys.redds(self.fish, self.rng)
        return self._table(
            transect=f"{self.place} " + redds.reach,
            survey_date=self._dates(redds.day),
            redd_id=f"{self.study_id}-" + redds.index.astype(str),
            latitude=redds.latitude,
            longitude=redds.longitude,
        )

    def _census(self) -> pd.DataFrame:
        harvest = (self.fish.fate == "harvested").sum()
        return self._table(
            passed_upstream=[(self.fish.fate != "removed").sum()],
            harvest_upstream=round(harvest * self.rng.normal(1, 0.2)),
            harvest_upstream_se=round(0.2 * harvest, 1),
        )

    def _removals(self) -> pd.DataFrame:
        removed = self.fish[self.fish.fate == "removed"].groupby("age").size()
        return self._table(clip="adipose", age=removed.index, removed=removed.to_numpy())

    def _weir_tags(self, found: pd.DataFrame) -> pd.DataFrame:
        rows = surveys.weir_tags(self.fish, found, self.rng, tagged_share=0.5)
        return self._table(
            is_study=True,
            tagged_date=self._dates(rows.tagged_day),
            recovered_date=self._dates(rows.recovered_day),
            recovery_reach=rows.reach.where(rows.recovered_day.notna()),
            sex=rows.sex,
            origin=np.where(rows.is_clipped, "hatchery", "wild"),
            fork_length_mm=rows.fork_length_mm,
        )

    def _carcass_tags(self, handlings: pd.DataFrame) -> pd.DataFrame:
        rows = handlings.reset_index(names="number").sort_values(["day", "number"])
        return self._table(
            is_study=True,
            survey_date=self._dates(rows.day),
            carcass_tag=("C" + rows.number.astype(str)).where(rows.is_tagged),
            released=rows.released,
            sex=rows.sex,
            fork_length_mm=rows.fork_length_mm,
        )
