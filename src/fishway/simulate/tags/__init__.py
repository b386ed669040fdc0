"""Chinook and steelhead tagged at a ladder, spreading through a small river network."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.ptagis import tag_codes, write_history, write_tag_list
from fishway.simulate.tags.migration import observe
from fishway.simulate.tags.river import River, Site
from fishway.simulate.tags.truth import record_detection, record_escapement

RIVER = River(
    (
        Site("FALLS", None, (1.0,)),
        Site("SEADAM", "FALLS", (1.0,), days=9, is_downstream=True),
        Site("OTTER", "FALLS", (0.7, 0.8), "Otter Creek", "Lower Basin"),
        Site("FORKS", "FALLS", (0.6,), days=10),
        Site("HERON", "FORKS", (0.75, 0.6), "Heron River", "Upper Basin"),
        Site("HERONU", "HERON", (0.85, 0.9), "Heron River", "Upper Basin"),
        Site("OSPREY", "FORKS", (0.5, 0.65), "Osprey River", "Upper Basin"),
        Site("WEIR", "OSPREY", (1.0,), "Osprey River", "Upper Basin"),
    )
)
# The share of fish that end at each site, in the river's order.
DESTINATIONS = {
    "wild": (0.15, 0.02, 0.2, 0.08, 0.15, 0.2, 0.12, 0.08),
    "hatchery": (0.1, 0.03, 0.05, 0.07, 0.08, 0.02, 0.25, 0.4),
}
_LAST_YEAR = 2024
_TAGS = 2000
_READS_PER_PASSAGE = 20.0
_TAGGED_SHARE = 0.15


@dataclass(frozen=True)
class Stock:
    species: str
    origins: dict[str, float]
    is_fitted_by_origin: bool
    first_day: int  # from 1 January of the run's year
    last_day: int
    kelt_share: float


_STOCKS = (
    Stock("Chinook", {"wild": 0.45, "hatchery": 0.55}, True, 105, 200, kelt_share=0),
    Stock("Steelhead", {"wild": 1.0}, False, -120, 20, kelt_share=0.3),
)


def simulate(basin: SimulatedBasin) -> None:
    """At scale 1, 2,000 tags over three years. Scale 500 is a million tags over fifteen."""
    n_years = int(np.clip(round(3 * basin.scale**0.26), 3, 15))
    RIVER.write(basin, "tags", [stock.species for stock in _STOCKS])
    runs: list[dict[str, object]] = []
    totals = []
    for year in range(_LAST_YEAR - n_years + 1, _LAST_YEAR + 1):
        for stock in _STOCKS:
            n_tags = _TAGS * basin.scale / n_years / len(_STOCKS)
            run, counts = _simulate_run(basin, stock, year, n_tags, block=0x100 + len(runs))
            runs.append(run)
            totals += [(run["run_id"], origin, count, 0) for origin, count in counts.items()]
    basin.write("tags/runs.csv", pd.DataFrame(runs))
    basin.write(
        "tags/run_totals.csv",
        pd.DataFrame(totals, columns=["run_id", "origin", "total", "total_se"]),
    )


def _simulate_run(
    basin: SimulatedBasin, stock: Stock, year: int, n_tags: float, block: int
) -> tuple[dict[str, object], dict[str, int]]:
    run_id = f"falls_{stock.species.lower()}_{year}"
    rng = basin.generator(run_id)
    fish = _returning_fish(stock, year, round(n_tags / _TAGGED_SHARE * rng.lognormal(0, 0.2)), rng)
    tagged = fish[rng.random(len(fish)) < _TAGGED_SHARE]
    tagged = tagged.assign(tag_code=tag_codes(block, len(tagged)))
    events = observe(RIVER, tagged, rng, _READS_PER_PASSAGE)
    write_history(basin.path(f"tags/histories/{run_id}.csv"), events)
    tag_list = f"tags/lists/{run_id}.txt"
    write_tag_list(basin.path(tag_list), tagged["tag_code"])

    groups = dict(list(fish.groupby("origin"))) if stock.is_fitted_by_origin else {"all": fish}
    for origin, group in groups.items():
        record_escapement(basin, RIVER, run_id, year, str(origin), group["final_site"])
    record_detection(basin, RIVER, run_id, year)

    new_year = pd.Timestamp(year, 1, 1)
    run = {
        "run_id": run_id,
        "life_stage": "adult",
        "species": stock.species,
        "year": year,
        "root_site": RIVER.sites[0].code,
        "start_date": new_year + pd.Timedelta(days=stock.first_day),
        "end_date": new_year + pd.Timedelta(days=stock.last_day),
        "last_detection_date": new_year + pd.Timedelta(days=stock.last_day + 160),
        "origins": " ".join(stock.origins) if stock.is_fitted_by_origin else "all",
        "tag_list": tag_list,
    }
    return run, {str(origin): len(group) for origin, group in groups.items()}


def _returning_fish(stock: Stock, year: int, n_fish: int, rng: np.random.Generator) -> pd.DataFrame:
    codes = [site.code for site in RIVER.sites]
    origins = rng.choice(list(stock.origins), n_fish, p=list(stock.origins.values()))
    final_sites = np.empty(n_fish, dtype=object)
    for origin in stock.origins:
        is_origin = origins == origin
        final_sites[is_origin] = rng.choice(codes, is_origin.sum(), p=DESTINATIONS[origin])
    days = stock.first_day + (stock.last_day - stock.first_day) * rng.beta(3, 3, n_fish)
    is_in_tributary = np.isin(final_sites, [site.code for site in RIVER.sites if site.population])
    is_kelt = is_in_tributary & (rng.random(n_fish) < stock.kelt_share)
    # Kelts leave in the first half of May, whenever they came.
    leaves_in = rng.uniform(120, 135, n_fish) - days - 20
    is_dipping = is_in_tributary & (final_sites != "OTTER") & (rng.random(n_fish) < 0.02)
    is_straying = (final_sites == "HERONU") & (rng.random(n_fish) < 0.015)
    return pd.DataFrame(
        {
            "species": stock.species,
            "origin": origins,
            "final_site": final_sites,
            "passed_at": pd.Timestamp(year, 1, 1) + pd.to_timedelta(days, unit="D").floor("s"),
            "kelt_after_days": np.where(is_kelt, leaves_in, np.nan),
            "dips_into": np.where(is_dipping, np.array("OTTER", dtype=object), np.array(None)),
            "handled_at": np.where(is_straying, np.array("WEIR", dtype=object), np.array(None)),
        }
    )
