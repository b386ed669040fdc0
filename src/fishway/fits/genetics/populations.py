"""Effective breeders, tests of equilibrium and trees."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import compress

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.sparse.csgraph import connected_components

from fishway.estimators.caveats import Caveat, Caveats, caveats_in
from fishway.estimators.estimate import Estimate, Status
from fishway.estimators.genetics.breeders import HARMONIC_MEAN, Breeders, harmonic_mean
from fishway.estimators.genetics.genotypes import Genotypes
from fishway.estimators.genetics.hardy_weinberg import exact_test
from fishway.estimators.genetics.inbreeding import inbreeding_test
from fishway.estimators.genetics.linkage import linkage_tests
from fishway.estimators.genetics.linkage_breeders import METHOD as LINKAGE
from fishway.estimators.genetics.linkage_breeders import WEIGHTED, linkage_breeders
from fishway.estimators.genetics.neighbour_joining import neighbour_joining
from fishway.estimators.genetics.pedigree.reconstruction import NOT_CONVERGED, reconstruct_pedigree
from fishway.estimators.genetics.sibship_breeders import METHOD as SIBSHIP
from fishway.estimators.genetics.sibship_breeders import sibship_breeders
from fishway.estimators.genetics.tree_support import ChordTerms, branch_support
from fishway.fits.genetics.tables import COUNT, NUMBER, TEXT, genotypes_of, list_of
from fishway.fits.studies import Row, Study

TEST_ROWS = pa.schema(
    {
        "study_id": TEXT,
        "n_locus_pairs": COUNT,
        **dict.fromkeys(("deficit_p_value", "excess_p_value"), NUMBER),
        "hardy_weinberg": list_of(locus=TEXT, p_value=NUMBER, direction=TEXT),
        "linkage": list_of(locus=TEXT, other_locus=TEXT, p_value=NUMBER),
    }
)
TREE_ROWS = pa.schema(
    {
        **dict.fromkeys(("tree_id", "species"), TEXT),
        "n_tips": COUNT,
        **dict.fromkeys(("newick", "left_out", "newick_with_support"), TEXT),
    }
)
# Of the many pairs of loci, only those with a smaller p-value than this are kept.
LISTED_BELOW = 0.05


def fit_breeders(study: Study) -> Iterator[Row]:
    about = study.about
    found: dict[str, Breeders | None] = dict.fromkeys((LINKAGE, WEIGHTED, SIBSHIP, HARMONIC_MEAN))
    why = f"{about['n_fish']} fish are too few; {about['min_fish']:g} are needed."
    code, of_pedigree, of_both = "few_fish", caveats_in(None), caveats_in(None)
    if about["n_fish"] >= about["min_fish"]:
        code, why = "no_data", "It needs the fish's genotypes, at two or more loci that vary."
        genotyped = study["members"].dropna(subset="alleles")
        fish = genotypes_of(genotyped)[0] if len(genotyped) else None
        linkage, weighted = (
            linkage_breeders(fish, about["min_allele_frequency"], method) if fish else None
            for method in (LINKAGE, WEIGHTED)
        )
        sibship, of_pedigree = _sibship(study, fish)
        both = harmonic_mean(linkage, sibship) if linkage and sibship else None
        found = {LINKAGE: linkage, WEIGHTED: weighted, SIBSHIP: sibship, HARMONIC_MEAN: both}
        if weighted and sibship and not of_pedigree:
            of_both = _disagreement(weighted, sibship)
    for method, breeders in found.items():
        estimate = breeders.as_estimate() if breeders else Estimate.not_estimable(method, why, code)
        if method in (SIBSHIP, HARMONIC_MEAN):
            estimate = estimate.with_caveats(of_pedigree)
        yield study.row("effective_breeders", estimate.with_caveats(of_both))


def _disagreement(linkage: Breeders, sibship: Breeders) -> Caveats:
    """Intervals that do not meet are about three standard errors apart."""
    low, high = sorted((linkage, sibship), key=lambda breeders: breeders.reciprocal)
    if low.reciprocal_upper >= high.reciprocal_lower or low.reciprocal > 0.9 * high.reciprocal:
        return ()
    seen = f"The intervals by linkage and by sibship do not meet, and {low.method} gives more."
    return (Caveat("methods_disagree", Status.WEAK, seen, mend="More loci would settle it."),)


def _sibship(study: Study, fish: Genotypes | None) -> tuple[Breeders | None, Caveats]:
    """From the brood's pedigree, as fitted or as given, or else from these fish alone."""
    about, given = study.about, study["parentage"]["parent_id"]
    if about["sibship_breeders"]:
        return Breeders(SIBSHIP, **about["sibship_breeders"]), caveats_in(about["pedigree_caveats"])
    if len(given) and given.notna().all():
        return sibship_breeders(pd.factorize(given)[0].reshape(1, -1, 2)), ()
    if not fish:
        return None, ()
    rng = study.generator("pedigree")
    pedigrees = reconstruct_pedigree(fish, fish[:0], rng, error_rate=about["error_rate"])
    unsettled = Caveat("not_converged", Status.NOT_CONVERGED, NOT_CONVERGED)
    return sibship_breeders(pedigrees.pooled), () if pedigrees.converged else (unsettled,)


