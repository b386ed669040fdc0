"""The example's regulated river, and the tagged fish of its four studies."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from scipy.special import expit

from fishway.estimators.estimate import Floats
from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.ptagis import tag_codes
from fishway.simulate.river import bypass
from fishway.simulate.river.adults import AdultReach
from fishway.simulate.river.life_cycles import AGE_SHARES, Population, release_broods
from fishway.simulate.river.smolt_cohorts import MORTALITY, TRAVEL_TIME, migrate_cohort

YEARS = range(2016, 2024)
# Each dam's pool in acre-feet, from upstream down. RAPIDS has no bypass detectors.
POOLS = {"GORGE": 500_000, "RAPIDS": 600_000, "NARROWS": 700_000, "BEND": 900_000, "TIDE": 600_000}
POWERHOUSE = {"intercept": 1.5, "per_spill_proportion": -4.0, "per_surface_passage": -0.3}
COHORT_DAYS, COHORTS = 10, 4
SEASON_START, PASSAGE_DAYS = "04-10", 40
CREEK = Population("Juniper Creek", ("GORGEJ", "BENDJ"), ("TIDEA", "BENDA", "JUNIPA"))
BROOD_YEARS = range(2015, 2019)


@dataclass
class Example:
    basin: SimulatedBasin
    conditions: pd.DataFrame
    events: list[pd.DataFrame] = field(default_factory=list)
    tagged: int = 0

    def size(self, fish: int) -> int:
        return max(round(fish * min(self.basin.scale, 1)), 1)

    def at(self, dam: str) -> pd.DataFrame:
        days = self.conditions[self.conditions["dam"] == dam].set_index("date")
        return days.assign(
            spill_proportion=days["spill_kcfs"] / days["flow_kcfs"],
            powerhouse_ratio=days["powerhouse_1_kcfs"] / days["powerhouse_2_kcfs"],
        )

    def tag(self, trap: str, released_at: pd.Timestamp, sites: list[str], days: Floats) -> None:
        """Release fish, and record them at each site that many days later (NaN: not at all)."""
        codes = tag_codes(0x500 + self.tagged, len(days))
        self.tagged += 1
        fish, site = np.nonzero(np.isfinite(days))
        marks = {"tag_code": codes, "event_type": "Mark", "site": trap, "at": released_at}
        reads = {
            "tag_code": codes[fish],
            "event_type": "Observation",
            "site": np.array(sites)[site],
            "at": released_at + pd.to_timedelta((days[fish, site] * 86400).round(), "s"),
            "antenna_id": "01",
        }
        self.events += [
            pd.DataFrame(marks).assign(release_site=trap, released_at=released_at),
            pd.DataFrame(reads),
        ]

    def add_cohorts(self, study: str) -> None:
        generator = self.basin.generator(study)
        starts = [
            pd.Timestamp(f"{year}-{SEASON_START}") + pd.Timedelta(days=COHORT_DAYS * cohort)
            for year in YEARS
            for cohort in range(COHORTS)
        ]
        cohorts = pd.DataFrame(map(self._river_met, starts))
        responses = (response.draw(cohorts, generator) for response in (TRAVEL_TIME, MORTALITY))
        for start, travel_days, mortality in zip(starts, *responses, strict=True):
            fish = self.size(500)
            cohort = migrate_cohort(
                fish, travel_days, mortality, [0.6, 1, 1.3, 1.5], [0.3, 0.55, 0.55, 0.4], generator
            )
            days = generator.uniform(0, COHORT_DAYS, (fish, 1)) + np.column_stack(
                [np.zeros(fish), cohort.days]
            )
            self.tag(
                "ASPENT",
                start - pd.Timedelta(days=5),
                ["GORGEJ", "NARROJ", "BENDJ", "TIDEJ", "NETTOW"],
                days + 5,
            )
            truths = {
                "cohort_survival": cohort.survival,
                "cohort_travel_time": cohort.survivors_travel_days,
                "instantaneous_mortality": mortality,
            }
            for metric, truth in truths.items():
                self.basin.record_truth(
                    study, metric, start.year, "GORGE to BEND", truth, subgroup=f"{start:%m-%d}"
                )

    def add_adults(self, study: str) -> None:
        generator, fish, river = self.basin.generator(study), self.size(150), self.at("BEND")
        days = generator.uniform(0, 50, (len(YEARS), fish))
        openings = pd.to_datetime([f"{year}-{SEASON_START}" for year in YEARS])
        dates = openings.repeat(fish) + pd.to_timedelta(days.ravel().astype(int), "D")
        met = river.loc[dates]
        adults = pd.DataFrame(
            {
                "year": dates.year,
                "temperature": met["temperature_c"].to_numpy(),
                "flow": met["flow_kcfs"].to_numpy(),
            }
        )
        ascent = AdultReach().climb(adults, generator)
        for opening, entered, travel in zip(
            openings, days, ascent.travel_days.reshape(days.shape), strict=True
        ):
            times = 730 + np.column_stack([entered, entered + travel])
            self.tag("MAPLET", opening - pd.Timedelta(days=730), ["TIDEA", "BENDA"], times)
            self.basin.record_truth(
                study,
                "adult_conversion",
                opening.year,
                "TIDE to BEND",
                ascent.conversion[opening.year],
            )

    def add_passage(self, study: str) -> pd.DataFrame:
        """Returns the bypass collections."""
        generator = self.basin.generator(study)
        seasons = [
            pd.date_range(f"{year}-{SEASON_START}", periods=PASSAGE_DAYS) for year in YEARS[2:]
        ]
        dates = pd.DatetimeIndex(np.concatenate(seasons))
        operations = self.at("TIDE").loc[dates].assign(day_of_year=dates.day_of_year)
        probability = bypass.detection_probability(operations, generator).reshape(len(seasons), -1)
        smolts = generator.poisson(
            generator.uniform(1e6, 3e6, (len(seasons), 1)) * bypass.run_timing(PASSAGE_DAYS)
        )
        for season, chances, passed in zip(seasons, probability, smolts, strict=True):
            # Tagged fish that the trawl misses play no part, so the file leaves them out.
            catch = bypass.trawl_catch(chances, self.size(1500), generator)
            self.tag(
                "NUTMEG",
                season[0] - pd.Timedelta(days=9),
                ["TIDEJ", "NETTOW"],
                catch.to_numpy() + 9,
            )
            self.basin.record_truth(study, "total_passage", season[0].year, "TIDE", passed.sum())
        counts = generator.binomial(smolts, 0.1 * probability).ravel()
        return pd.DataFrame(
            {"study_id": study, "date": dates, "sample_count": counts, "sample_rate": 0.1}
        )

    def add_life_cycle(self, study: str) -> None:
        releases = release_broods(
            [CREEK], BROOD_YEARS, self.size(1500), self.basin.generator(study), ocean_survival=0.08
        )
        sites = [*CREEK.juvenile_sites, *CREEK.adult_sites]
        for release in releases:
            # Days from 1 April of the year that they go to sea.
            since_spring = np.array([20, 32, 25, 35, 60]) + np.outer(
                365 * release.ocean_ages, [0, 0, 1, 1, 1]
            )
            early = 180 if release.life_stage == "parr" else 0
            released_at = pd.Timestamp(release.brood_year + 2, 4, 1) - pd.Timedelta(days=early)
            self.tag(
                "JUNIPT",
                released_at,
                sites,
                np.where(release.is_seen, since_spring + early, np.nan),
            )
        for parr, smolt in zip(releases[::2], releases[1::2], strict=True):
            truths = {
                ("overwinter_survival", "all"): parr.survival[0] / smolt.survival[0],
                ("juvenile_stage_survival", "smolt to BEND"): smolt.survival[:2].prod(),
                ("life_cycle_sar", "with jacks"): smolt.survival[2],
                ("life_cycle_sar", "without jacks"): smolt.survival[2] * (1 - AGE_SHARES[0]),
                ("adult_stage_survival", "TIDE to JUNIPER"): smolt.survival[3:].prod(),
            }
            for (metric, subgroup), truth in truths.items():
                self.basin.record_truth(
                    study, metric, smolt.brood_year, CREEK.name, truth, subgroup=subgroup
                )

    def _river_met(self, start: pd.Timestamp) -> dict[str, float]:
        """The river below the first dam, on about the days that a cohort passes."""
        met = {
            "year": start.year,
            "release_day": start.day_of_year,
            "water_transit_days": 0.0,
            "powerhouse_passages": 0.0,
        }
        for number, dam in enumerate(("RAPIDS", "NARROWS", "BEND"), start=1):
            days = self.at(dam).loc[start + pd.Timedelta(days=3 * number) :].head(COHORT_DAYS)
            logits = POWERHOUSE["intercept"] + sum(
                POWERHOUSE[f"per_{name}"] * days[name]
                for name in ("spill_proportion", "surface_passage")
            )
            met["water_transit_days"] += (POOLS[dam] / 1983.5 / days["flow_kcfs"]).mean()
            met["powerhouse_passages"] += expit(logits).mean()
        return met
