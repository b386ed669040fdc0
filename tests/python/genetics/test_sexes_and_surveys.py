"""Offspring and spawners by sex, aerial redd estimates, and survey covariates."""

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from basins import Basin

from fishway.estimators.genetics.aerial_ratio import aerial_ratio
from fishway.estimators.genetics.redd_calibration import calibrate
from fishway.estimators.genetics.survey_covariates import calibrate_with_covariates

# The hatchery rows of the Stillaguamish report's Table 6: carcasses, offspring and their mean.
TABLE_6 = {
    (2011, "male"): (21, 13, 0.62),
    (2011, "female"): (44, 102, 2.32),
    (2012, "male"): (28, 20, 0.71),
    (2012, "female"): (40, 63, 1.58),
    (2017, "male"): (52, 32, 0.62),
    (2017, "female"): (34, 12, 0.35),
}
JUVENILES = 300
REDDS = pd.DataFrame(
    {
        "brood_year": range(2000, 2011),
        "aerial_estimate": [300, None, 200, 310, 390, 520, 250, None, None, None, None],
        "redd_estimate": [None, 700, 420, 600, 800, 1000, 520, 900, 650, 480, 750],
        "share_surveyed": [None, 0.55, 0.9, 0.5, 0.8, 0.6, 0.7, 1, 0.9, 0.6, 0.5],
        "survey_count": 8,
        "binomial_estimate": [None, None, 450, 1080, 990, 1370, 770, 880, 720, 830, 1210],
    }
)


def brood(year, sexes, place="Fork"):
    """Each sex's offspring go to its hatchery carcasses in turn. One more carcass is unsexed."""
    rows, parents = [(f"{place}{year}?", "carcass", None, None)], {}
    for sex, (carcasses, offspring, _) in sexes.items():
        names = [f"{place}{year}{sex}{n}" for n in range(carcasses)]
        rows += [(name, "carcass", "H", sex) for name in names]
        parents[sex] = [names[n % carcasses] for n in range(offspring)]
        parents[sex] += ["*"] * (JUVENILES - offspring)
    young = [f"{place}{year}j{n}" for n in range(JUVENILES)]
    rows += [(name, "juvenile", None, None) for name in young]
    details = pd.DataFrame(rows, columns=["sample_id", "role", "origin", "sex"])
    given = {"offspring_id": young, "father_id": parents["male"], "mother_id": parents["female"]}
    return details.assign(collection=place, place=place, brood_year=year), pd.DataFrame(given)


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    by_year = {y: {s: TABLE_6[y, s] for s in ("male", "female")} for y, _ in TABLE_6}
    details, given = zip(*(brood(year, sexes) for year, sexes in by_year.items()), strict=True)
    one_sided, mothers = brood(2011, by_year[2011], "Mothers")
    tables = {
        "details": pd.concat([*details, one_sided]),
        "parents": pd.concat(given),
        "mothers": mothers.drop(columns="father_id"),
        "redds": REDDS.assign(place="Flown"),
    }
    files = {f"{name}.csv": table.to_csv(index=False) for name, table in tables.items()}
    return Basin(tmp_path_factory.mktemp("sexes"), files)


@pytest.fixture(scope="module")
def estimates(basin):
    return basin.frame("est_genetics__estimates")


def test_offspring_by_sex_and_origin_are_the_reports(basin):
    rows = basin.frame("select * from carcass_offspring where place = 'Fork'")
    found = rows.set_index(["origin", "year", "sex"])[["n_carcasses", "n_offspring", "estimate"]]
    for key, printed in TABLE_6.items():
        assert tuple(found.loc[("hatchery", *key)]) == pytest.approx(printed, abs=0.005 + 1e-9)
    assert tuple(found.loc["all", 2011, "all"]) == (66, 115, 115 / 66)


