"""The 2019 Comparative Survival Study report's printed inputs, supplied as survival series."""

import numpy as np
import pandas as pd
import pytest
from basins import Basin
from pytest import approx
from recruits import give_productivity
from reference import shared
from scipy import stats

from fishway.estimators.hydrosystem.figures import exact_binomial_limits

COLUMNS = [
    "group_id",
    "year",
    "metric",
    "estimate",
    "species",
    "from_place",
    "to_place",
    "category",
    "jacks",
    "lower",
    "upper",
    "smolts",
    "returns_incomplete",
    "in_means",
    "regression",
    "pooled_in",
]
YEAR = ["group_id", "year"]
NAMES = {"migration_year": "year", "from_site": "from_place", "to_site": "to_place"}


def printed(name):
    return pd.read_csv(shared(f"published/css/{name}.csv")).rename(columns=NAMES)


def series(table, metric, column=None, **columns):
    rows = table.assign(metric=metric, estimate=table[column or metric], **columns)
    return rows.dropna(subset="estimate").reindex(columns=COLUMNS)


def basin_of(scratch, *parts, **files):
    texts = {f"{name}.csv": table.to_csv(index=False) for name, table in files.items()}
    basin = Basin(scratch, {"series.csv": pd.concat(parts).to_csv(index=False), **texts})
    assert (
        basin.tuples("select _fault from stg_hydrosystem__supplied_series where _fault > ''") == []
    )
    assert basin.errors("stg_hydrosystem__series_problems") == []
    return give_productivity(basin)


def computed(basin, metric):
    return basin.frame(f"select * from hydrosystem_estimates where metric = '{metric}'")


def gap(table, ours, theirs):
    return (table[ours] - table[theirs]).abs().round(9)


@pytest.fixture(scope="module")
def appendix_a(tmp_path_factory):
    survival, ratios = printed("in_river_survival"), printed("tir_d")
    return basin_of(
        tmp_path_factory.mktemp("appendix_a"),
        series(printed("sar_by_category"), "sar_pct"),
        series(survival, "s_r", in_means=survival["year"] != 2001),
        series(ratios, "tir"),
        series(ratios, "d"),
    )


@pytest.fixture(scope="module")
def appendix_b(tmp_path_factory):
    ages = printed("smolt_age_composition")
    # The Pahsimeroi's age-3 share is misprinted as 8.
    ages.loc[ages.eval("population == 'pahsimeroi_river' and smolt_age == 3"), "share_pct"] = 0.8
    ages = ages.assign(
        share=ages["share_pct"] / 100,
        sar_groups=ages["sar_group_from_2006"] + " snake_wild_steelhead",
        adult_site="GRA",
    )
    sars = printed("overall_sar")
    ordered = sars["lower_90"] <= sars["upper_90"]
    limits = {"lower": sars["lower_90"].where(ordered), "upper": sars["upper_90"].where(ordered)}
    is_part = sars["group_id"].str.fullmatch("(?!snake).*_[ab]_hatchery_steelhead")
    return basin_of(
        tmp_path_factory.mktemp("appendix_b"),
        series(sars, "sar_pct", **limits, pooled_in=np.where(is_part, "pooled_steelhead", "")),
        ages=ages[["population", "smolt_age", "share", "sar_groups", "adult_site"]],
        recruits=printed("sar_productivity")[["population", "brood_year", "recruits_per_spawner"]],
    )


def test_tir_follows_from_the_sars_within_their_rounding(tmp_path):
    sars = printed("sar_by_category")
    basin = basin_of(tmp_path, series(sars, "sar_pct"))
    both = (
        printed("tir_d").merge(computed(basin, "tir"), on=YEAR).merge(sars, on=[*YEAR, "category"])
    )
    assert len(both) == 326
    assert (both["category"] == both["in_river_category"]).all()
    in_river = both["sar_pct"]
    barged, rounding = both["estimate"] * in_river, np.where(both["tir"] < 10, 0.005, 0.05)
    assert (both["tir"] + rounding >= (barged - 0.005) / (in_river + 0.005)).all()
    assert (both["tir"] - rounding <= (barged + 0.005) / (in_river - 0.005)).all()


def test_exact_limits():
    cases = printed("exact_binomial_cases")
    counts = zip(cases["adults_inferred"], cases["smolts"], strict=True)
    limits = 100 * np.array([exact_binomial_limits(*count, 0.9) for count in counts])
    assert limits == approx(cases[["recomputed_lower_90", "recomputed_upper_90"]].values, abs=1e-4)
    as_printed = (np.abs(limits - cases[["lower_90", "upper_90"]].values) <= 0.006).all(axis=1)
    assert (as_printed.sum(), len(cases)) == (195, 230)


