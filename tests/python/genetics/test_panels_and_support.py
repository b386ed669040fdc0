"""Shared loci, pooled baselines, the origins of a collection, F_IS and the support of trees."""

import re

import numpy as np
import pandas as pd
import pytest
from basins import Basin

from fishway.estimators.genetics.genotypes import Genotypes
from fishway.estimators.genetics.inbreeding import inbreeding_test
from fishway.estimators.genetics.neighbour_joining import neighbour_joining
from fishway.estimators.genetics.tree_support import ChordTerms, branch_support
from fishway.simulate.genetics import fish
from fishway.simulate.genetics.files import two_column

LOCI, OLD_LOCI, FISH = 40, 30, 24
COLLECTIONS = ("north 1", "north 2", "north 3", "south 1", "south old")


@pytest.fixture(scope="module")
def calls():
    rng = np.random.default_rng(1)
    ancestral = fish.snps(rng, LOCI)
    stocks = {side: fish.drifted(rng, ancestral, 0.2) for side in ("north", "south")}
    found = {name: fish.unrelated_fish(rng, stocks[name[:5]], FISH) for name in COLLECTIONS}
    found["south old"][:, OLD_LOCI:] = -1
    # Its wild half is inbred.
    found["south 1"][FISH // 2 :, ::2, 1] = found["south 1"][FISH // 2 :, ::2, 0]
    return found


@pytest.fixture(scope="module")
def basin(tmp_path_factory, calls):
    rng = np.random.default_rng(2)
    details = pd.DataFrame({"collection": np.repeat(COLLECTIONS, FISH), "origin": "W"})
    details = details.assign(indiv=details.index, baseline_population=None)
    details.loc[[0, FISH], "baseline_population"] = "North", "north"
    details.loc[3 * FISH : 3 * FISH + FISH // 2 - 1, "origin"] = "H"
    others = pd.DataFrame({"indiv": [f"m{n}" for n in range(FISH)], "collection": "other panel"})
    tables = {
        "snps.csv": two_column(details, np.vstack(list(calls.values()))),
        "msats.csv": two_column(others, fish.unrelated_fish(rng, fish.snps(rng, 35), FISH), "M"),
    }
    settings = "setting,value\nmin_locus_coverage,1\nmin_genotyped_fish,10\n"
    files = {name: table.to_csv(index=False) for name, table in tables.items()}
    return Basin(tmp_path_factory.mktemp("panels"), files | {"settings.csv": settings})


@pytest.fixture(scope="module")
def diversity(basin):
    return basin.frame("genetic_diversity").set_index("study_id")


def heterozygosity(calls):
    return (calls[:, :OLD_LOCI, 0] != calls[:, :OLD_LOCI, 1]).mean()


def test_each_panel_keeps_only_the_loci_that_all_its_samples_share(basin, diversity, calls):
    assert diversity.n_loci["other panel"] == 35
    assert set(diversity.n_loci.drop("other panel")) == {OLD_LOCI}
    found = diversity.observed_heterozygosity["north 3"]
    assert found == pytest.approx(heterozygosity(calls["north 3"]))
    assert basin.tuples("select max(locus) from genetic_tests") == [(f"SNP.{OLD_LOCI:03d}",)]


def test_a_collection_of_both_origins_is_also_described_by_origin(diversity, calls):
    origins = diversity.query("kind == 'collection_origin'")
    assert origins.origin.to_dict() == {"south 1/hatchery": "hatchery", "south 1/wild": "wild"}
    hatchery, wild = origins.sort_index().itertuples()
    expected = heterozygosity(calls["south 1"][FISH // 2 :])
    assert wild.observed_heterozygosity == pytest.approx(expected)
    assert wild.deficit_p_value < 0.001 < 0.05 < min(hatchery.deficit_p_value, wild.excess_p_value)


def test_pooled_collections_are_one_tip_of_a_tree_with_support(basin, diversity):
    [(plain, supported)] = basin.tuples("select newick, newick_with_support from genetic_trees")
    assert set(re.findall("'(.*?)'", plain)) == {"North_pooled", *COLLECTIONS[2:]}
    assert diversity.n_fish["North_pooled"] == 2 * FISH
    assert supported == plain.replace("):", ")100:")


def test_the_bootstrap_resamples_the_published_distances(basin):
    pairs = basin.frame("genetic_distances")
    tips = sorted({*pairs.study_id, *pairs.other_study_id})
    table = basin.frame("est_genetics__alleles").query("study_id in @tips")
    table = table.pivot_table("frequency", "study_id", ["locus", "allele"], fill_value=0)
    terms = ChordTerms.from_frequencies(table.to_numpy(), table.columns.codes[0])
    found = terms.distances(np.ones(OLD_LOCI))[np.triu_indices(len(tips), 1)]
    expected = pairs.sort_values(["study_id", "other_study_id"]).gendist_distance
    assert found == pytest.approx(expected.to_numpy())


def splits(tree):
    below = [{tip} for tip in range(len(tree.tips))] + [set() for _ in range(len(tree.tips) - 2)]
    for node, parent in enumerate(tree.parent):
        below[parent] |= below[node]
    return [tips if 0 in tips else below[-1] - tips for tips in below[len(tree.tips) : -1]]


def test_support_is_that_of_trees_built_one_at_a_time():
    rng, names, n_loci, n_trees = np.random.default_rng(1), list("abcdefgh"), 20, 500
    stock = fish.snps(rng, n_loci)
    stocks = [fish.drifted(rng, stock, 0.03) for _ in range(2)]
    frequencies = np.array([fish.drifted(rng, stocks[n % 2], 0.03).ravel() for n in range(8)])
    terms = ChordTerms.from_frequencies(frequencies, np.repeat(np.arange(n_loci), 2))
    tree = neighbour_joining(names, terms.distances(np.ones(n_loci)))
    weights = [np.bincount(rng.choice(n_loci, n_loci), minlength=n_loci) for _ in range(n_trees)]
    others = [
        splits(neighbour_joining(names, apart)) for apart in terms.distances(np.array(weights))
    ]
    expected = [np.mean([split in other for other in others]) for split in splits(tree)]
    assert np.ptp(expected) > 0.3
    found = list(branch_support(tree, terms, rng).values())
    assert found == pytest.approx(expected, abs=3 * np.sqrt(0.25 / n_trees + 0.25 / 1000))


def test_tips_that_are_alike_give_no_support():
    terms = ChordTerms.from_frequencies(np.full((4, 20), 0.5), np.repeat(np.arange(10), 2))
    tree = neighbour_joining(list("abcd"), terms.distances(np.ones(10)))
    [support] = branch_support(tree, terms, np.random.default_rng(1)).values()
    assert support == pytest.approx(1 / 3, abs=0.05)


@pytest.mark.parametrize(("markers", "n_fish"), [("microsatellites", 10), ("snps", 30)])
def test_the_p_values_of_f_is_are_those_of_shuffled_alleles(markers, n_fish):
    rng, shuffles = np.random.default_rng(1), 10_000
    calls = fish.unrelated_fish(rng, getattr(fish, markers)(rng)[:14], n_fish)
    calls[0, :5] = -1
    homozygotes = np.zeros(shuffles)
    for locus in calls.swapaxes(0, 1):
        pool = rng.permuted(np.tile(locus[locus >= 0], (shuffles, 1)), axis=1)
        homozygotes += (pool[:, ::2] == pool[:, 1::2]).sum(axis=1)
    for _ in range(20):
        for locus in calls.swapaxes(0, 1):
            locus[locus >= 0] = rng.permutation(locus[locus >= 0])
        seen = ((calls[..., 0] == calls[..., 1]) & (calls[..., 0] >= 0)).sum()
        found = inbreeding_test(Genotypes.from_calls(calls))
        assert [found.deficit_p_value, found.excess_p_value] == pytest.approx(
            [np.mean(homozygotes >= seen), np.mean(homozygotes <= seen)],
            abs=3 * np.sqrt(0.25 / shuffles),
        )
