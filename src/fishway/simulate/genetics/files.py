"""Genotypes laid out as laboratories send them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from fishway.simulate.genetics.fish import Calls


def two_column(details: pd.DataFrame, calls: Calls, prefix: str = "Snp") -> pd.DataFrame:
    """The rubias layout, with alleles numbered from 1."""
    names = [f"{prefix}_{at + 1:03d}{twin}" for at in range(calls.shape[1]) for twin in ("", ".1")]
    cells = np.where(calls < 0, "NA", (calls + 1).astype(str)).reshape(len(calls), -1)
    return pd.concat([details.reset_index(drop=True), pd.DataFrame(cells, columns=names)], axis=1)


def genepop(populations: Sequence[Mapping[str, Calls]], prefix: str = "Msat") -> str:
    """Each population maps its fish's names to their alleles, written as fragment sizes."""
    n_loci = len(next(iter(populations[0].values())))
    lines = ["Simulated genotypes", *(f"{prefix}_{at + 1:03d}" for at in range(n_loci))]
    for population in populations:
        lines.append("Pop")
        for name, calls in population.items():
            sizes = np.where(calls < 0, 0, 100 + 4 * calls)
            lines.append(f"{name}, " + " ".join(f"{one:03d}{other:03d}" for one, other in sizes))
    return "\n".join(lines) + "\n"
