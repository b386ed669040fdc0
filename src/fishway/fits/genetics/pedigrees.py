"""Duplicate samples, and the pedigree of each brood."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pyarrow as pa

from fishway.estimators.caveats import Caveat, Status, seen_in, status_of
from fishway.estimators.genetics.duplicates import find_duplicates
from fishway.estimators.genetics.genotypes import Genotypes
from fishway.estimators.genetics.pedigree.assignment import (
    Assignments,
    assign_parents,
    find_sibships,
)
from fishway.estimators.genetics.pedigree.reconstruction import (
    NOT_CONVERGED,
    PedigreeDraws,
    reconstruct_pedigree,
)
from fishway.estimators.genetics.sibship_breeders import LEAST_JUVENILES, sibship_breeders
from fishway.fits.genetics.tables import COUNT, NUMBER, TEXT, genotypes_of, list_of
from fishway.fits.studies import CAVEATS, Row, Study

DUPLICATE_ROWS = pa.schema(dict.fromkeys(("study_id", "sample_id", "duplicate_of"), TEXT))
PEDIGREE_ROWS = pa.schema(
    {
        **dict.fromkeys(("study_id", "status", "status_note"), TEXT),
        "caveats": CAVEATS,
        "links": list_of(juvenile_id=TEXT, side=COUNT, parent_id=TEXT, confidence=NUMBER),
        "sibships": list_of(juvenile_id=TEXT, sib_id=TEXT, full_sibs=NUMBER, half_sibs=NUMBER),
        "sibship_breeders": pa.struct(
            dict.fromkeys(("reciprocal", "reciprocal_lower", "reciprocal_upper"), NUMBER)
        ),
    }
)
# With more of each side's alleles unknown to the other, adults and young are not one population.
MOST_UNSEEN = 0.4
# The share by which the links assigned may differ from the number that the posterior expects.
MOST_DOUBT = 0.1


def fit_duplicates(study: Study) -> Iterator[Row]:
    """Of the samples from one fish, the one with the most loci is kept."""
    samples = study["samples"].sort_values(["n_loci", "sample_id"], ascending=[False, True])
    names = samples["sample_id"].tolist()
    found = find_duplicates(genotypes_of(samples)[0], samples["error_rate"].max())
    kept: dict[int, int] = {}
    for first, second in zip(found.first, found.second, strict=True):
        kept.setdefault(second, kept.get(first, first))
    for duplicate, original in kept.items():
        yield {"sample_id": names[duplicate], "duplicate_of": names[original]}


def fit_pedigree(study: Study) -> Iterator[Row]:
    samples = study["samples"]
    is_juvenile = (samples["role"] == "juvenile").to_numpy()
    if not is_juvenile.any():
        yield _with(Caveat("no_data", Status.NOT_ESTIMABLE, "No juveniles were genotyped."))
        return
    genotypes, _ = genotypes_of(samples)
    young, adults = genotypes[is_juvenile], genotypes[~is_juvenile]
    if _are_coded_differently(young, adults):
        note = "Adults and juveniles have few loci or alleles in common."
        yield _with(Caveat("no_data", Status.NOT_ESTIMABLE, note, mend="Name them alike."))
        return

    rng, error_rate = study.generator("pedigree"), study.about["error_rate"]
    pedigrees = reconstruct_pedigree(young, adults, rng, error_rate=error_rate)
    assigned, sibs = assign_parents(pedigrees), find_sibships(pedigrees)
    juveniles = samples["sample_id"][is_juvenile].tolist()
    parents = samples["sample_id"][~is_juvenile].tolist()
    parents += [f"*{number + 1}" for number in range(assigned.parents.size)]

    broodstock = np.flatnonzero(samples["role"][~is_juvenile] == "broodstock")
    hatchery_parents = np.isin(assigned.parents, broodstock).sum(axis=1)
    wild = pedigrees.pooled[:, hatchery_parents < study.about["hatchery_parents_needed"]]
    yield {
        **_standing(pedigrees, assigned),
        "links": [
            (juveniles[juvenile], side + 1, parents[parent], assigned.confidence[juvenile, side])
            for (juvenile, side), parent in np.ndenumerate(assigned.parents)
        ],
        "sibships": [
            (juveniles[one], juveniles[other], full, half)
            for one, other, full, half in zip(
                sibs.first, sibs.second, sibs.full, sibs.half, strict=True
            )
        ],
        "sibship_breeders": (
            vars(sibship_breeders(wild)) if wild.shape[1] >= LEAST_JUVENILES else None
        ),
    }


def _are_coded_differently(young: Genotypes, adults: Genotypes) -> bool:
    unseen = min(young.share_unseen_in(adults), adults.share_unseen_in(young))
    return len(adults) > 0 and unseen > MOST_UNSEEN


def _standing(pedigrees: PedigreeDraws, assigned: Assignments) -> Row:
    if not pedigrees.converged:
        return _with(Caveat("not_converged", Status.NOT_CONVERGED, NOT_CONVERGED))
    expected = (pedigrees.pooled < pedigrees.n_candidates).sum() / len(pedigrees.pooled)
    named = (assigned.parents < pedigrees.n_candidates).sum()
    if abs(named - expected) > max(MOST_DOUBT * expected, 1):
        note = f"The markers leave parentage in doubt: {named} assigned, {expected:.0f} expected."
        return _with(Caveat("not_identified", Status.WEAK, note, mend="More loci would mend it."))
    return _with()


def _with(*caveats: Caveat) -> Row:
    return {"caveats": caveats, "status": status_of(caveats), "status_note": seen_in(caveats)}