def test_means_of_survival_category_sars_tir_and_d(appendix_a):
    means = appendix_a.frame("select * from hydrosystem_means where convention = 'as_reported'")
    names = {"in_river_survival": "s_r", "differential_delayed_survival": "d"}
    is_sar = means["metric"] == "sar"
    by_category = "sar_" + means["category"].str.lower().str.removesuffix("ed")
    means["quantity"] = by_category.where(is_sar, means["metric"].replace(names))
    means["mean_type"] = means["method"].str.removesuffix("_mean")
    means.loc[is_sar, ["estimate", "lower", "upper"]] *= 100
    both = printed("study_category_means").merge(means)
    assert ((gap(both, "estimate", "value") <= 0.01).sum(), len(both)) == (197, 202)
    limits = both.dropna(subset="lower_90")
    near = (gap(limits, "lower", "lower_90") <= 0.015) & (gap(limits, "upper", "upper_90") <= 0.015)
    assert (near.sum(), len(limits)) == (160, 167)


def test_means_of_overall_sars(appendix_b):
    means = appendix_b.frame(
        "select *, replace(method, '_mean', '') as mean_type, 100 * estimate as percent "
        "from hydrosystem_means where convention = 'as_reported'"
    )
    both = printed("overall_sar_means").merge(means)
    assert ((gap(both, "percent", "sar_pct") <= 0.01).sum(), len(both)) == (495, 508)


def test_brood_year_sars(appendix_b):
    broods = appendix_b.frame("select *, 100 * estimate as percent from brood_year_sars")
    both = printed("sar_productivity").merge(broods, on=["population", "brood_year"])
    misses = both[gap(both, "percent", "weighted_sar_pct") > 0.015]
    assert len(both) == 65
    # The report leaves the 2016 smolts out of three broods.
    assert list(misses["brood_year"]) == [2012] * 3


def test_productivity_line_matches_numpy(appendix_b):
    broods = appendix_b.frame(
        "select * from brood_year_sars where population = 'fish_creek' "
        "and not returns_incomplete and recruits_per_spawner > 0"
    )
    slope, height = np.polyfit(np.log(broods["estimate"]), broods["ln_recruits_per_spawner"], 1)
    found = appendix_b.tuples(
        "select metric, estimate from fit_sar_productivity where study_id = 'fish_creek'"
    )
    assert dict(found) == approx(
        {"productivity_sar_slope": slope, "replacement_sar": np.exp(-height / slope)}
    )


def test_years_at_the_goal_are_those_that_chapter_4_names(appendix_b):
    sars = computed(appendix_b, "sar").query("to_place == 'GRA' and against_goal == 'within'")
    assert list(sars.query("group_id == 'snake_wild_chinook'")["year"]) == [1999, 2008]
    steelhead = sars.query("group_id == 'snake_wild_steelhead'")
    assert (len(steelhead), steelhead["is_significant"].sum()) == (8, 4)


def test_correlation_of_wild_and_hatchery_steelhead_matches_pandas(appendix_b):
    sars = printed("overall_sar").query("to_place == 'GRA' and not returns_incomplete")
    by_year = sars.pivot_table("sar_pct", "year", "group_id")
    expected = by_year["snake_hatchery_steelhead"].corr(by_year["snake_wild_steelhead"])
    assert appendix_b.tuples(
        "select estimate from est_hydrosystem__correlations where method = 'pearson' and "
        "study_id = 'snake_hatchery_steelhead' and subgroup = 'snake_wild_steelhead LGR-GRA'"
    ) == [(approx(expected),)]


def test_pooled_hatchery_steelhead_are_the_reports_aggregate(appendix_b):
    pooled = computed(appendix_b, "sar").query("group_id == 'pooled_steelhead'")
    aggregate = printed("overall_sar").query("group_id == 'snake_hatchery_steelhead'")
    both = aggregate.merge(pooled, on=["year", "to_place"])
    assert len(both) == 18
    # The report fits survival to the dam afresh for the aggregate, so its smolts differ a little.
    assert list(both["out_of"]) == approx(list(both["smolts"]), rel=0.015)
    assert (100 * both["estimate"]).between(both["lower_90"], both["upper_90"]).all()


def test_wild_a_run_steelhead_return_27_percent_more_than_b_run(appendix_b):
    [ratio] = appendix_b.rows(
        "select * from est_hydrosystem__correlations where metric = 'sar_ratio' and "
        "study_id = 'snake_a_wild_steelhead' and subgroup = 'snake_b_wild_steelhead LGR-GRA'"
    )
    assert ratio["estimate"] == approx(1.27, abs=0.005)
    sars = printed("overall_sar").query("to_place == 'GRA'")
    by_year = sars.pivot_table("sar_pct", "year", "group_id")
    logs = np.log(by_year["snake_a_wild_steelhead"] / by_year["snake_b_wild_steelhead"]).dropna()
    limits = np.exp(stats.ttest_1samp(logs, 0).confidence_interval(0.9))
    assert [ratio["lower"], ratio["upper"]] == approx(limits, rel=1e-4)


