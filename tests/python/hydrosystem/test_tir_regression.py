import numpy as np
import pytest
from pytest import approx
from scipy import stats

from fishway.estimators.hydrosystem.series_means import arithmetic_mean, geometric_mean
from fishway.estimators.hydrosystem.tir_regression import predict_tir, regress_tir


def years(seed, count=30, slope=-1.2):
    generator = np.random.default_rng(seed)
    survival = generator.uniform(0.2, 0.8, count)
    return np.exp(slope * np.log(survival / 0.6) + generator.normal(0, 0.3, count)), survival


def test_one_species_with_a_clear_slope_matches_scipy():
    tir, survival = years(1)
    line = stats.linregress(np.log(survival), np.log(tir))
    fit = regress_tir(tir, survival, ["Chinook"] * 30)
    assert fit.coefficients["ln_s_r"].estimate == approx(line.slope, rel=1e-4)
    assert fit.coefficients["ln_s_r"].se == approx(line.stderr, rel=1e-3)
    assert fit.break_even["Chinook"].estimate == approx(np.exp(-line.intercept / line.slope), 1e-4)


def test_break_even_limits_cover_the_true_point():
    fits = [regress_tir(*years(seed), ["Chinook", "Steelhead"] * 15) for seed in range(200)]
    points = [fit.break_even["Steelhead"] for fit in fits]
    assert 0.9 <= np.mean([point.lower <= 0.6 <= point.upper for point in points]) <= 0.99


@pytest.mark.parametrize(("count", "slope"), [(4, -1.2), (30, 1.0)])
def test_no_break_even_from_few_years_or_a_rising_line(count, slope):
    fit = regress_tir(*years(1, count, slope), ["Chinook"] * count)
    assert fit.break_even["Chinook"].status == "not_estimable"


def test_series_means_by_hand():
    mean = arithmetic_mean(np.array([4.0, 5.0, 6.0]))
    assert mean.upper == approx(5 + 2.919986 / np.sqrt(3))
    assert arithmetic_mean(np.array([0.0, 0.0, 6.0])).lower == 0
    assert geometric_mean(np.array([0.0, 2.0, 8.0])).estimate == approx(4)
    assert geometric_mean(np.array([0.0])).status == "not_estimable"
    assert geometric_mean(np.array([2.0])).status == "weak"


def test_prediction_limits_hold_a_new_year_95_times_in_100():
    generator, survival = np.random.default_rng(0), np.linspace(0.3, 0.7, 6)
    tirs = np.append(survival, 0.3) ** -1.0 * generator.lognormal(-0.5, 0.4, (2000, 7))
    found = [predict_tir(years[:-1], survival)[0.3] for years in tirs]
    held = [each.lower < new < each.upper for each, new in zip(found, tirs[:, -1], strict=True)]
    assert np.mean(held) == approx(0.95, abs=0.015)
