"""Adults swimming to where they spawn, and the reads that antennas make of them."""

from __future__ import annotations

import numpy as np
import pandas as pd

from fishway.simulate.tags.river import COILS, River, Site, antenna_id

_DAY = 86_400


def observe(
    river: River, fish: pd.DataFrame, rng: np.random.Generator, reads: float = 3.0
) -> pd.DataFrame:
    """The events of `fish` (`tag_code, species, origin, final_site, passed_at`), marks first.

    A fish with `kelt_after_days` swims back down after that long, past the root and on through the
    downstream sites. One with `dips_into` first tries that site for a few hours, and one with
    `handled_at` is first recaptured there. A detected passage gives `reads` reads on average.
    """
    root = river.sites[0]
    swimmers = fish.reset_index(drop=True)
    passages = []
    for final_site, group in swimmers.groupby("final_site"):
        clock = pd.Series(0.0, group.index)
        path = river.path(str(final_site))
        for site in path[1:]:
            clock = clock + rng.gamma(4, site.days / 4, len(group)) * _DAY + 3600
            passages += _pass(site, clock, rng)
        if "kelt_after_days" in group:
            clock = (clock + group["kelt_after_days"] * _DAY).dropna()
            for site in [*path[:0:-1], *(s for s in river.sites if s.is_downstream)]:
                passages += _pass(site, clock, rng, is_descending=True)
                clock = clock + rng.gamma(4, site.days / 12, len(clock)) * _DAY + 3600
    if "dips_into" in swimmers:
        for code, group in swimmers.groupby("dips_into"):
            site, clock = river.path(str(code))[-1], pd.Series(600.0, group.index)
            passages += _pass(site, clock, rng) + _pass(site, clock + 1800, rng, is_descending=True)

    marks = pd.DataFrame({"fish": swimmers.index, "site": root.code, "seconds": 0.0})
    handlings = [marks.assign(event_type="Mark")]
    if "handled_at" in swimmers:
        recaptures = marks.assign(site=swimmers["handled_at"], seconds=300.0).dropna()
        handlings.append(recaptures.assign(event_type="Recapture"))
    events = pd.concat(
        [*handlings, *(_reads(each, rng, reads) for each in passages)], ignore_index=True
    )
    if "antenna_id" not in events:
        events["antenna_id"] = None
    owners = swimmers.loc[events["fish"], ["tag_code", "species", "origin", "passed_at"]]
    events = events.join(owners.reset_index(drop=True))
    events["at"] = events["passed_at"] + pd.to_timedelta(events["seconds"].round(), unit="s")
    return events.drop(columns=["fish", "seconds", "passed_at"])


def _pass(
    site: Site, clock: pd.Series, rng: np.random.Generator, is_descending: bool = False
) -> list[tuple[str, int, pd.Series]]:
    """For each array, when the fish that it detects reach it."""
    arrays = list(enumerate(site.detection))[:: -1 if is_descending else 1]
    return [
        (site.code, array, clock[rng.random(len(clock)) < chance] + 300 * order)
        for order, (array, chance) in enumerate(arrays)
    ]


def _reads(
    passage: tuple[str, int, pd.Series], rng: np.random.Generator, reads: float
) -> pd.DataFrame:
    site, array, clock = passage
    n_reads = np.minimum(1 + rng.poisson(reads - 1, len(clock)), 99)
    nth = np.arange(n_reads.sum()) - np.repeat(n_reads.cumsum() - n_reads, n_reads)
    antennas = np.array([antenna_id(array, coil) for coil in range(COILS)], dtype=object)
    return pd.DataFrame(
        {
            "fish": np.repeat(clock.index, n_reads),
            "site": site,
            "seconds": np.repeat(clock.to_numpy(), n_reads) + 2 * nth,
            "event_type": "Observation",
            "antenna_id": antennas[rng.integers(COILS, size=len(nth))],
        }
    )
