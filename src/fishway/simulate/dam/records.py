"""A simulated season, as DART and the trap's database would record it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.dam.season import Season
from fishway.simulate.ptagis import tag_codes

_SPECIES_CODES = {"Chinook": "1", "Steelhead": "3"}
_GENOTYPED_SHARE = 0.9
_SCALE_READ_SHARE = 0.85


@dataclass(frozen=True)
class Run:
    dam: str  # also its ladder's code, and the root of its network
    species: str
    year: int
    start: pd.Timestamp
    freshwater_age: int
    is_tagging: bool = True  # whether the trap tags the unclipped fish that it catches
    uncounted_months: tuple[int, ...] = ()

    @property
    def id(self) -> str:
        return f"{self.dam}_{self.species}_{self.year}".lower()

    def dates(self, days: object) -> pd.DatetimeIndex:
        return self.start + pd.to_timedelta(np.asarray(days), unit="D")


def give_tags(run: Run, season: Season, block: int) -> pd.Series:
    """Each fish's code once it is above the dam; null for a fish with no tag."""
    fish = season.fish
    is_new = run.is_tagging & fish.trapped_day.notna() & (fish.origin != "hatchery")
    return pd.Series(tag_codes(block, len(fish))).where(fish.was_tagged | is_new)


def write_records(basin: SimulatedBasin, run: Run, season: Season, tags: pd.Series) -> None:
    for name, table in record_tables(run, season, tags, basin.generator(f"{run.id} trap")).items():
        basin.write(f"dam/{run.id}/{name}.csv", table)


def record_tables(
    run: Run, season: Season, tags: pd.Series, rng: np.random.Generator
) -> dict[str, pd.DataFrame]:
    log = {
        "Date": run.dates(range(len(season.window))).strftime("%m-%d-%Y"),
        "SecondsInDay": 172_800,
        "Rate": season.dam.trap_rate,
        "ActualRateInclusiveTime": season.dam.trap_rate,
        "Dam": run.dam,
    }
    return {
        "adult_daily_counts": _daily_counts(run, season),
        "ladder_detail": _ladder_detail(run, season, tags),
        "trap_database": _trap_database(run, season, tags, rng),
        "trap_sample_rate": pd.DataFrame(log),
    }


def _daily_counts(run: Run, season: Season) -> pd.DataFrame:
    dates = run.dates(range(len(season.window)))
    counts = pd.DataFrame({"Project": run.dam.title(), "Date": dates})
    counts[["Chin", "JChin", "Stlhd"]] = None
    fish = season.window.astype(int)
    if run.species == "Chinook":
        jacks = np.rint(fish * (season.fish.age <= run.freshwater_age + 2).mean()).astype(int)
        counts["Chin"], counts["JChin"] = fish - jacks, jacks
    else:
        counts["Stlhd"] = fish
    return counts[~dates.month.isin(run.uncounted_months)]


def _ladder_detail(run: Run, season: Season, tags: pd.Series) -> pd.DataFrame:
    ascents = season.ascents
    climbs = ascents[ascents.was_tagged | tags[ascents.fish].notna().to_numpy()]
    # A fish tagged in the trap is read only if it climbs again.
    climbs = climbs[climbs.was_tagged | (climbs.day > climbs.fish.map(season.fish.trapped_day))]
    dates = run.dates(climbs.day)
    detail = pd.DataFrame(
        {
            "Ladder": run.dam,
            "Species": _SPECIES_CODES[run.species],
            "Date": dates.strftime("%Y.%m.%d"),
            "Period": np.where(climbs.is_night, "N", "D"),
            "Tag Stage": np.where(climbs.was_tagged, "J", "A"),
            "TagID": tags[climbs.fish].to_numpy(),
            "Detection DateTime": dates
            + pd.to_timedelta(np.where(climbs.is_night, 2, 9), unit="h"),
            "TagID Ascent Count": climbs.ascent.where(climbs.ascent > 1).astype("Int64").array,
            "Release Site": np.where(climbs.was_tagged, "SMOLT", run.dam),
        }
    )
    return pd.concat(detail.assign(Coil=coil) for coil in (12, 14))


def _trap_database(
    run: Run, season: Season, tags: pd.Series, rng: np.random.Generator
) -> pd.DataFrame:
    caught = season.ascents[season.ascents.is_trapped].reset_index(drop=True)
    is_wild = caught.origin == "wild"
    is_genotyped = rng.random(len(caught)) < _GENOTYPED_SHARE
    has_scales = is_wild & (rng.random(len(caught)) < _SCALE_READ_SHARE)
    sea_winters = caught.age - run.freshwater_age - 1
    parents = (run.year - caught.age).astype(str) + "-" + caught.stock
    return pd.DataFrame(
        {
            "MasterID": [f"{run.id}-{number}" for number in caught.index],
            "CollectionDate": run.dates(caught.day).strftime("%m/%d/%Y 00:00:00"),
            "SpawnYear": f"SY{run.year}",
            "CollectionLocation": f"{run.dam.title()} Dam ->",
            "LGDFLmm": np.rint(rng.normal(46 + 14 * sea_winters, 3)).astype(int) * 10,
            "SRR": _SPECIES_CODES[run.species] + "5" + is_wild.map({True: "W", False: "H"}),
            "LGDLifeStage": "RF",
            "GenSex": np.where(is_genotyped, np.where(caught.is_female, "F", "M"), "NG"),
            "GenPBT_ByHat": parents.mask(is_wild, "Unassigned-W").where(is_genotyped, "NG"),
            "BioScaleFinalAge": (f"{run.freshwater_age}:" + sea_winters.astype(str)).where(
                has_scales
            ),
            "LGDValid": 1,
            "LGDMarkAD": np.where(caught.origin == "hatchery", "AD", "AI"),
            "LGDNumPIT": tags[caught.fish].to_numpy(),
            "PTAgisSxCGRAObs": None,
        }
    )
