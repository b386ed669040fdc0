"""Real seasons at Lower Granite Dam, against STADEM and the Snake River report."""

import pandas as pd
import pytest
from basins import Basin
from reference import shared


@pytest.fixture(scope="module")
def raw_2015(tmp_path_factory):
    return Basin(tmp_path_factory.mktemp("2015"), shared("cases/lower_granite_chinook_2015/basin"))


def expected(year, name):
    return pd.read_csv(shared(f"cases/lower_granite_chinook_{year}/expected/{name}.csv"))


def published(name):
    table = pd.read_csv(shared(f"published/snake_iptds/{name}.csv"))
    return table.query("species == 'chinook' and spawn_year == 2015")


def test_2019_agrees_with_stadem(tmp_path):
    basin = Basin(tmp_path, shared("cases/lower_granite_chinook_2019/basin"))
    ours = basin.frame(
        "select 'unique_' || origin as quantity, * from fit_dam_escapement "
        "where metric = 'dam_escapement'"
    ).merge(expected(2019, "stadem_posterior"), on="quantity")
    assert len(ours) == 4
    assert list(ours.estimate) == pytest.approx(list(ours["median"]), rel=0.015)
    assert list(ours.se) == pytest.approx(list(ours.sd), rel=0.15)
    assert ours.r_hat.max() < 1.01
    assert ours.divergent_share.max() < 0.005


def test_2015_weeks_and_valid_tags_are_those_of_the_raw_files(raw_2015):
    counts = ["window_count", "trap_wild", "trap_hatchery", "trap_hatchery_no_clip"]
    weeks = raw_2015.frame("select * from int_dam__weeks order by week_start")
    assert (weeks[counts] == expected(2015, "stadem_weekly_inputs")[counts]).all(axis=None)
    assert raw_2015.tuples("select count(*) from valid_tags where origin = 'wild'") == [(2170,)]


def test_2015_wild_escapement_is_the_reports(raw_2015):
    (wild,) = raw_2015.rows("select * from dam_escapement where origin = 'wild'")
    assert wild["estimate"] == pytest.approx(23_829, rel=0.03)
    assert wild["status"] == "ok"


def test_2015_populations_miss_only_where_the_report_counts_no_unseen_fish(raw_2015):
    both = expected(2015, "published_population_escapement").merge(
        raw_2015.frame("population_escapement")
    )
    misses = both[~both.estimate.between(both.lower_95, both.upper_95)]
    assert len(both) == 21
    # These two hold the fish of a stream above them that is another population's, and unwatched.
    assert set(both.population[~both.status.isin(["ok", "minimum"])]) == {"IRMAI", "SRLMA"}
    assert set(misses.population) == {"GRLOS_GRMIN", "SRLMA"}
    n_seen = raw_2015.frame("fish_fates").population.value_counts()[misses.population].to_numpy()
    assert (misses.escapement <= n_seen * 23_829 / 2170).all()


def test_2015_tags_and_shares_of_the_run_are_the_reports(raw_2015):
    [printed] = published("lower_granite_escapement").itertuples()
    [run] = raw_2015.rows("select * from tag_counts where level = 'run'")
    assert run["n_released"] == printed.tags_released
    # The case's network and its choices of final site are not quite the report's.
    assert run["n_observed"] == pytest.approx(printed.tags_observed, rel=0.01)
    assert run["n_with_stock"] == pytest.approx(printed.tags_genotyped, rel=0.01)
    both = published("population_escapement").merge(
        raw_2015.frame(
            "select place as population, lower, upper from est_tags__estimates "
            "where metric = 'population_run_share'"
        )
    )
    is_inside = (both.escapement / printed.wild_escapement).between(both.lower, both.upper)
    assert (len(both), set(both.population[~is_inside])) == (21, {"GRLOS_GRMIN", "SRLMA"})


@pytest.mark.parametrize(
    ("metric", "table", "column", "n_rows"),
    [
        ("population_female_share", "female_proportions", "female_proportion", 21),
        ("population_age_share", "age_proportions", "proportion", 63),
    ],
)
def test_2015_sex_and_age_are_the_reports(raw_2015, metric, table, column, n_rows):
    ours = raw_2015.frame(
        "select population, age as total_age, estimate from population_sex_and_age "
        f"where metric = '{metric}'"
    )
    both = published(table).merge(ours)
    assert len(both) == n_rows
    # The report prints two decimals.
    assert ((both.estimate - both[column]).abs() <= both.se + 0.005).all()


def test_2011_wild_steelhead_are_the_reports_by_the_traps_log(tmp_path):
    basin = Basin(tmp_path, shared("cases/lower_granite_steelhead_2011/basin"))
    (wild,) = basin.rows("select * from dam_escapement where origin = 'wild'")
    assert 42_625 < wild["estimate"] < 49_528
    assert "its log agrees with them" in wild["status_note"]