def fit_tests(study: Study) -> Iterator[Row]:
    fish, loci = genotypes_of(study["members"])
    is_used = np.isin(loci, study["loci"]["locus"])
    fish = Genotypes.from_calls(fish.alleles[:, is_used])
    loci = list(compress(loci, is_used))
    hardy_weinberg, typed = [], fish.typed
    for at, locus in enumerate(loci):
        pairs = fish.alleles[typed[:, at], at]
        if np.ptp(pairs):
            test = exact_test(pairs, study.generator("hardy_weinberg", locus))
            is_deficit = test.heterozygotes < test.expected_heterozygotes
            hardy_weinberg.append((locus, test.p_value, "deficit" if is_deficit else "excess"))
    tests = linkage_tests(fish)
    yield {
        **vars(inbreeding_test(fish)),
        "hardy_weinberg": hardy_weinberg,
        "n_locus_pairs": len(tests.p_value),
        "linkage": [
            (loci[tests.first_locus[at]], loci[tests.second_locus[at]], tests.p_value[at])
            for at in np.flatnonzero(tests.p_value < LISTED_BELOW)
        ],
    }


def fit_trees(study: Study) -> Iterator[Row]:
    """One tree for each set of groups that distances connect: one species on one marker panel."""
    pairs = study["distances"]
    frequencies = study["alleles"].pivot_table(
        "frequency", "tip", ["locus", "allele"], fill_value=0
    )
    locus_of = pd.factorize(frequencies.columns.get_level_values("locus"))[0]
    names, ends = np.unique(pairs[["one", "other"]].to_numpy(str), return_inverse=True)
    apart = np.where(np.eye(len(names)), 0, np.nan)
    apart[ends[:, 0], ends[:, 1]] = apart[ends[:, 1], ends[:, 0]] = pairs["distance"]
    n_sets, set_of = connected_components(~np.isnan(apart), directed=False)
    for number in range(n_sets):
        tips = members = np.flatnonzero(set_of == number)
        while (gaps := np.isnan(apart[np.ix_(tips, tips)]).sum(axis=1)).any():
            tips = np.delete(tips, gaps.argmax())
        if len(tips) >= 3:
            species = pairs["species"][np.isin(ends, tips).all(axis=1)].dropna()
            tree = neighbour_joining(names[tips].tolist(), apart[np.ix_(tips, tips)])
            terms = ChordTerms.from_frequencies(frequencies.loc[names[tips]].to_numpy(), locus_of)
            support = branch_support(tree, terms, study.generator("loci", tree.tips[0]))
            yield {
                "tree_id": str(names[tips[0]]),
                "species": min(species, default=None),
                "n_tips": len(tips),
                "newick": tree.newick(),
                "newick_with_support": tree.newick(support),
                "left_out": ", ".join(names[np.setdiff1d(members, tips)]) or None,
            }
