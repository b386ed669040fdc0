"""From a dam's raw files to its populations by sex, age and brood, on simulated seasons."""

import numpy as np
import pandas as pd
import pytest
from basins import Basin, write_files
from dam_files import RUNS, TRAP, run, sample, steady, tag

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.dam import SPRING_CHINOOK, SPRING_DAM, spring_run, write_dams

DETAILS = """
    species,population,coverage,run_type
    Chinook,Aspen River,0.6,
    Chinook,Larch Creek,0.95,
"""
OUTAGES = """
    site,down_from,down_until,reason
    WILLOW,2023-06-01,2023-06-20,flood
"""
# Seen at LEFT, and the fourth in no tag history at all.
HISTORY = (
    "Tag Code,Event Date Time Value,Event Site Code Value,Antenna ID,"
    "Antenna Group Configuration Value\n"
) + "".join(f"{tag(number)},5/20/2021 1:00:00 PM,LEFT,01,100\n" for number in (1, 2, 3))
NETWORK = {
    "history.csv": HISTORY,
    "links.csv": "parent,child\nLGR,LEFT\nLGR,RIGHT\n",
    "counts.csv": steady(),
}


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("dam")
    source = SimulatedBasin(scratch / "basin")
    write_dams(source, [(spring_run(year), SPRING_CHINOOK, SPRING_DAM) for year in (2022, 2023)])
    write_files(source.folder, {"details.csv": DETAILS, "outages.csv": OUTAGES})
    return Basin(scratch, source.folder), pd.DataFrame(source.truths)


def small_basin(tmp_path, trap, species="Chinook", **files):
    populations = f"species,site,population,major_group\n{species},LEFT,L,G\n{species},RIGHT,R,G\n"
    own = {"runs.csv": run(species=species), "trap.csv": trap, "populations.csv": populations}
    basin = Basin(tmp_path, NETWORK | own | {f"{name}.csv": text for name, text in files.items()})
    assert basin.errors() == []
    return basin


@pytest.mark.parametrize(
    ("model", "metric"),
    [
        ("est_tags__estimates", "population_escapement"),
        ("fit_sex_and_age", "population_female_share"),
        ("est_tags__population_parts", "female_escapement"),
        ("est_tags__population_parts", "age_escapement"),
        ("est_tags__brood_returns", "population_brood_return"),
    ],
)
def test_simulated_truth_is_recovered(simulated, model, metric):
    basin, truths = simulated
    truths = truths[truths.metric == metric]
    both = truths.merge(basin.frame(model))
    assert len(both) == len(truths) >= 6
    assert ((both.estimate - both.truth).abs() < 3.3 * both.se).all()


def test_a_constant_first_branch_is_published_beside_the_weekly_and_misses(simulated):
    basin, truths = simulated
    shares = basin.frame(
        "select * exclude (metric) from est_tags__estimates "
        "where metric = 'first_branch_share' and place in ('LARCH', 'WILLOW')"
    ).merge(truths[truths.metric == "share_past_site"])
    errors = ((shares.estimate - shares.truth).abs() / shares.se).groupby(shares.method)
    assert errors.size().to_dict() == {"constant": 4, "weekly_log_odds": 4, "weekly_nested": 4}
    assert errors.max()["weekly_nested"] < 3.3 < errors.min()["constant"]
    assert basin.failed_expectations("estimates", "tags") == []


def test_ages_and_broods_add_up_draw_by_draw(simulated):
    basin, _ = simulated

    def total(model, condition):
        rows = basin.frame(f"select draws from {model} where place = 'Larch Creek' and {condition}")
        return np.sum(rows.draws.to_list(), axis=0)

    ages = "est_tags__population_parts"
    np.testing.assert_allclose(
        total(ages, "year = 2023 and age is not null"),
        total("est_tags__estimates", "year = 2023 and metric = 'population_escapement'"),
    )
    np.testing.assert_allclose(
        total("est_tags__brood_returns", "year = 2018"),
        total(ages, "(year, age) in ((2022, 4), (2023, 5))"),
    )
    (brood,) = basin.rows(
        "select * from population_brood_returns where population = 'Larch Creek' "
        "and brood_year = 2018"
    )
    assert (brood["is_complete"], brood["status"]) == (False, "weak")
    assert brood["status_note"].startswith("Incomplete: it lacks age 3.")


