"""Shares of the run, constant sites, run types and tag counts, and their means over the years."""

import numpy as np
import pandas as pd
import pytest
from basins import Basin
from reference import SHARED, shared
from tag_basins import RUNS, history, tag

YEARS = (2020, 2021)
SITES = ("LOW", "SIDE", "OLD", "NEW", "FAR")
# Low gains a creek in the second year, and Moved changes its only site.
NETWORK = """
    parent,child,first_year,last_year
    LGR,LOW,,
    LGR,SIDE,2021,
    LGR,OLD,,2020
    LGR,NEW,2021,
    LGR,FAR,,
"""
POPULATIONS = """
    species,site,population,major_group
    Steelhead,LOW,Low,Near
    Steelhead,SIDE,Low,Near
    Steelhead,OLD,Moved,Near
    Steelhead,NEW,Moved,Near
    Steelhead,FAR,Far,Beyond
"""
ENDS = {
    2020: {"LOW": 40, "OLD": 10, "FAR": 20, None: 130},
    2021: {"LOW": 60, "SIDE": 30, "NEW": 10, "FAR": 20, None: 80},
}
FISH = [(year, site) for year in YEARS for site, n in ENDS[year].items() for _ in range(n)]
TRAP = "MasterID,CollectionDate,SRR,LGDLifeStage,LGDMarkAD,LGDValid,LGDNumPIT,PTAgisSxCGRAObs,"
TRAP += "BioSamplesID,GenStock,LGDFLmm\n"


def printed(name):
    table = pd.read_csv(shared(f"published/snake_iptds/{name}.csv"))
    return table.rename(columns={"spawn_year": "year", "brood_year": "year", "mpg": "major_group"})


def reports_years():
    """Its yearly figures, as estimates made elsewhere."""
    runs = printed("lower_granite_escapement")[["species", "year", "wild_escapement"]]
    shares = printed("population_escapement").merge(runs)
    figures = {
        "population_run_share": shares.eval("estimate = escapement / wild_escapement"),
        "expected_heterozygosity": printed("heterozygosity").eval("estimate = he_pct / 100"),
        "effective_breeders": printed("effective_breeders").eval("estimate = nb"),
    }
    columns = ["species", "year", "population", "major_group", "estimate"]
    tables = [rows[columns].assign(metric=metric) for metric, rows in figures.items()]
    return pd.concat(tables).assign(source="IPTDS", origin="wild").to_csv(index=False)


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    fish, trap = [], TRAP
    for number, (year, site) in enumerate(FISH, 1):
        reads = f", {site} {year}-03-20, {site}/02 {year}-03-21" if site else ""
        fish.append(f"LGR {year}-03-02{reads}")
        stock = "RARE" if number <= 20 else "COMMON"
        length = 780 if number % 4 == 0 else 779
        trap += f"{number},03/02/{year},32W,RF,AI,1,{tag(number)},,bio{number},{stock},{length}\n"
    files = {
        "runs.csv": RUNS
        + "".join(f"r{y},adult,Steelhead,{y},LGR,{y - 1}-07-01,{y}-06-30,,wild,\n" for y in YEARS),
        "network.csv": NETWORK,
        "configuration.csv": "site_code,config_id,antenna_id,node\n"
        + "".join(f"{site},100,01,{site}_D\n{site},100,02,{site}_U\n" for site in SITES),
        "populations.csv": POPULATIONS,
        "history.csv": history(*fish),
        "trap.csv": trap + f"999,03/02/2020,32W,RF,AI,1,{tag(999)},,bio999,COMMON,700\n",
        "totals.csv": "run_id,origin,total,total_se\nr2020,wild,1000,300\nr2021,wild,2000,0\n",
        "genotypes.gen": "Title\nA\nPop\nbio1, 0102\nbio2, 0101\nbio200, 0101\n",
        "settings.csv": "setting,value\nmin_loci,1",
    }
    if SHARED.is_dir():
        files["report.csv"] = reports_years()
    return Basin(tmp_path_factory.mktemp("years"), files)


def figures(basin, metric):
    rows = basin.frame(f"select * from est_tags__estimates where metric = '{metric}'")
    return rows.set_index(["place", "year"]).sort_index()


def test_a_share_of_the_run_is_free_of_the_totals_error(basin):
    shares, fish = figures(basin, "population_run_share"), figures(basin, "population_escapement")
    np.testing.assert_allclose(2000 * shares.draws["Low", 2021], fish.draws["Low", 2021])
    assert shares.estimate["Far", 2020] == pytest.approx(20 / 200, abs=0.01)
    assert shares.se["Far", 2020] == pytest.approx(np.sqrt(0.1 * 0.9 / 200), rel=0.1)
    assert (shares.status["Low", 2020], shares.status["Low", 2021]) == ("minimum", "ok")
    np.testing.assert_allclose(
        figures(basin, "major_group_run_share").draws["Near", 2021],
        shares.draws["Low", 2021] + shares.draws["Moved", 2021],
    )


