"""Adults that return to a stream, meet its fishery and its weir, and spawn or die first."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

JACK_AGE = 3
LONGEST_JACK_MM = 630
MEAN_LENGTH_MM = {3: 520.0, 4: 740.0, 5: 870.0, 6: 950.0}


@dataclass(frozen=True)
class Stream:
    """A spring Chinook stream and how closely it is watched. Every rate is a chance per fish."""

    place: str
    has_weir: bool = True
    harvested: float = 0.05
    stays_below_weir: float = 0.25
    caught_at_weir: float = 0.75
    kept_for_broodstock: float = 0.15
    female_among_adults: float = 0.52
    dies_before_spawning: float = 0.1
    above_trap: float = 0.8
    carcass_found: float = 0.35
    jack_carcass_found: float = 0.35
    aged: float = 0.5


def spawn(
    stream: Stream, rng: np.random.Generator, year: int, returns: Mapping[tuple[str, int], int]
) -> pd.DataFrame:
    """One row per fish, for the given returns to the mouth by origin and total age.

    The juvenile trap is above the weir. Each female that spawns digs one redd.
    """
    groups = sorted(returns)
    counts = [returns[group] for group in groups]
    origin = np.repeat([origin for origin, _ in groups], counts)
    age = np.repeat([age for _, age in groups], counts).astype(int)

    def happens(chance: float | np.ndarray) -> np.ndarray:
        return rng.random(len(age)) < chance

    is_jack = age <= JACK_AGE
    length = rng.normal(np.interp(age, list(MEAN_LENGTH_MM), list(MEAN_LENGTH_MM.values())), 42)
    length = np.where(
        is_jack, np.minimum(length, LONGEST_JACK_MM), np.maximum(length, LONGEST_JACK_MM + 1)
    )
    is_harvested = happens(stream.harvested)
    reaches_weir = ~is_harvested & ~happens(stream.stays_below_weir)
    is_trapped = reaches_weir & happens(stream.caught_at_weir) & stream.has_weir
    is_removed = is_trapped & happens(stream.kept_for_broodstock)
    in_river = ~is_harvested & ~is_removed
    is_above_weir = reaches_weir & in_river
    recovery = np.where(is_jack, stream.jack_carcass_found, stream.carcass_found)
    return pd.DataFrame(
        {
            "year": year,
            "origin": origin,
            "age": age,
            "is_jack": is_jack,
            "is_female": ~is_jack & happens(stream.female_among_adults),
            "fork_length_mm": length.round().astype(int),
            "is_harvested": is_harvested,
            "is_trapped": is_trapped,
            "is_removed": is_removed,
            "in_river": in_river,
            "is_above_weir": is_above_weir,
            "is_above_trap": is_above_weir & happens(stream.above_trap),
            "spawned": in_river & ~happens(stream.dies_before_spawning),
            "is_recovered": in_river & happens(recovery),
            "is_aged": happens(stream.aged),
            "days_to_weir": rng.gamma(6, 5, len(age)).astype(int),
            "survey_pass": rng.binomial(3, 0.5, len(age)),
        }
    )
