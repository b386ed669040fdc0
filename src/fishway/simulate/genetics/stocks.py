"""A SNP baseline of three stocks, a fishery on them, and tagged adults that return to two."""

from __future__ import annotations

import numpy as np
import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.genetics import fish
from fishway.simulate.genetics.files import two_column
from fishway.simulate.ptagis import tag_codes, write_history
from fishway.simulate.tags.migration import observe
from fishway.simulate.tags.river import River, Site

SPECIES, YEAR, AGE, LOCI = "Chinook", 2024, 4, 96
CATCH_SHARES = {"Coast": 0.55, "Rowan": 0.3, "Spruce": 0.15}
BASELINE_FISH, CAUGHT, TAGGED = 40, 150, 50
RIVER = River(
    (
        Site("GORGE", None, (1.0,)),
        Site("ROWAN", "GORGE", (0.7, 0.7), "Rowan Creek", "Gorge Tributaries"),
        Site("SPRUCE", "GORGE", (0.7, 0.7), "Spruce Creek", "Gorge Tributaries"),
    )
)
BREEDERS = {"ROWAN": 40, "SPRUCE": 100}


def write_stock_study(basin: SimulatedBasin) -> None:
    rng = basin.generator("genetics stocks")
    ancestral = fish.snps(rng, LOCI)
    units = {unit: fish.drifted(rng, ancestral, 0.07) for unit in CATCH_SHARES}
    streams = {
        (unit, f"{unit} {part}"): fish.drifted(rng, frequencies, 0.01)
        for unit, frequencies in units.items()
        for part in ("lower", "upper")
    }

    def sample(frequencies: fish.Frequencies, n: int) -> fish.Calls:
        return fish.read_in_laboratory(rng, fish.unrelated_fish(rng, frequencies, n), 2, 0.002)

    labels = [("reference", *stream) for stream in streams for _ in range(BASELINE_FISH)]
    labels += [("mixture", "NA", "ocean_troll")] * CAUGHT
    caught = rng.multinomial(CAUGHT, [CATCH_SHARES[unit] / 2 for unit, _ in streams])
    calls = [sample(frequencies, BASELINE_FISH) for frequencies in streams.values()]
    calls += [sample(*part) for part in zip(streams.values(), caught, strict=True)]
    details = pd.DataFrame(labels, columns=["sample_type", "repunit", "collection"])
    details = details.assign(indiv=[f"GSI{row:04d}" for row in details.index], species=SPECIES)
    basin.write("genetics/baseline_and_fishery.csv", two_column(details, np.vstack(calls)))
    for unit, share in CATCH_SHARES.items():
        basin.record_truth("ocean_troll", "stock_proportion", None, "all", share, subgroup=unit)
    _write_tagged_run(basin, rng, units)


def _write_tagged_run(
    basin: SimulatedBasin, rng: np.random.Generator, units: dict[str, fish.Frequencies]
) -> None:
    calls, brood_year = [], YEAR - AGE
    for site in RIVER.sites[1:]:
        breeders, population = BREEDERS[site.code], str(site.population)
        calls.append(fish.ideal_brood(rng, units[site.code.title()], breeders, TAGGED))
        study_id = f"{population}_{SPECIES}_{brood_year}_returns"
        basin.record_truth(study_id, "effective_breeders", brood_year, population, breeders)
    tags, first_day = tag_codes(0x690, TAGGED * len(BREEDERS)), pd.Timestamp(YEAR, 5, 1)
    tagged = pd.DataFrame({"tag_code": tags, "species": SPECIES, "origin": "wild"})
    details = tagged.assign(indiv=[f"GOR{row:04d}" for row in tagged.index], age=AGE)
    details = details.assign(collection="Gorge trap")
    basin.write("genetics/gorge_trap_genotypes.csv", two_column(details, np.vstack(calls)))

    tagged["final_site"] = np.repeat(list(BREEDERS), TAGGED)
    tagged["passed_at"] = first_day + pd.to_timedelta(rng.integers(60 * 24, size=len(tags)), "h")
    write_history(basin.path("genetics/gorge/history.csv"), observe(RIVER, tagged, rng))
    RIVER.write(basin, "genetics/gorge", [SPECIES])
    run = {
        "run_id": f"gorge_chinook_{YEAR}",
        "life_stage": "adult",
        "species": SPECIES,
        "year": YEAR,
        "root_site": RIVER.sites[0].code,
        "start_date": first_day,
        "end_date": first_day + pd.Timedelta(days=61),
        "last_detection_date": first_day + pd.Timedelta(days=180),
        "origins": "all",
        "tag_list": None,
    }
    basin.write("genetics/gorge/runs.csv", pd.DataFrame([run]))
    total = {"run_id": run["run_id"], "origin": "all", "total": 4 * len(tags), "total_se": 0}
    basin.write("genetics/gorge/run_totals.csv", pd.DataFrame([total]))
