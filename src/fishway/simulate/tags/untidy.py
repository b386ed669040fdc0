"""A run of tagged adults, as they really swim and as the arrays and exports really record them."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.ptagis import tag_codes, write_history, write_tag_list
from fishway.simulate.tags.migration import observe
from fishway.simulate.tags.river import River, Site

MISHAPS = {
    "array_outage": "A site is down for up to three weeks of the run, and nobody says so.",
    "declared_outage": "A site is down for up to three weeks, and a file says so.",
    "silent_array": "One array, or a whole site, reads nothing all season.",
    "high_water": "For some weeks every array misses up to half of the fish that it would read.",
    "clock_reset": "A site's clock goes back to the year 2000 for up to two weeks.",
    "export_cut_short": "The export was made while fish were still arriving.",
    "export_pasted_twice": "The export is pasted twice into one file.",
    "detections_only": "The export has no mark records, and so lacks the tags never detected.",
    "unflagged_kelts": "The run is of steelhead, and many swim back to sea after spawning.",
    "overshoots": "Some fish first go up the wrong river, and drop back to their own.",
    "smolts_among_adults": "The run has no tag list, and the export has smolts passing its root.",
    "mistyped_tags": "Some codes on the tag list are mistyped, and so are never seen.",
    "test_tags": "Every array reads a test tag daily, and the export has those reads.",
    "reads_outside_network": "Some fish are read at a site that the network lacks.",
}
YEAR = 2021
_START, _DAYS, _DAYS_FOLLOWED = pd.Timestamp(YEAR, 2, 15), 75, 135
_FIRST_TAG_BLOCK = 0xC000
_TAGGED_SHARE = 0.15
# Each site, the site below it, its number of arrays, and its population.
_SITES = (
    ("", None, 1, None),
    ("SEA", "", 1, None),
    ("OTT", "", 2, "Otter Creek"),
    ("FRK", "", 1, None),
    ("HER", "FRK", 2, "Heron River"),
    ("HEU", "HER", 2, "Heron River"),
    ("OSP", "FRK", 2, "Osprey River"),
)
_DESTINATIONS = (0.15, 0.02, 0.25, 0.08, 0.12, 0.16, 0.22)


def write_seasons(basin: SimulatedBasin, n_seasons: int) -> None:
    rivers = [_river(basin, f"FALL{basin.seed}N{number}") for number in range(n_seasons)]
    seasons = [
        _write_season(basin, river, _FIRST_TAG_BLOCK + number)
        for number, river in enumerate(rivers)
    ]
    for name in ("runs", "run_totals", "site_outages"):
        if rows := [season[name] for season in seasons if name in season]:
            basin.write(f"tags/{name}.csv", pd.DataFrame(rows))
    River(sum((river.sites for river in rivers), ())).write(basin, "tags", ["Chinook", "Steelhead"])


def _river(basin: SimulatedBasin, root: str) -> River:
    rng = basin.generator(root)
    sites = [
        Site(
            root + code,
            None if below is None else root + below,
            tuple(rng.uniform(0.55, 0.9, n_arrays)),
            population and f"{population} {root}",
            population and f"Basin {root}",
            days=rng.uniform(4, 10),
            is_downstream=code == "SEA",
        )
        for code, below, n_arrays, population in _SITES
    ]
    # Nothing beyond a last array shows what it misses, so this one is a fishway that misses none.
    sites[1] = replace(sites[1], detection=(1.0,))
    return River(tuple(sites))


def _write_season(basin: SimulatedBasin, river: River, block: int) -> dict[str, dict[str, object]]:
    """Writes the season's own files, and gives its row of each file that seasons share."""
    root = river.sites[0].code
    run_id = root.lower()
    rng, mishaps = basin.generator(run_id), basin.draw_mishaps(run_id, MISHAPS)
    fish = _returning_fish(river, mishaps, rng)
    populations = fish.final_site.map({site.code: site.population for site in river.sites})
    for population, n_fish in populations.value_counts().items():
        basin.record_truth(run_id, "population_escapement", YEAR, str(population), n_fish)

    tagged = fish[rng.random(len(fish)) < _TAGGED_SHARE]
    codes, spare_codes = np.split(tag_codes(block, 2 * len(tagged)), 2)
    tagged = tagged.assign(tag_code=codes)
    events = _swim(river, tagged, mishaps, rng)
    if "smolts_among_adults" in mishaps:
        events = pd.concat([events, _smolts(river, tagged.assign(tag_code=spare_codes), rng)])
    if "test_tags" in mishaps:
        events = pd.concat([events, _test_reads(river)])
    events, rows = _as_read(river, events.reset_index(drop=True), mishaps, rng)
    _export(basin.path(f"tags/histories/{run_id}.csv"), events, mishaps, rng)

    tag_list = None if "smolts_among_adults" in mishaps else f"tags/lists/{run_id}.txt"
    if "mistyped_tags" in mishaps:
        codes = np.where(rng.random(len(codes)) < rng.uniform(0.02, 0.15), spare_codes, codes)
    if tag_list:
        write_tag_list(basin.path(tag_list), codes)
    rows["run_totals"] = {"run_id": run_id, "origin": "all", "total": len(fish), "total_se": 0}
    rows["runs"] = {
        **{"run_id": run_id, "life_stage": "adult", "species": fish.species[0], "year": YEAR},
        **{"root_site": root, "origins": "all", "tag_list": tag_list},
        **{"start_date": _day(0), "end_date": _day(_DAYS)},
        "last_detection_date": _day(_DAYS_FOLLOWED),
    }
    return rows


