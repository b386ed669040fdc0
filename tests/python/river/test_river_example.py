"""The simulated river from files to marts."""

import random

import pandas as pd
import pytest
from basins import Basin

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.river import simulate
from fishway.simulate.river.smolt_cohorts import TRAVEL_TIME

MARTS = (
    "adult_conversion_curves",
    "daily_dam_passage",
    "release_cohorts",
    "river_coefficients",
    "river_diagnostics",
    "river_fitted_values",
    "river_model_rankings",
)


def simulated(scratch, scale):
    basin = SimulatedBasin(scratch / "basin", scale=scale)
    simulate(basin)
    return basin


def assert_whole(basin):
    for mart in MARTS:
        basin.query(mart)
    assert basin.errors("stg_river__problems") == []
    assert basin.failed_expectations("intermediate", "river") == []
    assert basin.failed_expectations("estimates", "core") == []


@pytest.fixture(scope="module")
def example(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("river")
    source = simulated(scratch, 1)
    return Basin(scratch, source.folder), pd.DataFrame(source.truths)


def test_every_mart_is_filled_and_every_truth_is_estimated(example):
    basin, truths = example
    assert_whole(basin)
    assert all(basin.rows(mart) for mart in MARTS)
    assert basin.rows("int_river__findings") == []
    joined = truths.merge(
        basin.frame("select * from est_river__estimates where interval_level = 0.95"), how="left"
    )
    assert joined["estimate"].notna().all()
    is_covered = joined["truth"].between(joined["lower"], joined["upper"])
    assert is_covered.groupby(joined["study_id"]).mean().min() > 0.8


def test_the_effects_on_travel_time_come_through_the_daily_river(example):
    terms = (
        example[0]
        .frame("select * from river_coefficients where response = 'travel_time' and is_chosen")
        .set_index("term")
    )
    for term, effect in TRAVEL_TIME.effects.items():
        assert abs(terms.loc[term, "estimate"] - effect) < 3 * terms.loc[term, "se"]
        assert terms.loc[term, "importance"] > 0.9


def test_the_checks_pass_the_true_model_of_travel_and_show_how_the_basis_was_chosen(example):
    basin = example[0]
    [(inside,)] = basin.tuples(
        "select avg((observed between lower and upper)::int) from river_diagnostics "
        "where response = 'travel_time'"
    )
    assert inside > 0.85
    bases = basin.tuples(
        "select form, format('basis of {}', min(point)::int) from ("
        "select * from river_diagnostics where diagnostic = 'negative_reml' "
        "qualify observed <= 1 + min(observed) over (partition by study_id, model)"
        ") join river_model_rankings using (study_id, response, model) group by model, form"
    )
    assert bases and all(chosen == settled for chosen, settled in bases)


def test_a_thin_basin_with_no_river_data_gets_statuses_whatever_its_row_order(tmp_path):
    folder = simulated(tmp_path, 0.002).folder
    (folder / "river/conditions.csv").unlink()
    basin = Basin(tmp_path, folder)
    assert_whole(basin)
    assert "No river conditions file has the dam BEND" in str(basin.rows("int_river__findings"))
    assert basin.tuples("select count(distinct study_id) from est_river__estimates") == [(4,)]
    assert basin.rows("select * from est_river__estimates where status = 'ok'") == []

    for path in folder.rglob("*.csv"):
        header, *rows = path.read_text().splitlines(keepends=True)
        random.Random(0).shuffle(rows)
        path.write_text("".join([header, *rows]))
    everything = "select * from est_river__results order by all"
    assert Basin(tmp_path / "shuffled", folder).rows(everything) == basin.rows(everything)


def test_studies_with_no_fish_are_named(tmp_path):
    folder = simulated(tmp_path, 0.002).folder
    (folder / "river/tag_history.csv").unlink()
    basin = Basin(tmp_path, folder)
    assert_whole(basin)
    assert str(basin.rows("int_river__findings")).count("No tagged fish fits") == 4
