"""The simulated river's sites, and its fish as PTAGIS would report them."""

from __future__ import annotations

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from fishway.estimators.estimate import Bools, Ints
from fishway.simulate.hydrosystem.river import REMOVED, RETURNED, TRANSPORTED, Fish

RELEASE_SITE, TRAWL, COLONY = "HEADWT", "TRAWL", "TERNIS"
# Each dam's name, detection site and river kilometre.
DAMS = (
    ("BASALT", "BSJ", 600),
    ("SAGE", "SGJ", 540),
    ("BLUFF", "BLJ", 490),
    ("BEND", "BNJ", 380),
    ("DUNE", "DNJ", 270),
    ("GORGE", "GGJ", 160),
)
LADDERS = (("GORGE_LADDER", "GGA"), ("BASALT_LADDER", "BSA"))
COLLECTORS = 3
MONITORS = {RETURNED: "RIVER EXIT", TRANSPORTED: "BARGE LOAD", REMOVED: "SAMPLE TANK"}


def site_table() -> pd.DataFrame:
    rows = [
        *((site, dam, "smolt", km) for dam, site, km in DAMS),
        *((site, ladder, "adult", None) for ladder, site in LADDERS),
        (TRAWL, None, "estuary", None),
        (COLONY, None, "colony", None),
    ]
    return pd.DataFrame(rows, columns=["site_code", "place", "role", "river_km"])


def monitor_table() -> pd.DataFrame:
    fates = {RETURNED: "returned", TRANSPORTED: "transported", REMOVED: "removed"}
    rows = [(site, MONITORS[code], fate) for _, site, _ in DAMS for code, fate in fates.items()]
    return pd.DataFrame(rows, columns=["site_code", "antenna_group", "fate"])


def events_of(
    fish: Fish, tags: NDArray[np.str_], year: int, generator: np.random.Generator
) -> pd.DataFrame:
    """Each fish's mark, its last read at each dam, and whatever was seen of it later."""
    minutes = generator.integers(0, 30 * 24 * 60, len(tags)).astype("timedelta64[m]")
    released = np.datetime64(f"{year}-04-01T00:00:00") + minutes

    def events(chosen: Bools, site: str, days: int | Ints, **columns: object) -> pd.DataFrame:
        at = released + np.asarray(days).astype("timedelta64[D]")
        read = {"event_type": "Observation", "antenna_id": "01"}
        return pd.DataFrame({"tag_code": tags, "site": site, "at": at, **read, **columns})[chosen]

    lengths = generator.normal(120, 10, len(tags)).round().astype(int)
    everyone = np.ones(len(tags), dtype=bool)
    parts = [
        events(everyone, RELEASE_SITE, 0, event_type="Mark", antenna_id=None, length_mm=lengths),
        events(fish.in_trawl, TRAWL, 32),
        events(fish.on_colony, COLONY, 170, event_type="Recovery", antenna_id=None),
    ]
    monitors = np.array(["", *MONITORS.values()])
    for dam, (_, site, _) in enumerate(DAMS):
        fates = fish.fates[:, dam]
        parts.append(events(fates > 0, site, 8 + 4 * dam, antenna_group=monitors[fates]))
    for ladder, (_, site) in enumerate(LADDERS):
        parts.append(
            events(fish.at_ladders[:, ladder], site, 365 * fish.ocean_age + 70 + 20 * ladder)
        )
    return pd.concat(parts, ignore_index=True).astype({"length_mm": "Int64"})