def _day(number: float) -> pd.Timestamp:
    return _START + pd.Timedelta(days=number)


def _returning_fish(river: River, mishaps: set[str], rng: np.random.Generator) -> pd.DataFrame:
    n_fish, has_kelts = round(4000 * rng.lognormal(0, 0.4)), "unflagged_kelts" in mishaps
    ends = rng.choice(len(_SITES), n_fish, p=rng.dirichlet(40 * np.array(_DESTINATIONS)))
    # Each site's fish have a timing of their own.
    lateness = rng.uniform(-0.6, 0.6, len(_SITES))[ends]
    days = _DAYS * rng.beta(4 + lateness, 4 - lateness)
    is_spawner = np.array([site.population is not None for site in river.sites])[ends]
    is_kelt = has_kelts & is_spawner & (rng.random(n_fish) < rng.uniform(0.2, 0.6))
    return pd.DataFrame(
        {
            "species": "Steelhead" if has_kelts else "Chinook",
            "origin": "wild",
            "final_site": np.array([site.code for site in river.sites])[ends],
            "passed_at": _START + pd.to_timedelta(days, unit="D").floor("s"),
            "kelt_after_days": np.where(
                is_kelt, np.maximum(rng.uniform(10, 30, n_fish), 50 - days), np.nan
            ),
        }
    )


def _swim(
    river: River, fish: pd.DataFrame, mishaps: set[str], rng: np.random.Generator
) -> pd.DataFrame:
    root = river.sites[0].code
    events = observe(river, fish, rng, reads=1.2)
    if "overshoots" in mishaps:
        strays = fish[fish.final_site == f"{root}OTT"].sample(frac=0.3, random_state=rng)
        strays = strays.assign(final_site=f"{root}OSP", kelt_after_days=np.nan)
        wrong_way = observe(river, strays, rng, reads=1.2)
        wrong_way = wrong_way[wrong_way.event_type == "Observation"]
        away = wrong_way.groupby("tag_code")["at"].max() - strays.set_index("tag_code").passed_at
        delay = events.tag_code.map(away).fillna(pd.Timedelta(0))
        events["at"] += delay.where(events.event_type == "Observation", pd.Timedelta(0))
        events = pd.concat([events, wrong_way])
    if "reads_outside_network" in mishaps:
        last = events.sort_values("at").drop_duplicates("tag_code", keep="last")
        found = last[last.site.isin([root, f"{root}OSP"])].sample(frac=0.4, random_state=rng)
        later = found["at"] + pd.Timedelta(days=5)
        read = {"site": found.site + "NEW", "event_type": "Observation", "antenna_id": "01"}
        events = pd.concat([events, found.assign(at=later, **read)])
    return events.assign(length_mm=np.where(events.event_type == "Mark", 720, np.nan))