def test_constant_sites_leave_out_a_creek_that_one_year_lacks(basin):
    constant, past = figures(basin, "constant_site_escapement"), figures(basin, "site_escapement")
    assert list(constant.index) == [(name, year) for name in ("Low", "Moved") for year in YEARS]
    assert list(constant.estimate["Low"]) == pytest.approx(list(past.estimate["LOW"]))
    assert list(constant.status) == ["ok", "ok", "not_estimable", "not_estimable"]
    assert "past LOW, watched in every year" in constant.status_note["Low", 2021]


def test_steelhead_of_780_mm_are_b_run(basin):
    assert basin.tuples(
        "select subgroup, n_sampled, estimate from est_tags__population_sizes "
        "where metric = 'population_run_type_share' and place = 'Low' and year = 2020 order by 1"
    ) == [("a_run", 40, 0.75), ("b_run", 40, 0.25)]


def test_tags_are_counted_as_released_observed_and_genotyped(basin):
    assert basin.tuples(
        "select population, n_released, n_tags, n_observed, share_observed, n_genotyped "
        "from tag_counts where year = 2020"
    ) == [
        (None, 201, 200, 70, 0.35, 2),
        ("Far", None, 20, 20, None, 0),
        ("Low", None, 40, 40, None, 2),
        ("Moved", None, 10, 10, None, 0),
    ]


@pytest.fixture(scope="module")
def means(basin):
    return basin.frame("population_means")


def test_a_mean_share_has_the_errors_and_doubts_of_its_years(basin, means):
    years = figures(basin, "population_run_share")
    found = means.query("metric == 'mean_population_run_share'").set_index("place")
    far, of_far = found.loc["Far"], years.loc["Far"]
    assert [far.estimate, far.smallest, far.se] == pytest.approx(
        [of_far.estimate.mean(), of_far.estimate.min(), np.hypot(*of_far.se) / 2]
    )
    assert (far.n_years, far.status, found.status["Low"]) == (2, "ok", "minimum")


def test_a_stock_that_a_year_lacks_counts_as_none_in_its_mean(means):
    [rare] = means.query("subgroup == 'RARE' and place == 'all'").itertuples()
    assert (rare.n_years, rare.smallest, rare.largest, rare.estimate) == (2, 0, 0.1, 0.05)


def misses(means, metric, table, columns, tolerance):
    ours = means.query("metric == @metric and level == 'population'")
    both = table.merge(
        ours.assign(species=ours.species.str.lower(), population=ours.place),
        on=["species", "population"],
    )
    errors = both[["estimate", "smallest", "largest"]].to_numpy() - both[columns].to_numpy()
    is_miss = (abs(errors) > tolerance + 1e-9).any(axis=1) | (both.n_years != both.spawn_years)
    return len(both), set(both.population[is_miss])


def test_the_reports_shares_of_the_run_reproduce_but_for_its_errata(means):
    columns = ["mean_share", "min_share", "max_share"]
    found = misses(means, "mean_population_run_share", printed("population_share"), columns, 0.0005)
    assert found == (50, {"GRLOS_GRMIN", "SRLMA", "SRPAH", "SRPAN"})


def test_the_reports_heterozygosity_reproduces_but_for_its_erratum(means):
    table = printed("heterozygosity_summary")
    columns = ["mean_he_pct", "min_he_pct", "max_he_pct"]
    table[columns] /= 100
    assert misses(means, "mean_expected_heterozygosity", table, columns, 0.001) == (42, {"SEMEA"})


@pytest.mark.parametrize(
    ("metric", "in_prose", "tolerance"),
    [
        (
            "mean_expected_heterozygosity",
            {"Clearwater": 0.29, "Lower Snake": 0.31, "Salmon": 0.301, "Imnaha": 0.302}
            | {"Grande Ronde": 0.306},
            0.001,
        ),
        ("mean_effective_breeders", {"Imnaha": 459, "Grande Ronde": 345, "Lower Snake": 350}, 1),
    ],
)
def test_the_reports_steelhead_groups_reproduce(means, metric, in_prose, tolerance):
    shared("published/snake_iptds")
    groups = means.query("metric == @metric and level == 'major_group' and species == 'Steelhead'")
    groups = groups.set_index(groups.place.str.removesuffix(" River"))
    overall, yearly = groups[groups.year.isna()], groups[groups.year.notna()]
    assert overall.estimate[list(in_prose)].to_dict() == pytest.approx(in_prose, abs=tolerance)
    assert yearly.n_figures.sum() == overall.n_figures.sum()
