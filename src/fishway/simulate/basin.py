"""The folder that simulators write into, and the truth behind it."""

from __future__ import annotations

import zlib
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


@dataclass
class SimulatedBasin:
    folder: Path
    seed: int = 1
    scale: float = 1.0
    truths: list[Truth] = field(default_factory=list)

    def generator(self, name: str) -> np.random.Generator:
        """A stream of its own for each part, so that changing one part leaves the others alone."""
        return np.random.default_rng([self.seed, zlib.crc32(name.encode())])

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