def _smolts(river: River, fish: pd.DataFrame, rng: np.random.Generator) -> pd.DataFrame:
    """Tagged above the arrays, and read on their way down. Some were not measured."""
    smolts = fish.sample(frac=rng.uniform(0.1, 0.6), random_state=rng)
    smolts = smolts[["tag_code", "species", "origin", "passed_at"]]
    root, at = river.sites[0].code, smolts.pop("passed_at")
    lengths = rng.normal(110, 12, len(smolts)).round()
    lengths[rng.random(len(smolts)) < 0.1] = np.nan
    marks = smolts.assign(
        event_type="Mark", site=f"{root}TRP", at=at - pd.Timedelta(days=12), length_mm=lengths
    )
    reads = smolts.assign(event_type="Observation", antenna_id="01")
    in_creek = reads.assign(site=f"{root}OTT", at=at - pd.Timedelta(days=8))
    in_creek = in_creek.sample(frac=0.3, random_state=rng)
    return pd.concat([marks, in_creek, reads.assign(site=root, at=at)])


def _test_reads(river: River) -> pd.DataFrame:
    days = pd.date_range(_day(0.5), _day(_DAYS_FOLLOWED))
    reads = pd.concat(pd.DataFrame({"at": days, "site": site.code}) for site in river.sites[1:])
    return reads.assign(tag_code="3E7.0000001D01", event_type="Observation", antenna_id="01")


def _as_read(
    river: River, events: pd.DataFrame, mishaps: set[str], rng: np.random.Generator
) -> tuple[pd.DataFrame, dict[str, dict[str, object]]]:
    """The events that the arrays caught, and the outage that was declared."""
    rows: dict[str, dict[str, object]] = {}

    def spell(longest: int) -> tuple[pd.Timestamp, pd.Timestamp]:
        first = int(rng.integers(20, 75))
        return _day(first), _day(first + int(rng.integers(3, longest + 1)))

    def any_site() -> str:
        return str(rng.choice([site.code for site in river.sites[2:]]))

    for name in sorted(mishaps & {"array_outage", "declared_outage"}):
        site, (first, end) = any_site(), spell(21)
        events = events[(events.site != site) | ~events["at"].between(first, end)]
        if name == "declared_outage":
            last = end - pd.Timedelta(days=1)
            rows["site_outages"] = {"site": site, "down_from": first, "down_until": last}
    if "silent_array" in mishaps:
        antennas = ["01", "02", "03", "04", "05", "06"][: rng.choice([3, 6])]
        events = events[(events.site != any_site()) | ~events.antenna_id.isin(antennas)]
    if "high_water" in mishaps:
        is_flooded = events["at"].between(*spell(28)) & (events.site != river.sites[0].code)
        is_missed = rng.random(len(events)) < rng.uniform(0.2, 0.5)
        events = events[~(is_flooded & is_missed & (events.event_type == "Observation"))]
    if "clock_reset" in mishaps:
        first, end = spell(14)
        is_reset = (events.site == any_site()) & events["at"].between(first, end)
        slip = first - pd.Timestamp(2000, 1, 1)
        events = events.assign(at=events["at"].mask(is_reset, events["at"] - slip))
    return events, rows


def _export(path: Path, events: pd.DataFrame, mishaps: set[str], rng: np.random.Generator) -> None:
    if "export_cut_short" in mishaps:
        events = events[events["at"] < _day(rng.uniform(50, 100))]
    # With no list, the marks alone say which fish are the run's.
    if "detections_only" in mishaps and "smolts_among_adults" not in mishaps:
        events = events[events.event_type == "Observation"]
    write_history(path, events.astype({"length_mm": "Int64"}))
    if "export_pasted_twice" in mishaps:
        path.write_bytes(2 * path.read_bytes())
