"""From genotype files to diversity, trees, stocks and the breeders of tagged fish."""

import io
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from basins import Basin
from reference import shared
from tag_basins import CONFIGURATION, NETWORK, RUNS, history, tag

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.genetics import stocks


@pytest.fixture(scope="module")
def pacific(tmp_path_factory):
    scratch, case = tmp_path_factory.mktemp("pacific"), shared("cases/pacific_chinook_genotypes")
    files = {path.name: path for path in (case / "basin").iterdir()}
    return Basin(scratch, files)


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    basin = SimulatedBasin(tmp_path_factory.mktemp("stocks"))
    stocks.write_stock_study(basin)
    return basin


def test_stock_proportions_agree_with_rubias(pacific):
    expected = pd.read_csv(next(shared("cases/pacific_chinook_genotypes/expected").glob("*.csv")))
    found = pacific.frame(
        "select unnest(estimates, recursive := true) from fit_stock_mixtures "
        "where study_id = 'rec1'"
    )
    found = found[found["method"] == "mixture_em"].set_index("subgroup")["estimate"]
    assert len(expected) == 6
    assert list(found[expected["reporting_unit"]]) == pytest.approx(expected["estimate"], abs=0.015)


def test_heterozygosity_and_chord_distance_agree_with_adegenet(pacific, tmp_path):
    if not shutil.which("Rscript"):
        pytest.skip("R is absent")
    found = pacific.frame("select * from est_genetics__diversity where status = 'ok'")
    # adegenet counts a locus that a collection lacks as a difference, and fishway passes over it.
    found = found[found["n_loci"] == found["n_loci"].max()].set_index("study_id")
    # R is slow, so it gets every third collection.
    found = found.sort_index()[::3]
    used = pacific.frame("select sample_id from est_genetics__samples where left_out_as is null")
    table = pd.read_csv(shared("cases/pacific_chinook_genotypes/basin/baseline.csv"), dtype=str)
    table = table[table["indiv"].isin(used["sample_id"]) & table["collection"].isin(found.index)]
    table.to_csv(tmp_path / "fish.csv", index=False)
    script = Path(__file__).with_name("adegenet.R")
    ran = subprocess.run(["Rscript", script, tmp_path / "fish.csv"], capture_output=True, text=True)
    if ran.returncode == 77:
        pytest.skip("R's adegenet is absent")
    assert ran.returncode == 0, ran.stderr
    expected = pd.read_csv(io.StringIO(ran.stdout), index_col=0)

    assert len(expected) == len(found) > 15
    for figure in ("observed_heterozygosity", "expected_heterozygosity"):
        assert found[figure].to_dict() == pytest.approx(expected[figure].to_dict(), abs=1e-12)
    distances = {
        (one, other): distance
        for one, other, distance in pacific.tuples(
            "select study_id, other_study_id, chord_distance from genetic_distances"
        )
        if one in found.index and other in found.index
    }
    assert len(distances) == len(found) * (len(found) - 1) / 2
    assert distances == pytest.approx({pair: expected.loc[pair] for pair in distances}, abs=1e-12)


def test_diversity_is_as_worked_by_hand(tmp_path):
    genotypes = ["1,1,7,7"] * 2 + ["1,2,7,7"] * 2 + ["2,3,NA,NA"]
    rows = [f"f{n},five,{cells}" for n, cells in enumerate(genotypes)] + ["g,one,1,1,7,7"]
    settings = "min_loci,1\nmin_loci_share,0\nmin_genotyped_fish,5\nrichness_copies,2"
    files = {"g.csv": "\n".join(["indiv,collection,A,A.1,B,B.1", *rows])}
    five, one = Basin(tmp_path, {**files, "s.csv": f"setting,value\n{settings}"}).rows(
        "select * from genetic_diversity order by study_id"
    )
    diversity = 1 - 0.6**2 - 0.3**2 - 0.1**2
    expected = {
        "observed_heterozygosity": 0.6 / 2,
        "expected_heterozygosity": diversity / 2,
        "unbiased_heterozygosity": 5 / 4 * (diversity - 0.6 / 10) / 2,
        "share_polymorphic": 0.5,
        "allelic_richness": (1 + diversity * 10 / 9 + 1) / 2,
        "f_is": 1 - 0.6 / (5 / 4 * (diversity - 0.6 / 10)),
        "n_loci_in_deficit": 0,
    }
    assert {name: five[name] for name in expected} == pytest.approx(expected)
    assert (one["status"], one["expected_heterozygosity"]) == ("not_estimable", None)


def test_tagged_fish_take_their_population_and_brood_year_and_give_back_the_truth(
    simulated, tmp_path
):
    basin = Basin(tmp_path, simulated.folder)
    estimates = basin.frame("select * from est_genetics__estimates")
    truths = pd.DataFrame(simulated.truths).astype({"year": "Int32"})
    compared = estimates.merge(truths)
    assert len(compared) == 14
    # Within three standard errors. The intervals of breeders are symmetric in their reciprocal.
    figures = compared[["estimate", "lower", "upper", "truth"]].astype(float).fillna(np.inf)
    figures[compared["metric"] == "effective_breeders"] **= -1
    se = (figures["upper"] - figures["lower"]).abs() / (2 * 1.96)
    assert ((figures["estimate"] - figures["truth"]).abs() < 3 * se).all(), compared

    shares = estimates.query("method == 'individual_assignment'").groupby("place")["estimate"].sum()
    assert shares.to_dict() == pytest.approx({"all": 1, "detected": 1, "undetected": 1})
    ((n_tips, newick),) = basin.tuples("select n_tips, newick from genetic_trees")
    assert (n_tips, newick.count("Rowan")) == (8, 3)
    assert basin.tuples("select min(accuracy) > 0.9 from baseline_accuracy") == [(True,)]


