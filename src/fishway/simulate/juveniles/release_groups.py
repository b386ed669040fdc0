"""Fish tagged at the trap, and their detections down a made-up river of dams."""

from __future__ import annotations

from itertools import pairwise

import numpy as np
import pandas as pd

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.juveniles.life_cycle import CHINOOK_SEASONS
from fishway.simulate.juveniles.migration import migrate
from fishway.simulate.juveniles.screw_trap import Season
from fishway.simulate.ptagis import tag_codes, write_history

TRAP, DAM = "KESTRP", "UPJ"
NETWORK = "kestrel"
SITES = ("KES", DAM, "MDJ", "LWJ", "EST")
DETECTION = (0.6, 0.45, 0.45, 0.3, 0.25)
BARGED = (0, 0.2, 0, 0, 0)
SURVIVAL_IN_CREEK = 0.85
SURVIVAL_BELOW_DAM = (0.88, 0.82, 0.85)
FIRST_TAG_BLOCK = 0x300


def write_release_groups(
    basin: SimulatedBasin, place: str, brood_years: range, n_tags: int
) -> None:
    """One run of `n_tags` fish for each brood and life stage."""
    generator = basin.generator("juveniles/release groups")
    runs: list[tuple[object, ...]] = []
    histories, groups = [], []
    for year in brood_years:
        for season in CHINOOK_SEASONS:
            run_id, days = f"kestrel_{year}_{season.life_stage}", season.days(year)
            tags = tag_codes(FIRST_TAG_BLOCK + len(runs), n_tags)
            survival = _survival(season)
            histories.append(migration_events(generator, tags, days, year + 2, survival))
            runs.append((run_id, year + 2, days[0].date(), days[-1].date(), f"{year + 2}-12-31"))
            starts = f"{year + 2}-05-01", f"{year + 2}-04-20"
            groups.append((run_id, year, season.life_stage, *starts))
            for site, reach, total in zip(SITES[:-1], survival, survival.cumprod(), strict=False):
                basin.record_truth(run_id, "reach_survival", year + 2, site, reach)
                basin.record_truth(run_id, "cumulative_survival", year + 2, site, total)

    write_history(basin.path("juveniles/complete_tag_history.csv"), pd.concat(histories))
    columns = ["run_id", "year", "start_date", "end_date", "last_detection_date"]
    about = {"life_stage": "juvenile", "species": "Chinook", "root_site": TRAP, "network": NETWORK}
    basin.write(
        "juveniles/runs.csv",
        pd.DataFrame(runs, columns=columns).assign(**about, origins="all", tag_list=""),
    )
    columns = ["run_id", "year", "life_stage", "transport_start", "spill_start"]
    basin.write(
        "juveniles/release_groups.csv",
        pd.DataFrame(groups, columns=columns).assign(place=place, smolt_site=DAM),
    )
    write_river(basin)


def _survival(season: Season) -> np.ndarray:
    to_dam = season.survival_to_dam / SURVIVAL_IN_CREEK
    return np.array([SURVIVAL_IN_CREEK, to_dam, *SURVIVAL_BELOW_DAM])


def migration_events(
    generator: np.random.Generator,
    tags: np.ndarray,
    days: pd.DatetimeIndex,
    migration_year: int,
    survival: np.ndarray,
) -> pd.DataFrame:
    def swim(mean_days: float) -> pd.TimedeltaIndex:
        return pd.to_timedelta(generator.gamma(4, mean_days / 4, len(tags)), unit="D").round("s")

    histories = migrate(generator, len(tags), survival, DETECTION, BARGED)
    at = pd.Series(days[generator.binomial(len(days) - 1, generator.beta(3, 3, len(tags)))])
    at += pd.Timedelta(hours=9)
    marks = {"event_type": "Mark", "site": TRAP, "at": at, "release_site": TRAP, "released_at": at}
    events = [pd.DataFrame({"tag_code": tags, **marks})]
    for site, seen in zip(SITES, histories.T[1:], strict=True):
        # Fish that leave in summer or autumn winter above the first dam.
        spring = pd.Timestamp(migration_year, 4, 10)
        at = at.clip(lower=spring) + swim(20) if site == DAM else at + swim(4)
        passage = {
            "event_type": "Observation",
            "site": site,
            "at": at,
            "antenna_id": np.where(seen == 2, "02", "01"),
            "antenna_group": np.where(seen == 2, "RACEWAY", "RIVER EXIT"),
        }
        events.append(pd.DataFrame({"tag_code": tags, **passage})[seen > 0])
    return pd.concat(events).assign(species="Chinook", origin="wild")


def write_river(basin: SimulatedBasin) -> None:
    links = pd.DataFrame(pairwise([TRAP, *SITES]), columns=["parent", "child"])
    basin.write("juveniles/parent_child.csv", links.assign(network=NETWORK))
    antennas = [(TRAP, 0, "NA", TRAP)]
    antennas += [(site, 100, antenna, site) for site in SITES for antenna in ("01", "02")]
    basin.write(
        "juveniles/site_configuration.csv",
        pd.DataFrame(antennas, columns=["site_code", "config_id", "antenna_id", "node"]),
    )
    monitors = {"antenna_group": ["RACEWAY", "RIVER EXIT"], "fate": ["transported", "returned"]}
    basin.write("juveniles/monitor_fates.csv", pd.DataFrame({"site_code": DAM, **monitors}))
