"""Simulated broods, populations and fisheries, through the genetic estimators and their SQL."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd
from numpy.random import Generator

from benchmarks.calibration import Family, Trial
from benchmarks.calibration._basins import warehouse
from fishway.estimators.estimate import Estimate, Ints
from fishway.estimators.genetics.baseline import Baseline
from fishway.estimators.genetics.breeders import harmonic_mean
from fishway.estimators.genetics.genotypes import Genotypes
from fishway.estimators.genetics.linkage_breeders import WEIGHTED, linkage_breeders
from fishway.estimators.genetics.mixture_bias import bias_corrected, mixture_bias
from fishway.estimators.genetics.mixture_em import fit_mixture, stock_proportions
from fishway.estimators.genetics.pedigree.assignment import assign_parents
from fishway.estimators.genetics.pedigree.reconstruction import reconstruct_pedigree
from fishway.estimators.genetics.rarefaction import rarefy
from fishway.estimators.genetics.redd_calibration import calibrate
from fishway.estimators.genetics.reproductive_success import bias_adjusted, reproductive_success
from fishway.estimators.genetics.sibship_breeders import sibship_breeders
from fishway.simulate.genetics import fish
from fishway.simulate.genetics.files import two_column

BATCH = 100
# Spawners, carcasses and juveniles.
BROODS = {"rich": (1500, 150, 1000), "thin": (1000, 50, 200)}
# Smaller, since rebuilding a pedigree takes far longer than any other fit.
PEDIGREES = {"rich": (300, 60, 200), "thin": (200, 30, 80)}
BROOD_SIZES, PEDIGREE_SIZES = (
    {size: "{:,} spawners, {} carcasses, {:,} juveniles".format(*n) for size, n in sizes.items()}
    for sizes in (BROODS, PEDIGREES)
)
BREEDERS, COHORT = {"rich": 50, "thin": 200}, 100
COHORT_SIZES = {size: f"{COHORT} young of {n} breeders, 170 SNPs" for size, n in BREEDERS.items()}
STOCK_SHARES = (0.5, 0.3, 0.15, 0.05)


def estimate_of(row: pd.Series) -> Estimate:
    figures = row[["estimate", "lower", "upper", "interval_level"]].dropna()
    return Estimate(row["method"], **figures)


def young_of(parents: Ints, carcasses: Ints) -> pd.DataFrame:
    """One row for each carcass and each other parent."""
    ids = np.union1d(parents, carcasses)
    young = np.bincount(parents.ravel(), minlength=ids.max() + 1)[ids]
    return pd.DataFrame({"parent_id": ids, "is_marked": np.isin(ids, carcasses), "n_young": young})


def spawners_from(broods: list[pd.DataFrame]) -> list[Estimate]:
    """The mark-recapture model, handed each brood's spawners. In order of brood and method."""
    spawners = pd.concat(brood.assign(study_id=f"{at:04d}") for at, brood in enumerate(broods))
    inputs = {
        "est_genetics__spawners": "from spawners",
        "est_genetics__broods": """
            select distinct study_id, null as species, null as year, null as place,
                true as is_parentage_given, null as error_rate, null as hatchery_parents_needed
            from spawners""",
        "fit_pedigrees": "select '' as study_id, '' as status, '' as status_note limit 0",
    }
    with warehouse() as build:
        build.session.register("spawners", spawners)
        for name, query in inputs.items():
            build.session.execute(f"create table {name} as {query}")
            build.built.add(name)
        rows = build.ref("est_genetics__mark_recapture").order("study_id, method").df()
    return [estimate_of(row) for _, row in rows.iterrows()]


def known_parents(rng: Generator, size: str) -> Iterator[Trial]:
    spawners, carcasses, juveniles = BROODS[size]
    broods = [
        young_of(
            fish.salmon_matings(rng, np.ones(spawners), juveniles),
            rng.choice(spawners, carcasses, replace=False),
        )
        for _ in range(BATCH)
    ]
    for estimate in spawners_from(broods):
        yield Trial("spawners", spawners, estimate)


def assigned_parents(rng: Generator, size: str) -> Iterator[Trial]:
    spawners, carcasses, juveniles = PEDIGREES[size]
    brood = fish.salmon_brood(
        rng, fish.microsatellites(rng), np.ones(spawners), juveniles, carcasses
    )
    genotypes = Genotypes.from_calls(brood.calls)
    pedigrees = reconstruct_pedigree(genotypes[:juveniles], genotypes[juveniles:], rng)
    assigned = assign_parents(pedigrees).parents

    is_assigned = assigned < carcasses
    named = brood.carcasses[assigned[is_assigned]]
    right = (brood.parents[np.nonzero(is_assigned)[0]] == named[:, None]).sum()
    for figure, share in {
        "assigned parents that are right": right / is_assigned.sum(),
        "sampled parents found": right / np.isin(brood.parents, brood.carcasses).sum(),
        "parents counted": len(np.unique(assigned)) / len(np.unique(brood.parents)),
    }.items():
        yield Trial(figure, 1, Estimate("pedigree", share))

    found = spawners_from(
        [young_of(assigned, np.arange(carcasses)), young_of(brood.parents, brood.carcasses)]
    )
    methods = len(found) // 2
    for estimate, ideal in zip(found[:methods], found[methods:], strict=True):
        yield Trial("spawners", spawners, estimate)
        # The pairing removes the luck of sampling, and leaves the error of assignment.
        if ideal.estimate:
            paired = Estimate(estimate.method, estimate.estimate)
            yield Trial("spawners, against the true pedigree's", ideal.estimate, paired)