def test_the_trap_database_gives_stocks_and_links_genotypes_to_tags_and_ages(tmp_path):
    seen = ["TOP", "TOP", "TOP", None, None, "SIDE"]
    stocks_given = ["NORTH", "SOUTH", "NG", "NORTH", "NORTH", "SOUTH"]
    trap = "MasterID,CollectionDate,SRR,LGDLifeStage,LGDMarkAD,LGDValid,LGDNumPIT,PTAgisSxCGRAObs,"
    trap += "BioSamplesID,GenStock,BioScaleFinalAge\n" + "".join(
        f"{n},05/04/2020,15W,RF,AI,1,{tag(n)},,bio{n},{stock},1:2\n"
        for n, stock in enumerate(stocks_given, 1)
    )
    fish = [f"LGR 2020-05-04, {site} 2020-06-20" if site else "LGR 2020-05-04" for site in seen]
    basin = Basin(
        tmp_path,
        {
            "runs.csv": RUNS + "r,adult,Chinook,2020,LGR,2020-03-01,2020-08-17,2020-12-31,wild,\n",
            "network.csv": NETWORK.replace("DAM", "LGR"),
            "configuration.csv": CONFIGURATION,
            "populations.csv": "species,site,population,major_group\nChinook,TOP,Upper,All",
            "history.csv": history(*fish),
            "trap.csv": trap,
            "genotypes.gen": "Title\nA\nPop\nbio3, 0102\nstranger, 0101\n",
            "settings.csv": "setting,value\nmin_loci,1",
        },
    )
    # The fish that ended at SIDE, which is in no population, counts only among all.
    assert basin.tuples(
        "select place, estimate from est_genetics__stock_composition "
        "where method = 'trap_database' and subgroup = 'NORTH' order by place"
    ) == [("all", 3 / 5), ("detected", 1 / 2), ("undetected", 1)]
    assert basin.tuples(
        "select study_id, sample_id from est_genetics__members where kind = 'population_brood'"
    ) == [("Upper_Chinook_2016_returns", "bio3")]


def test_hatchery_fish_of_a_pooled_run_are_no_part_of_a_population(simulated, tmp_path):
    folder = shutil.copytree(simulated.folder, tmp_path / "basin")
    path, history = (
        folder / "genetics/gorge_trap_genotypes.csv",
        folder / "genetics/gorge/history.csv",
    )
    fish = pd.read_csv(path, dtype=str).drop(columns="origin")
    # The first fish was genotyped as a carcass, whose brood year is that of its young.
    fish.insert(0, "brood_year", None)
    fish.insert(0, "place", "Rowan Creek")
    fish.insert(0, "role", None)
    fish.loc[0, ["role", "brood_year", "age"]] = "carcass", "2024", None
    fish.to_csv(path, index=False)
    events = pd.read_csv(history, dtype=str)
    (rear_type,) = events.filter(like="Rear")
    events.loc[events.iloc[:, 0].isin(fish["tag_code"][stocks.TAGGED :]), rear_type] = (
        "Hatchery Reared"
    )
    events.to_csv(history, index=False)

    basin = Basin(tmp_path, folder)
    assert basin.tuples(
        "select distinct place from est_genetics__members where kind like 'population%'"
    ) == [("Rowan Creek",)]
    assert basin.tuples(
        "select brood_year, count(*) from est_genetics__tagged_fish group by 1 order by 1"
    ) == [(2020, 2 * stocks.TAGGED - 1), (None, 1)]


def test_the_order_of_rows_and_loci_changes_no_figure(simulated, tmp_path):
    table = pd.read_csv(simulated.folder / "genetics/baseline_and_fishery.csv", dtype=str)
    shuffled = table.sample(frac=1, random_state=1)[
        [*table.columns[:5], *np.roll(table.columns[5:], 8)]
    ]
    first, second = (
        Basin(tmp_path / name, {"g.csv": rows.to_csv(index=False)})
        for name, rows in (("first", table), ("second", shuffled))
    )
    for model in ("est_genetics__estimates", "genetic_distances", "genetic_diversity"):
        query = f"select * from {model} order by all"
        assert first.tuples(query) == second.tuples(query)


def test_a_mixture_with_other_allele_names_is_not_estimated(simulated, tmp_path):
    table = pd.read_csv(simulated.folder / "genetics/baseline_and_fishery.csv", dtype=str)
    is_mixture = table["sample_type"] == "mixture"
    table[is_mixture] = table[is_mixture].replace({"1": "A", "2": "G"})
    ((status, note),) = Basin(tmp_path, {"g.csv": table.to_csv(index=False)}).tuples(
        "select status, status_note from est_genetics__estimates where metric = 'stock_proportion'"
    )
    assert (status, note[:23]) == ("not_estimable", "The baseline lacks 100%")
