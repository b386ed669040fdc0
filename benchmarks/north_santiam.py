"""Why sibship finds more breeders in the North Santiam than COLONY and linkage do.

python -m benchmarks.north_santiam CASE

Three methods are run on the real offspring, and on offspring bred from COLONY's own pedigree with
the real allele frequencies. If that pedigree were true, each would give the same on both.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

from fishway.estimators.estimate import Floats, Ints
from fishway.estimators.genetics.genotypes import MISSING, Genotypes
from fishway.estimators.genetics.linkage_breeders import WEIGHTED, linkage_breeders
from fishway.estimators.genetics.pedigree.reconstruction import reconstruct_pedigree
from fishway.estimators.genetics.sibship_breeders import sibship_breeders
from fishway.simulate.genetics.fish import offspring_of

ERROR = 0.01


def by_pairs(calls: Ints) -> float:
    """From the shares of half and full sibs among all pairs, by EM. It builds no pedigree."""
    first, second = np.triu_indices(len(calls), 1)
    ratios = np.ones((len(first), 3))
    for locus in np.moveaxis(calls, 1, 0):
        is_typed = (locus != MISSING).all(axis=1)
        frequency = (np.bincount(locus[is_typed].ravel()) / (2 * is_typed.sum())).clip(1e-9)
        (a, b), (x, y) = locus[first].T, locus[second].T
        one = ((a == x) + 1.0 * (a == y)) / frequency[a] + ((b == x) + 1.0 * (b == y)) / frequency[
            b
        ]
        one = (1 - 2 * ERROR) * one / 4 + 2 * ERROR
        two = ((a == x) * (b == y) + 1.0 * (a == y) * (b == x)) / (2 * frequency[a] * frequency[b])
        two = (1 - 4 * ERROR) * two + 4 * ERROR * one
        are_typed = is_typed[first] & is_typed[second]
        ratios[are_typed, 1:] *= np.column_stack([1 + one, 0.5 + one + two / 2])[are_typed] / 2
    shares: Floats = np.array([0.99, 0.008, 0.002])
    for _ in range(150):
        shares *= ratios.T @ (1 / (ratios @ shares)) / len(ratios)
    return 4 / (shares[1] + 2 * shares[2])


def by_linkage(calls: Ints) -> float:
    return 1 / linkage_breeders(Genotypes.from_calls(calls), method=WEIGHTED).reciprocal


def by_sibship(calls: Ints, rng: np.random.Generator) -> float:
    fish = Genotypes.from_calls(calls)
    return 1 / sibship_breeders(reconstruct_pedigree(fish, fish[:0], rng).pooled).reciprocal


def bred_from(parents: Ints, real: Ints, rng: np.random.Generator) -> Ints:
    def drawn(n_fish: int) -> Ints:
        pools = [locus[locus != MISSING] for locus in np.moveaxis(real, 1, 0)]
        return np.stack([rng.choice(pool, (n_fish, 2)) for pool in pools], axis=1)

    young = offspring_of(rng, drawn(parents.max() + 1), parents)
    return np.where(rng.random(young.shape) < ERROR, drawn(len(young)), young)


def main(case: Path) -> None:
    table = pd.read_csv(case / "basin/genotypes.csv")
    calls = table.filter(regex=r"^L\d").fillna(0).to_numpy(int).reshape(len(table), -1, 2)
    calls, is_young = np.where(calls == 0, MISSING, calls), (table.role == "juvenile").to_numpy()
    colony = pd.read_csv(next(case.glob("expected/*.BestConfig")), sep=r"\s+")
    parents = pd.factorize(colony[["FatherID", "MotherID"]].to_numpy().ravel())[0].reshape(-1, 2)
    rng = np.random.default_rng(1)
    print(f"COLONY's pedigree has {1 / sibship_breeders(parents[None]).reciprocal:.0f} breeders.")
    print(f"The candidate parents have {by_linkage(calls[~is_young]):.0f} by linkage.")
    samples = {"Real": calls[is_young]} | {
        f"Bred {n}": bred_from(parents, calls, rng) for n in (1, 2, 3)
    }
    for name, young in samples.items():
        found = by_sibship(young, rng), by_pairs(young), by_linkage(young)
        print("{}: sibship {:.0f}, pairs {:.0f}, linkage {:.0f}".format(name, *found), flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