def successful_breeders(rng: Generator, size: str) -> Iterator[Trial]:
    spawners, _, juveniles = BROODS[size]
    smolts = fish.salmon_matings(rng, np.ones(spawners), 30 * spawners)
    truth = np.count_nonzero(np.bincount(smolts.ravel()))
    for estimate in rarefy(np.unique(smolts[:juveniles], return_counts=True)[1], rng).breeders:
        yield Trial("successful breeders", truth, estimate)


def hatchery_success(rng: Generator, size: str) -> Iterator[Trial]:
    (spawners, carcasses, juveniles), truth = BROODS[size], 0.7
    is_hatchery = rng.random(spawners) < 0.5
    parents = fish.salmon_matings(rng, np.where(is_hatchery, truth, 1), juveniles)
    found = rng.choice(spawners, carcasses, replace=False)
    young = np.bincount(parents.ravel(), minlength=spawners)[found]
    fit = reproductive_success(young, {"hatchery": is_hatchery[found] * 1.0})
    for ratio in (fit.ratios["hatchery"], bias_adjusted(fit.ratios["hatchery"])):
        yield Trial("relative success of hatchery fish", truth, ratio)


def redd_years(rng: Generator, size: str) -> Iterator[Trial]:
    spawners = rng.lognormal(np.log(1000), 0.4, 1 + {"rich": 11, "thin": 5}[size])
    redds, genetic = spawners * rng.lognormal(-(0.12**2) / 2, 0.12, (2, len(spawners)))
    line = calibrate(0.8 * redds[1:], genetic[1:])
    yield Trial("spawners", spawners[0], line.predict("calibrated", 0.8 * redds[0]))


def cohort(rng: Generator, size: str) -> Genotypes:
    return Genotypes.from_calls(fish.ideal_brood(rng, fish.snps(rng), BREEDERS[size], COHORT))


def by_linkage(rng: Generator, size: str) -> Iterator[Trial]:
    young = cohort(rng, size)
    for breeders in (linkage_breeders(young), linkage_breeders(young, method=WEIGHTED)):
        yield Trial("effective breeders", BREEDERS[size], breeders.as_estimate())


def by_sibship(rng: Generator, size: str) -> Iterator[Trial]:
    young = cohort(rng, size)
    sibship = sibship_breeders(reconstruct_pedigree(young, young[:0], rng).pooled)
    for breeders in (sibship, harmonic_mean(linkage_breeders(young), sibship)):
        yield Trial("effective breeders", BREEDERS[size], breeders.as_estimate())


def heterozygosity(rng: Generator, size: str) -> Iterator[Trial]:
    n_fish, frequencies = {"rich": 60, "thin": 20}[size], fish.snps(rng, 50)
    details = pd.DataFrame({"indiv": np.arange(BATCH * n_fish)})
    details["collection"] = details["indiv"] // n_fish
    calls = fish.unrelated_fish(rng, frequencies, len(details))
    with warehouse(two_column(details, calls)) as build:
        rows = build.ref("est_genetics__estimates").filter("metric like '%heterozygosity'").df()
    truth = 1 - (frequencies**2).sum(axis=1).mean()
    for _, row in rows.iterrows():
        yield Trial(row["metric"].replace("_", " "), truth, estimate_of(row))


def fishery(rng: Generator, size: str) -> Iterator[Trial]:
    known, caught = {"rich": (100, 300), "thin": (30, 50)}[size]
    ancestral, stocks = fish.snps(rng, 90), np.arange(len(STOCK_SHARES))
    rivers = [fish.drifted(rng, ancestral, 0.04) for _ in stocks]
    sizes = [*[known] * len(stocks), *rng.multinomial(caught, STOCK_SHARES)]
    calls = [fish.unrelated_fish(rng, *part) for part in zip(rivers * 2, sizes, strict=True)]
    genotypes = Genotypes.from_calls(fish.read_in_laboratory(rng, np.vstack(calls), 2, 0.01))
    baseline = Baseline(genotypes[:-caught], np.repeat(stocks, known), stocks)
    likelihoods = baseline.log_likelihoods(genotypes[-caught:])
    mixture = fit_mixture(likelihoods, baseline.membership)
    estimates = stock_proportions(likelihoods, baseline.membership, mixture, rng)
    own_fish = baseline.left_out_log_likelihoods()
    bias = mixture_bias(own_fish, baseline.collection_of, baseline.membership, mixture, rng)
    for units in (estimates, bias_corrected(estimates, bias)):
        for at in (0, -1):
            yield Trial(f"a stock that is {STOCK_SHARES[at]:.0%}", STOCK_SHARES[at], units[at])


FAMILIES = [
    Family("Genetic mark recapture", **BROOD_SIZES, simulate=known_parents, batch=BATCH),
    Family("Parentage", **PEDIGREE_SIZES, simulate=assigned_parents),
    Family("Rarefaction", **BROOD_SIZES, simulate=successful_breeders),
    Family("Reproductive success", **BROOD_SIZES, simulate=hatchery_success),
    Family("Redd calibration", "11 paired years", "5 paired years", redd_years),
    Family("Linkage breeders", **COHORT_SIZES, simulate=by_linkage),
    Family("Sibship breeders", **COHORT_SIZES, simulate=by_sibship),
    Family("Heterozygosity", "60 fish, 50 SNPs", "20 fish", heterozygosity, batch=BATCH),
    Family("Stock mixtures", "300 fish, 100 known of each of 4 stocks", "50 and 30", fishery),
]