def test_populations_covered_in_part_or_with_a_site_down_are_marked(simulated):
    rows = simulated[0].rows("population_escapement")
    weak = {(row["population"], row["year"]) for row in rows if row["status"] == "weak"}
    notes = {row["population"]: row["status_note"] for row in rows if row["year"] == 2023}
    assert weak == {("Aspen River", 2023), ("Aspen River", 2022), ("Willow River", 2023)}
    assert "The sites cover 95% of Larch Creek." in notes["Larch Creek"]
    assert "WILLOW was down from 2023-06-01 to 2023-06-20 (flood)." in notes["Willow River"]


def test_fish_with_no_sex_age_or_history_are_said_to_have_none(tmp_path):
    trap = TRAP + "".join(sample(n, "05/04/2021", pit=tag(n)) for n in range(1, 5))
    settings = "setting,value\nfirst_branch,constant\n"
    basin = small_basin(tmp_path, trap, settings=settings)
    assert {row["status"] for row in basin.rows("population_sex_and_age")} == {"not_estimable"}
    assert basin.rows("population_brood_returns") == []
    (left,) = basin.rows("select * from population_escapement where population = 'L'")
    assert left["status"] == "weak"
    assert "1 of 4 tags are in no tag history" in left["status_note"]
    assert "borrowed_share" not in set(basin.frame("fit_branch_occupancy").metric)


@pytest.mark.parametrize(
    ("length", "stated", "run_type"), [(800, "", "B"), (700, "", "A"), (700, "B-run", "B")]
)
def test_a_steelhead_run_type_is_as_stated_or_else_by_size(tmp_path, length, stated, run_type):
    trap = TRAP.replace("\n", ",LGDFLmm\n") + "".join(
        sample(n, "05/04/2021", "32W", pit=tag(n), bio=f"F,2:2,,{length}") for n in (1, 2, 3)
    )
    details = f"species,population,coverage,run_type\nSteelhead,L,,{stated}\n"
    basin = small_basin(tmp_path, trap, "Steelhead", details=details)
    assert basin.tuples(
        "select population, run_type, sex, total_age, n_fish from int_tags__population_samples "
        "order by population"
    ) == [("L", run_type, "female", 5, 3), ("R", "A", None, None, 0)]


def test_a_steelhead_run_named_for_its_autumn_is_warned_of(tmp_path):
    runs = RUNS + "".join(
        f"{name},adult,Steelhead,{year},LGR,2020-07-01,2021-06-30,,wild,\n"
        for name, year in (("autumn", 2020), ("spring", 2021))
    )
    trap = TRAP + sample(1, "07/01/2020", "32W")
    basin = Basin(tmp_path, {"runs.csv": runs, "trap.csv": trap})
    (warning,) = (text for text in basin.warnings("stg_dam__problems") if "spawn" in text)
    assert "Run autumn has the year 2020, but most of its trapped fish spawn in 2021" in warning


@pytest.mark.parametrize("trapped", ["", sample(1, "09/02/2021", "13U")])
def test_a_fall_run_with_no_fish_of_known_origin_is_not_divided_by_origin(tmp_path, trapped):
    files = {
        "runs.csv": run("2021-08-30", "2021-09-12"),
        "counts.csv": steady("2021-08-30"),
        "trap.csv": TRAP + trapped,
    }
    rows = Basin(tmp_path, files).tuples("select origin, estimate from run_reconstruction")
    assert set(rows) == {("all", 1400)}
