"""The simulated river's files, built through to the marts."""

import numpy as np
import pandas as pd
import pytest
from basins import Basin
from pytest import approx
from recruits import give_productivity

from fishway.estimators.hydrosystem.comparative_survival import cohort_figures
from fishway.simulate import hydrosystem
from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.hydrosystem.cohorts import design_of, distinct_histories
from fishway.simulate.hydrosystem.river import migrate

CHINOOK = "group_id = 'headwater_chinook'"
ADJUSTED = "method == 'css_bias_adjusted'"


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    """The basin as written, and each cohort's river and fish as they were made."""
    cohorts = []

    def remembered(river, released, generator):
        cohorts.append((river, migrate(river, released, generator)))
        return cohorts[-1][1]

    written = SimulatedBasin(tmp_path_factory.mktemp("river"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(hydrosystem, "migrate", remembered)
        hydrosystem.simulate(written)
    return written, cohorts


@pytest.fixture(scope="module")
def basin(simulated, tmp_path_factory):
    return give_productivity(Basin(tmp_path_factory.mktemp("built"), simulated[0].folder))


def test_the_files_are_sound(basin):
    assert basin.errors("stg_hydrosystem__study_problems") == []
    assert basin.errors("stg_hydrosystem__series_problems") == []
    assert basin.rows("int_hydrosystem__findings") == []
    assert basin.failed_expectations("estimates", "hydrosystem") == []


def test_the_files_give_the_same_figures_as_the_fish_behind_them(simulated, basin):
    river, fish = simulated[1][hydrosystem.YEARS.index(2015)]
    cohort, counts = distinct_histories(fish)
    direct = [figure.values[0] for figure in cohort_figures(cohort, counts[None], design_of(river))]
    built = basin.frame(f"select * from hydrosystem_estimates where {CHINOOK} and year = 2015")
    assert np.sort(built["estimate"]) == approx(np.sort(direct))


def test_intervals_hold_most_truths(simulated, basin):
    truths = pd.DataFrame(simulated[0].truths)
    joined = truths.merge(basin.frame("est_hydrosystem__estimates").query(f"not ({ADJUSTED})"))
    assert len(joined) == len(truths)
    assert 0.8 < joined["truth"].between(joined["lower"], joined["upper"]).mean() < 0.98


def test_years_still_at_sea_are_marked_and_left_out_of_the_means(basin):
    years = basin.frame(f"select * from hydrosystem_estimates where {CHINOOK} and metric = 'tir'")
    years = years.query("method == 'css'")
    assert list(years.query("returns_incomplete")["year"]) == [2020, 2021]
    assert years.query("returns_incomplete")["status_note"].str.contains("Incomplete").all()
    complete = years.query("not returns_incomplete")["estimate"]

    means = f"from hydrosystem_means where {CHINOOK} and convention = 'complete_years'"
    assert basin.tuples(f"select n_years, estimate {means} and metric = 'tir'") == [
        (10, approx(np.exp(np.log(complete).mean())))
    ]
    assert basin.tuples(f"select n_years {means} and metric = 'in_river_survival'") == [(12,)]
    assert basin.tuples("select distinct n_years from tir_regression_models") == [(20,)]


def test_upstream_success_by_return_year_is_near_the_truth(basin):
    years = basin.frame(
        "select * from est_hydrosystem__estimates where metric = 'return_year_upstream_success'"
    )
    assert years["estimate"].median() == approx(0.8, abs=0.03)
