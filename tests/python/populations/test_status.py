import numpy as np
import pandas as pd
import pytest
from basins import Basin
from reference import shared

from benchmarks.status import coverage

RUNS = {"Fall-run": "fall", "Spring-run": "spring", "Late fall": "late_fall"}
PERIOD = ["population", "run_timing", "first_year", "last_year"]


@pytest.fixture(scope="module")
def lower_columbia(tmp_path_factory):
    case = shared("cases/lower_columbia_chinook_trends")
    basin = Basin(tmp_path_factory.mktemp("trends"), case / "basin")
    ours = basin.frame("from population_status where method = 'noaa_status_review'")

    def beside(name, metric, keys):
        printed = pd.read_csv(case / f"expected/{name}.csv").replace({"run_timing": RUNS})
        return printed.merge(ours[ours.metric == metric], on=keys, how="left")

    return beside("geometric_means", "geometric_mean", [*PERIOD, "basis", "origin"]), beside(
        "trends", "trend", PERIOD
    )


def test_noaas_geometric_means_reproduce(lower_columbia):
    means, _ = lower_columbia
    raw, totals = means.query("basis == 'raw'"), means.query("basis != 'raw' and origin == 'all'")
    assert (len(raw), len(totals)) == (173, 105)
    assert ((raw.estimate - raw.geometric_mean).abs() <= 1).all()
    assert ((totals.estimate / totals.geometric_mean - 1).abs() <= 0.03).sum() >= 100


def test_noaas_trends_reproduce(lower_columbia):
    _, trends = lower_columbia
    assert len(trends) == 28
    assert ((trends.estimate - trends.wild_trend).abs() <= 0.01).all()


def test_exact_years_give_their_own_mean_and_slope_and_a_weak_year_is_carried(tmp_path):
    fish = {
        year: 100 * 1.1 ** (year - 2005) * (1.5 if year % 2 else 1) for year in range(2005, 2021)
    }
    rows = "".join(
        f"Coho,{year},Oak,wild,{n},{'' if year == 2020 else 0},A report\n"
        for year, n in fish.items()
    )
    files = {
        "outside.csv": "species,year,population,origin,estimate,se,source\n" + rows,
        "goals.csv": "species,population,goal\nCoho,oak,250\n",
        "settings.csv": "setting,value\nstatus_assumed_cv,0\n",
    }
    found = Basin(tmp_path, files).frame("from population_status where method = 'known_errors'")
    found = found.set_index(["metric", "first_year", "last_year"])
    logs = pd.Series(np.log(list(fish.values())), list(fish))
    assert found.estimate["trend", 2005, 2020] == pytest.approx(np.polyfit(logs.index, logs, 1)[0])
    assert found.estimate["geometric_mean", 2011, 2020] == pytest.approx(np.exp(logs[-10:].mean()))
    assert found.estimate["chance_above_goal", 2011, 2020] == 1
    assert list(found.status["geometric_mean"][[(2011, 2015), (2016, 2020)]]) == ["ok", "weak"]


def test_the_intervals_hold_the_truth():
    assert coverage(150)["known_errors"].between(0.92, 0.98).all()


@pytest.fixture(scope="module")
def untidy(tmp_path_factory):
    """Each species is a case of its own."""

    def series(about, years, fish):
        return "".join(
            about.format(year, round(fish * (1.1 if year % 2 else 0.9))) + "\n" for year in years
        )

    early, late = range(2005, 2015), range(2015, 2025)
    reviewed = [
        series("Oak,Coho,{},{},0.8,", early, 1000),
        series("Lewis,Chinook,{},{},1,Fall-run", early, 1000),
        series("Lewis,Chinook,{},{},1,Late fall", early, 8000),
        series("Elk,Chum,{},{},1,Fall-run", early, 300),
    ]
    outside = [
        series("Coho,{},Oak,wild,{},5,Report", late, 50),
        series("Fall Chinook,{},Lewis,wild,{},200,Report", late, 8000),
        series("Chum,{},Elk,wild,{},20,Report", late, 300),
        series("Sockeye,{},Ended,wild,{},10,Report", range(2005, 2020), 900),
        series("Sockeye,{},Going,wild,{},10,Report", late, 900),
        series("Winter steelhead,{},Ash,wild,{},10,Report", late, 600),
    ]
    files = {
        "noaa.csv": "COMMON_POPULATION_NAME,SPECIES,BROOD_YEAR,NUMBER_OF_SPAWNERS,FRACWILD,"
        "RUN_TIMING\n" + "".join(reviewed),
        "outside.csv": "species,year,population,origin,estimate,se,source\n" + "".join(outside),
        "goals.csv": "species,population,goal\nSteelhead,Ash,300\nWinter steelhead,Ash,1000\n"
        "Coho,Oka,10\nFall Chinook,Lewis,1500\n",
    }
    return Basin(tmp_path_factory.mktemp("untidy"), files)


def latest(basin, population, metric, method="known_errors"):
    """Of wild fish, over the longest period that ends last."""
    return basin.tuples(
        "select estimate, status from population_status "
        f"where population = '{population}' and metric = '{metric}' and method = '{method}' "
        "and origin = 'wild' and basis = 'smoothed' order by last_year desc, first_year, run_timing"
    )[0]


def test_wild_years_that_outlast_the_totals_are_smoothed_themselves(untidy):
    assert latest(untidy, "Oak", "abundance", "noaa_status_review")[0] == pytest.approx(50, rel=0.2)


def test_a_series_that_has_ended_or_may_be_another_run_is_weak(untidy):
    statuses = [latest(untidy, name, "geometric_mean")[1] for name in ("Ended", "Going", "Lewis")]
    assert statuses == ["weak", "ok", "weak"]


def test_a_goal_goes_to_its_own_run_or_is_warned_of(untidy):
    assert latest(untidy, "Ash", "chance_above_goal")[0] < 0.01
    assert "goals for Oka fit no" in " ".join(untidy.warnings("est_populations__findings"))


def test_a_review_series_joins_the_official_population_of_its_name(untidy):
    runs = "select distinct run_timing from population_status where population = 'Elk'"
    assert untidy.tuples(runs) == [("unspecified",)]