def test_system_and_ocean_survival(tmp_path):
    table = printed("ocean_survival")
    basin = basin_of(
        tmp_path,
        series(table, "s_r", from_place="LGR", to_place="BON"),
        series(table, "d"),
        series(table, "share_transported", "proportion_transported"),
        series(table, "sar_pct", "sar_lgr_pct", from_place="LGR", to_place="GRA"),
        series(table, "sar_pct", "sar_river_mouth_pct", from_place="LGR", to_place="river mouth"),
    )
    system = table.merge(computed(basin, "system_survival"), on=YEAR)
    assert len(system) == 43
    assert gap(system, "estimate", "system_survival").max() <= 0.01
    ocean = table.merge(computed(basin, "ocean_survival"), on=YEAR)
    at_mouth = ocean.query("to_place == 'river_mouth'")
    assert gap(at_mouth, "estimate", "s_oa_river_mouth").max() <= 0.001
    at_dam = ocean.query("to_place == 'GRA' and (year >= 2006 or group_id.str.contains('chinook'))")
    assert gap(at_dam, "estimate", "s_oa_lgr").max() <= 0.001


def test_tir_regression(tmp_path):
    years = printed("tir_regression_data")
    columns = {
        "species": np.where(years["steelhead"], "Steelhead", "Chinook"),
        "regression": np.where(years["in_published_fit"], "wild", "excluded"),
    }
    basin = basin_of(tmp_path, series(years, "tir", **columns), series(years, "s_r", **columns))
    ours, theirs = basin.frame("tir_regression_models"), printed("tir_regression_models")
    assert list(ours["model"]) == [
        "ln_s_r",
        "ln_s_r + ln_s_r:species",
        "ln_s_r + species",
        "ln_s_r + species + ln_s_r:species",
        "species",
    ]
    assert list(ours["aicc"]) == approx(list(theirs["aicc"]), abs=0.7)
    assert list(ours["akaike_weight"]) == approx(list(theirs["akaike_weight"]), abs=0.011)

    found = "select lower(subgroup), estimate from fit_tir_regression where metric = '{}'"
    coefficients = dict(printed("tir_regression_coefficients")[["term", "estimate"]].values)
    fitted = dict(basin.tuples(found.format("tir_regression_coefficient")))
    assert fitted == approx(coefficients, abs=0.006)
    break_even = dict(basin.tuples(found.format("break_even_survival")))
    assert break_even == approx({"chinook": 0.67, "steelhead": 0.72}, abs=0.005)


def test_fall_chinook_break_even_near_042_and_lie_within_their_prediction_limits(tmp_path):
    years = printed("tir_d").merge(printed("in_river_survival"), on=YEAR)
    is_production = years["group_id"].str.fullmatch("(?!.*(wild|surrogate)).*fall_chinook")
    years = years[is_production & (years["year"] <= 2015) & (years["tir"] > 0)]
    years = years.assign(species="Fall Chinook", returns_incomplete=False)
    basin = basin_of(tmp_path, series(years, "tir"), series(years, "s_r"))
    line = basin.frame(
        "select ln(right(subgroup, 4)::double) as x, ln(estimate) as y, ln(lower) as lower, "
        "ln(upper) as upper from fit_tir_regression where metric = 'predicted_tir' order by x"
    )
    assert np.exp(np.interp(0, -line["y"], line["x"])) == approx(0.42, abs=0.01)
    x, y = np.log(years["s_r"]), np.log(years["tir"])
    lower, upper = (np.interp(x, line["x"], line[limit]) for limit in ("lower", "upper"))
    assert y.between(lower, upper).mean() == approx(0.95, abs=0.04)


def test_d_first_year_survival_and_exact_limits_from_supplied_figures(tmp_path):
    rows = """
        group_id,year,metric,category,estimate,smolts,adults
        a,2015,sar,Tx,0.03,,
        a,2015,sar,C0,0.02,,
        a,2015,sar,overall,,1000,25
        a,2015,s_r,,0.5,,
        a,2015,s_t,,0.9,,
        a,2015,share_transported,,0.4,,
        a,2015,ocean_age_share,ocean_age_1,0.2,,
        a,2015,ocean_age_share,ocean_age_2,0.8,,
        a,2016,sar,overall,0,1252,
    """
    basin = Basin(tmp_path, {"series.csv": rows})
    delayed = 1.5 * 0.5 / 0.9
    ocean = 0.025 / (0.98 * delayed * 0.4 + 0.6 * 0.5)
    assert list(computed(basin, "differential_delayed_survival")["estimate"]) == approx([delayed])
    assert list(computed(basin, "first_year_ocean_survival")["estimate"]) == approx([ocean * 1.2])
    assert computed(basin, "sar")["upper"].iloc[-1] == approx(1 - 0.05 ** (1 / 1252))
