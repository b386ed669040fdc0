"""Broods whose parentage was assigned elsewhere, and handed over in part."""

from __future__ import annotations

import numpy as np
import pandas as pd

from fishway.simulate.basin import SimulatedBasin

MISHAPS = {
    "fathers_only": "Only the file of fathers is given.",
    "juveniles_not_run": "A batch of the juveniles was left out of the assignment.",
    "only_assigned_listed": "The file lists only the juveniles that have a sampled parent.",
    "yearlings": "Some juveniles are a year older, and are known only by their length.",
    "hatchery_smolts": "Unclipped hatchery fish are among the juveniles.",
    "origins_blank": "Many carcasses were too decayed to show their origin.",
}
YEAR = 2020
_JUVENILES, _BROODSTOCK = 400, 30


def write_seasons(basin: SimulatedBasin, n_seasons: int) -> None:
    for number in range(n_seasons):
        _write_brood(basin, f"G{basin.seed}N{number}")


def _write_brood(basin: SimulatedBasin, place: str) -> None:
    study_id = f"{place}_Chinook_{YEAR}_brood"
    rng, mishaps = basin.generator(study_id), basin.draw_mishaps(study_id, MISHAPS)
    n_spawners = 2 * round(250 * rng.lognormal(0, 0.3))
    spawners = pd.DataFrame(
        {
            "sample_id": [f"{place}-c{number}" for number in range(n_spawners)],
            "origin": np.where(rng.random(n_spawners) < 0.4, "hatchery", "wild"),
            "is_sampled": rng.random(n_spawners) < 0.2,
        }
    )
    basin.record_truth(study_id, "spawners", YEAR, place, n_spawners)
    share = (spawners.origin == "hatchery").mean()
    basin.record_truth(study_id, "hatchery_spawner_fraction", YEAR, place, share)

    young = _young(spawners, place, mishaps, rng)
    carcasses = spawners[spawners.is_sampled].drop(columns="is_sampled").assign(role="carcass")
    if "origins_blank" in mishaps:
        carcasses["origin"] = carcasses.origin.mask(rng.random(len(carcasses)) < 0.4)
    broodstock = pd.DataFrame({"sample_id": [f"{place}-b{n}" for n in range(_BROODSTOCK)]})
    samples = pd.concat(
        [
            carcasses.assign(place=place),
            broodstock.assign(role="broodstock", place=f"{place} Hatchery"),
            young[["sample_id", "fork_length_mm"]].assign(role="juvenile", place=place, week=15),
        ]
    )
    about = {"collection": place, "species": "Chinook", "brood_year": YEAR}
    basin.write(f"genetics/{place}_samples.csv", samples.astype({"week": "Int64"}).assign(**about))

    parentage = young.rename(columns={"sample_id": "offspring_id"}).drop(columns="fork_length_mm")
    sides = ["father_id"] if "fathers_only" in mishaps else ["father_id", "mother_id"]
    parentage = parentage[["offspring_id", *sides]]
    if "juveniles_not_run" in mishaps:
        parentage = parentage.sample(frac=rng.uniform(0.5, 0.9), random_state=rng)
    if "only_assigned_listed" in mishaps:
        is_sampled = parentage[sides].map(lambda parent: parent[0] not in "*#")
        parentage = parentage[is_sampled.any(axis=1)]
    basin.write(f"genetics/{place}_parentage.csv", parentage)


def _young(
    spawners: pd.DataFrame, place: str, mishaps: set[str], rng: np.random.Generator
) -> pd.DataFrame:
    """Even spawners are male. An unsampled parent has a number, as COLONY gives it."""
    young = pd.DataFrame({"fork_length_mm": rng.normal(50, 4, _JUVENILES).round()})
    for first, (side, sign) in enumerate({"father_id": "*", "mother_id": "#"}.items()):
        of_sex = spawners[first::2]
        names = of_sex.sample_id.where(of_sex.is_sampled, sign + of_sex.index.astype(str))
        success = rng.gamma(1, size=len(names))
        young[side] = rng.choice(names, _JUVENILES, p=success / success.sum())
    if "yearlings" in mishaps:
        older = np.arange(rng.integers(20, 100))
        parents = {
            "father_id": [f"*9{n:04}" for n in older],
            "mother_id": [f"#9{n:04}" for n in older],
        }
        lengths = rng.normal(85, 8, len(older)).round()
        young = pd.concat([young, pd.DataFrame({"fork_length_mm": lengths, **parents})])
    if "hatchery_smolts" in mishaps:
        pairs = 2 * rng.integers(_BROODSTOCK // 2, size=rng.integers(20, 120))
        parents = {"father_id": [f"{place}-b{n}" for n in pairs]}
        parents["mother_id"] = [f"{place}-b{n + 1}" for n in pairs]
        lengths = rng.normal(54, 4, len(pairs)).round()
        young = pd.concat([young, pd.DataFrame({"fork_length_mm": lengths, **parents})])
    return young.assign(sample_id=[f"{place}-j{number}" for number in range(len(young))])
