"""A made-up river: its sites, how well they detect, and the files that describe them."""

from __future__ import annotations

import math
from dataclasses import dataclass

import pandas as pd

from fishway.simulate.basin import SimulatedBasin


@dataclass(frozen=True)
class Site:
    """`detection` has one chance for each array, lowest first. `days` is the swim from `parent`."""

    code: str
    parent: str | None
    detection: tuple[float, ...]
    population: str | None = None
    major_group: str | None = None
    days: float = 6.0
    is_downstream: bool = False

    @property
    def nodes(self) -> list[str]:
        return [self.code] if len(self.detection) == 1 else [f"{self.code}_D", f"{self.code}_U"]


@dataclass(frozen=True)
class River:
    """The root comes first, and every parent before its children."""

    sites: tuple[Site, ...]

    def path(self, code: str) -> list[Site]:
        """The sites from the root to this one."""
        site = next(site for site in self.sites if site.code == code)
        return [*(self.path(site.parent) if site.parent else []), site]

    def coordinates(self) -> dict[str, tuple[float, float]]:
        """Made up: each site lies a swim from its parent, and its children fan out from it."""
        placed = {site.code: (46.0, -117.0, 0.0) for site in self.sites if not site.parent}
        for site in (site for site in self.sites if site.parent):
            latitude, longitude, heading = placed[str(site.parent)]
            sisters = [each for each in self.sites if each.parent == site.parent]
            heading += 0.15 + 0.7 * (sisters.index(site) - (len(sisters) - 1) / 2)
            heading = math.pi if site.is_downstream else heading
            step = 0.03 * site.days
            north, east = step * math.sin(heading), step * math.cos(heading)
            placed[site.code] = (latitude + north, longitude + east, heading)
        return {code: (round(at[0], 4), round(at[1], 4)) for code, at in placed.items()}

    def write(self, basin: SimulatedBasin, folder: str, species: list[str]) -> None:
        links = [(s.parent, s.code, s.is_downstream) for s in self.sites if s.parent]
        basin.write(
            f"{folder}/parent_child.csv",
            pd.DataFrame(links, columns=["parent", "child", "is_downstream"]),
        )
        antennas = [(s.code, 0, "NA", s.code) for s in self.sites if not s.parent] + [
            (site.code, 100, antenna_id(array, coil), node)
            for site in self.sites
            for array, node in enumerate(site.nodes)
            for coil in range(COILS)
        ]
        at = self.coordinates()
        columns = ["site_code", "config_id", "antenna_id", "node", "latitude", "longitude"]
        basin.write(
            f"{folder}/site_configuration.csv",
            pd.DataFrame([(*row, *at[row[0]]) for row in antennas], columns=columns),
        )
        populations = [
            (name, site.code, site.population, site.major_group)
            for name in species
            for site in self.sites
            if site.population
        ]
        basin.write(
            f"{folder}/site_populations.csv",
            pd.DataFrame(populations, columns=["species", "site", "population", "major_group"]),
        )


COILS = 3


def antenna_id(array: int, coil: int) -> str:
    return f"{array * COILS + coil + 1:02d}"