def test_each_sex_is_estimated_from_one_parent_of_each_juvenile(estimates):
    rows = estimates.query("method == 'genetic_binomial_by_sex' and year == 2011")
    found = rows.query("origin == 'all'").set_index(["place", "subgroup"])
    females, males = 44 * 301 / 103, 21 * 301 / 14
    assert found.estimate["Fork"].to_dict() == pytest.approx(
        {"female": females, "male": males, "all": females + males}
    )
    young = np.repeat([1, 0], [13, 8])
    cv = np.sqrt(21 * young.var(ddof=1) * (1 - 13 / 300)) / 13
    assert found.se["Fork", "male"] == pytest.approx(cv * males)
    assert found.estimate["Mothers"].dropna().to_dict() == pytest.approx({"female": females})
    assert set(found.status["Mothers"].drop("female")) == {"not_estimable"}
    assert not rows.is_chosen.any()


def test_a_year_that_was_only_flown_is_converted_and_then_calibrated(basin, estimates):
    found = estimates.query("place == 'Flown' and estimate.notna()").set_index(["metric", "method"])
    ratio = (420 + 600 + 800 + 1000 + 520) / (200 + 310 + 390 + 520 + 250)
    weighted = smf.wls(
        "redd_estimate ~ aerial_estimate - 1", REDDS, weights=1 / REDDS.aerial_estimate
    ).fit()
    assert tuple(found.loc["ground_to_aerial_ratio"][["estimate", "se"]].iloc[0]) == pytest.approx(
        (ratio, weighted.bse.iloc[0])
    )
    assert list(found.estimate["ground_redd_estimate"]) == pytest.approx([300 * ratio])
    line = smf.ols("binomial_estimate ~ redd_estimate", REDDS).fit()
    [flown] = found.query("year == 2000 and metric == 'spawners'").itertuples()
    assert flown.estimate == pytest.approx(line.params @ [1, 300 * ratio])
    assert basin.ledger("est_genetics__ledger")["redds.csv", "used"] == len(REDDS)


def test_covariates_agree_with_statsmodels_and_weaken_the_line_that_lacks_them(estimates):
    found = estimates.query("method.str.startswith('calibrated_to_genetic_binomial')")
    fit = smf.ols("binomial_estimate ~ redd_estimate + share_surveyed", REDDS).fit()
    effects = found.query("metric == 'redd_calibration_effect'").set_index("subgroup")
    assert list(effects.loc["share_surveyed", ["estimate", "lower", "upper"]]) == pytest.approx(
        [fit.params["share_surveyed"], *fit.conf_int().loc["share_surveyed"]]
    )
    assert effects.status["survey_count"] == "not_estimable"
    plain, adjusted = found.query("year == 2001").sort_values("method").itertuples()
    expected = fit.get_prediction(REDDS.iloc[[1]].astype(float)).conf_int(obs=True)[0]
    assert [adjusted.lower, adjusted.upper] == pytest.approx(expected)
    assert (plain.status, adjusted.status) == ("weak", "ok")


def test_covariates_that_move_as_one_or_outnumber_the_years_give_no_fit():
    terms = np.random.default_rng(1).random((8, 3))
    spawners = terms.sum(axis=1) ** 2
    expected = smf.ols("y ~ a + b + c", pd.DataFrame(terms, columns=[*"abc"]).assign(y=spawners))
    found = calibrate_with_covariates(terms, spawners)
    assert found.p_value == pytest.approx(expected.fit().f_test("b = 0, c = 0").pvalue)
    assert calibrate_with_covariates(terms[:4], spawners[:4]) is None
    assert calibrate_with_covariates(terms[:, [0, 1, 1]], spawners) is None


def test_the_limits_of_a_flown_year_hold_the_error_of_both_steps():
    rng, is_held, is_held_as_if_walked = np.random.default_rng(1), [], []
    for _ in range(400):
        aerial = rng.uniform(300, 900, 12)
        ground = rng.normal(1.5 * aerial, 4 * np.sqrt(aerial))
        spawners = rng.normal(100 + 1.2 * ground, 70)
        ratio, line = aerial_ratio(aerial[1:7], ground[1:7]), calibrate(ground[1:], spawners[1:])
        converted = ratio.convert(aerial[0])
        for held, error in ((is_held, (converted.se, ratio.freedom)), (is_held_as_if_walked, ())):
            figure = line.predict("calibrated", converted.estimate, *error)
            held.append(figure.lower < spawners[0] < figure.upper)
    assert np.mean(is_held) == pytest.approx(0.95, abs=3 * np.sqrt(0.95 * 0.05 / 400))
    assert np.mean(is_held_as_if_walked) < 0.85
