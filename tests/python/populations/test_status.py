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
