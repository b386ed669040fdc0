"""The folder that simulators write into, and the truth behind it."""

from __future__ import annotations

import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd


class Truth(NamedTuple):
    """A true value, keyed as its estimate is in the `estimates` mart."""

    study_id: str
    metric: str
    year: int | None
    place: str
    origin: str
    subgroup: str
    truth: float


class Mishap(NamedTuple):
    """Something untidy that befell a study's fish or their observers."""

    study_id: str
    mishap: str
    about: str


@dataclass
class SimulatedBasin:
    folder: Path
    seed: int = 1
    scale: float = 1.0
    truths: list[Truth] = field(default_factory=list)
    is_untidy: bool = False
    mishaps: list[Mishap] = field(default_factory=list)

    def generator(self, name: str) -> np.random.Generator:
        """A stream of its own for each part, so that changing one part leaves the others alone."""
        return np.random.default_rng([self.seed, zlib.crc32(name.encode())])

    def draw_mishaps(self, study_id: str, possible: Mapping[str, str]) -> set[str]:
        """One to three of them in an untidy basin, and else none. `possible` describes each."""
        if not self.is_untidy:
            return set()
        rng = self.generator(f"{study_id}/mishaps")
        n_mishaps = min(1 + rng.binomial(2, 0.3), len(possible))
        drawn = sorted(rng.choice(list(possible), n_mishaps, replace=False).tolist())
        self.mishaps += [Mishap(study_id, name, possible[name]) for name in drawn]
        return set(drawn)

    def write_truth(self) -> None:
        truths = pd.DataFrame(self.truths, columns=list(Truth._fields))
        self.write("_truth.csv", truths.astype({"year": "Int64"}))
        if self.is_untidy:
            self.write("_mishaps.csv", pd.DataFrame(self.mishaps, columns=list(Mishap._fields)))

    def path(self, name: str) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def write(self, name: str, table: pd.DataFrame) -> None:
        table.to_csv(self.path(name), index=False, lineterminator="\n")

    def record_truth(
        self,
        study_id: str,
        metric: str,
        year: int | None,
        place: str,
        truth: float,
        *,
        origin: str = "all",
        subgroup: str = "all",
    ) -> None:
        self.truths.append(Truth(study_id, metric, year, place, origin, subgroup, float(truth)))
