"""CPU time of the genetic estimators.

python benchmarks/genetics_speed.py pedigree
python benchmarks/genetics_speed.py mixtures FOLDER   (with baseline.csv and mixtures.csv of rubias)
"""

import argparse
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pandas as pd

from fishway.estimators.genetics.baseline import Baseline
from fishway.estimators.genetics.genotypes import Genotypes
from fishway.estimators.genetics.mixture_em import fit_mixture, stock_proportions
from fishway.estimators.genetics.pedigree.assignment import assign_parents, find_sibships
from fishway.estimators.genetics.pedigree.reconstruction import reconstruct_pedigree
from fishway.estimators.randomness import generator_for
from fishway.simulate.genetics import fish

SPAWNERS, CARCASSES, JUVENILES = 1500, 150, 1000


@contextmanager
def timed(what: str) -> Iterator[None]:
    started = time.process_time()
    yield
    print(f"{what}: {time.process_time() - started:.2f} CPU seconds")


def pedigree() -> None:
    rng = generator_for("pedigree")
    brood = fish.salmon_brood(
        rng, fish.microsatellites(rng), np.ones(SPAWNERS), JUVENILES, CARCASSES
    )
    genotypes = Genotypes.from_calls(brood.calls)
    with timed("compiling the sampler, or loading it"):
        reconstruct_pedigree(genotypes[:2], genotypes[:0], rng)
    with timed(f"{JUVENILES} juveniles and {CARCASSES} carcasses"):
        pedigrees = reconstruct_pedigree(genotypes[:JUVENILES], genotypes[JUVENILES:], rng)
        assign_parents(pedigrees)
        find_sibships(pedigrees)


def mixtures(folder: Path) -> None:
    table = pd.concat(pd.read_csv(folder / name) for name in ("baseline.csv", "mixtures.csv"))
    calls = table.iloc[:, 4:].fillna(-1).to_numpy(np.int64).reshape(len(table), -1, 2)
    is_reference = (table["sample_type"] == "reference").to_numpy()
    reference, fits = table[is_reference], {}
    with timed("point estimates"):
        genotypes = Genotypes.from_calls(calls)
        unit_of = pd.factorize(reference.groupby("collection")["repunit"].first())[0]
        collection_of = pd.factorize(reference["collection"], sort=True)[0]
        baseline = Baseline(genotypes[is_reference], collection_of, unit_of)
        for name in sorted(set(table["collection"][~is_reference])):
            mixed = genotypes[(table["collection"] == name).to_numpy()]
            likelihoods = baseline.log_likelihoods(mixed)
            fits[name] = likelihoods, fit_mixture(likelihoods, baseline.membership)
    with timed("bootstrap intervals"):
        for name, (likelihoods, fit) in fits.items():
            stock_proportions(likelihoods, baseline.membership, fit, generator_for(name))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("pedigree")
    commands.add_parser("mixtures").add_argument("folder", type=Path)
    options = parser.parse_args()
    pedigree() if options.command == "pedigree" else mixtures(options.folder)
