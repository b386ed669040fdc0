"""One brood's carcasses, broodstock and smolts on microsatellites, and years of redd estimates."""

from __future__ import annotations

import numpy as np
import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.genetics import fish
from fishway.simulate.genetics.files import genepop

PLACE, SPECIES, YEAR = "Cedar River", "Chinook", 2023
SPAWNERS, CARCASSES, BROODSTOCK = 200, 70, 12
WILD_SMOLTS, UNCLIPPED_SMOLTS, YEARLINGS = 130, 6, 4
HATCHERY_SHARE, HATCHERY_SUCCESS = 0.4, 0.8
REDD_SHORTFALL, AERIAL_SHORTFALL = 0.8, 0.55


def write_spawning_study(basin: SimulatedBasin) -> None:
    rng = basin.generator("genetics spawning")
    frequencies = fish.microsatellites(rng)
    is_hatchery = rng.random(SPAWNERS) < HATCHERY_SHARE
    vigour = np.where(is_hatchery, HATCHERY_SUCCESS, 1)
    brood = fish.salmon_brood(rng, frequencies, vigour, WILD_SMOLTS, CARCASSES)

    broodstock = fish.unrelated_fish(rng, frequencies, BROODSTOCK)
    crosses = fish.random_matings(rng, BROODSTOCK, UNCLIPPED_SMOLTS)
    others = [
        fish.offspring_of(rng, broodstock, crosses),
        fish.unrelated_fish(rng, frequencies, YEARLINGS),
        broodstock,
    ]
    read = [fish.read_in_laboratory(rng, true, frequencies.shape[1], 0.01) for true in others]
    smolts, carcasses = np.vstack([brood.juveniles, *read[:2]]), brood.spawners[brood.carcasses]
    # One carcass was sampled on two surveys, and another had rotted.
    found = np.append(brood.carcasses, brood.carcasses[0])
    carcasses = np.vstack([carcasses, carcasses[:1]])
    carcasses[1, 5:] = -1

    weeks = rng.integers(12, 22, len(smolts))
    growth = np.where(np.arange(len(smolts)) < len(smolts) - YEARLINGS, 1, 1.7)
    groups = {
        "carcass": (
            carcasses,
            {
                "week": rng.integers(37, 43, len(found)),
                "fork_length_mm": rng.normal(780, 80, SPAWNERS)[found].round(),
                "origin": np.where(is_hatchery[found], "hatchery", "wild"),
                "sex": np.where(found % 2, "M", "F"),
            },
        ),
        "broodstock": (read[2], {}),
        "juvenile": (
            smolts,
            {"week": weeks, "fork_length_mm": (rng.normal(20 + 2.5 * weeks, 3) * growth).round()},
        ),
    }
    details, populations = [], []
    for role, (calls, columns) in groups.items():
        names = [f"CED{YEAR % 100}{role[0].upper()}{number:04d}" for number in range(len(calls))]
        populations.append(dict(zip(names, calls, strict=True)))
        labels = {"collection": f"Cedar {YEAR} {role}", "role": role, "species": SPECIES}
        labels |= {"place": PLACE, "brood_year": str(YEAR)}
        details.append(pd.DataFrame({"sample_id": names, **labels, **columns}))
    basin.path("genetics/cedar_microsatellites.gen").write_text(genepop(populations))
    basin.write("genetics/cedar_samples.csv", pd.concat(details).convert_dtypes())

    study_id = f"{PLACE}_{SPECIES}_{YEAR}_brood"
    for origin, spawners in {
        "all": SPAWNERS,
        "hatchery": is_hatchery.sum(),
        "wild": (~is_hatchery).sum(),
    }.items():
        basin.record_truth(study_id, "spawners", YEAR, PLACE, spawners, origin=origin)
    for sex in ("female", "male"):
        basin.record_truth(study_id, "spawners", YEAR, PLACE, SPAWNERS // 2, subgroup=sex)
    basin.record_truth(study_id, "hatchery_spawner_fraction", YEAR, PLACE, is_hatchery.mean())
    _write_redd_estimates(basin, rng)


def _write_redd_estimates(basin: SimulatedBasin, rng: np.random.Generator) -> None:
    """Three years of redds alone, then eight with genetic estimates, then the genotyped brood."""
    years = np.arange(YEAR - 11, YEAR + 1)
    spawners = np.append(rng.lognormal(np.log(SPAWNERS), 0.4, 11), SPAWNERS).round()
    has_estimate = (years >= years[3]) & (years < YEAR)
    redds, *genetic = spawners * rng.lognormal(0, 0.1, (3, len(years)))
    table = {"species": SPECIES, "place": PLACE, "brood_year": years}
    table["redd_estimate"] = (REDD_SHORTFALL * redds).round()
    for method, estimates in zip(("hypergeometric", "binomial"), genetic, strict=True):
        table[f"{method}_estimate"] = np.where(has_estimate, estimates.round(), np.nan)
    # The first years were also flown, and the one before them, an average one, was only flown.
    flown = np.append(SPAWNERS, redds[:6]) * AERIAL_SHORTFALL * rng.lognormal(0, 0.05, 7)
    flights = {"species": SPECIES, "place": PLACE, "brood_year": years[0] + np.arange(-1, 6)}
    walked = pd.DataFrame(table).assign(survey_count=rng.integers(6, 11, len(years)))
    surveys = walked.merge(pd.DataFrame(flights).assign(aerial_estimate=flown.round()), how="outer")
    basin.write("genetics/redd_estimates.csv", surveys.convert_dtypes())
    basin.record_truth(f"{PLACE}_{SPECIES}_redds", "spawners", int(years[0]) - 1, PLACE, SPAWNERS)
    for year, truth in zip(years[:3], spawners[:3], strict=True):
        basin.record_truth(f"{PLACE}_{SPECIES}_redds", "spawners", int(year), PLACE, truth)
