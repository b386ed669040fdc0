"""Rarefaction, reproductive success and the calibration of redd estimates."""

from itertools import combinations

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from reference import shared
from scipy import stats
from scipy.optimize import curve_fit

from fishway.estimators.estimate import Estimate, Status
from fishway.estimators.genetics.rarefaction import rarefy
from fishway.estimators.genetics.redd_calibration import calibrate
from fishway.estimators.genetics.reproductive_success import bias_adjusted, reproductive_success
from fishway.simulate.genetics import fish


def young_by_parent(parents):
    return np.unique(parents, return_counts=True)[1]


def test_the_rarefaction_curve_is_the_mean_over_every_subsample():
    rng = np.random.default_rng(1)
    parents = fish.random_matings(rng, 12, 10)
    found = rarefy(young_by_parent(parents), rng)
    expected = [
        np.mean([len(np.unique(s)) for s in combinations(parents, m)]) for m in range(1, 11)
    ]
    assert found.parents_found == pytest.approx(expected)


def test_both_curves_match_least_squares_and_the_hockey_stick_finds_equal_breeders():
    rng = np.random.default_rng(2)
    found = rarefy(young_by_parent(fish.random_matings(rng, 300, 300)), rng)
    shapes = (lambda m, a, b: a * m / (b + m), lambda m, a, b: a * (1 - np.exp(-m / b)))
    for estimate, shape in zip(found.breeders[:2], shapes, strict=True):
        asymptote = curve_fit(shape, found.juveniles, found.parents_found, (300, 150))[0][0]
        assert estimate.estimate == pytest.approx(asymptote, rel=0.002)
    beverton_holt, hockey_stick, by_pair = found.breeders
    # Half as many independent units have twice the variance.
    assert by_pair.estimate == beverton_holt.estimate
    assert by_pair.se == pytest.approx(2**0.5 * beverton_holt.se, rel=0.1)
    assert hockey_stick.lower < 300 < hockey_stick.upper < beverton_holt.estimate


def test_without_sibs_the_curve_has_no_asymptote():
    found = rarefy(np.ones(60, dtype=int), np.random.default_rng(3))
    assert [estimate.status for estimate in found.breeders] == [Status.NOT_ESTIMABLE] * 3


def test_reproductive_success_matches_glm_nb_in_r():
    i = np.arange(60)
    young = i * 7 % 11 // 3 * (i * 5 % 4) * (1 + i % 2)
    found = reproductive_success(young, {"hatchery": 1.0 * (i % 3 == 0), "length": i * 13 % 17.0})
    hatchery, length = found.ratios["hatchery"], found.ratios["length"]
    assert np.log([hatchery.estimate, length.estimate]) == pytest.approx([0.212788, 0.032284], 1e-4)
    assert list(found.p_values.values()) == pytest.approx([0.625320, 0.441675], rel=1e-4)
    assert found.dispersion == pytest.approx(2.254705, rel=1e-4)


def test_reproductive_success_recovers_an_effect_and_names_what_it_cannot_estimate():
    rng = np.random.default_rng(4)
    hatchery, barren = rng.integers(2, size=600) * 1.0, np.arange(600) < 20
    young = rng.poisson(rng.gamma(1, 2 * 0.6**hatchery)) * ~barren
    covariates = {"hatchery": hatchery, "barren": barren * 1.0, "length": np.full(600, np.nan)}
    ratios = reproductive_success(young, covariates).ratios
    assert ratios["hatchery"].lower < 0.6 < ratios["hatchery"].upper < 1
    assert ratios["barren"].status == ratios["length"].status == Status.NOT_ESTIMABLE


def test_the_adjusted_ratio_is_right_on_average_where_its_log_is():
    logs = stats.norm.ppf((np.arange(500) + 0.5) / 500, np.log(0.7), 0.5)
    ratios = [Estimate("any", ratio, se=0.5 * ratio) for ratio in np.exp(logs)]
    assert np.mean([ratio.estimate for ratio in ratios]) > 0.79
    assert np.mean([bias_adjusted(r).estimate for r in ratios]) == pytest.approx(0.7, rel=0.002)


def test_calibration_reproduces_the_stillaguamish_regressions():
    pairs = pd.read_csv(shared("published/stillaguamish/calibration_pairs.csv"))
    lines = pd.read_csv(shared("published/stillaguamish/calibration_regression.csv"))
    for line in lines.itertuples():
        years = pairs[pairs["brood_year"] <= line.last_year]
        found = calibrate(*years[["redd_estimate", f"{line.method}_estimate"]].to_numpy(float).T)
        assert (found.slope, found.r_squared) == pytest.approx((line.slope, line.r_squared), 1e-5)
        if line.last_year == 2017:
            assert found.r_squared == pytest.approx(line.printed_r_squared, abs=0.01)


def test_prediction_intervals_match_statsmodels_and_extrapolation_is_weak():
    redds = np.array([400.0, 650, 800, 1000, 1200, 1600])
    genetic = np.array([520.0, 900, 950, 1400, 1350, 2000])
    expected = sm.OLS(genetic, sm.add_constant(redds)).fit().get_prediction([1, 900])
    line = calibrate(redds, genetic)
    found = line.predict("calibrated", 900)
    assert [found.lower, found.upper] == pytest.approx(expected.conf_int(obs=True)[0])
    assert (found.status, line.predict("calibrated", 2500).status) == (Status.OK, Status.WEAK)
    assert calibrate(redds[:2], genetic[:2]) is None
