import numpy as np
import pandas as pd
import pytest
from scipy.optimize import curve_fit

from fishway.estimators.juveniles.stratified_bailey import TrapStrata, bootstrap_emigrants
from fishway.estimators.juveniles.von_bertalanffy import fit_growth


def strata(catch, marked, recaptured, filled=0.0, filling_cv=0.0):
    columns = np.broadcast_arrays(np.atleast_1d(catch), marked, recaptured, filled)
    return TrapStrata(*(column.astype(float) for column in columns), filling_cv)


def test_bootstrap_of_a_stratum_small_enough_to_enumerate():
    # 2 * 3 / 2 = 3 emigrants at efficiency 1/2. The catch has mean 1.5 and mean square 3;
    # 3 / (recaptures + 1) is 3, 1.5 or 1, with mean 1.75 and mean square 3.625.
    replicates = bootstrap_emigrants(strata(2, 2, 1), np.random.default_rng(0), 200_000)
    assert replicates.mean() == pytest.approx(1.5 * 1.75, rel=0.01)
    assert (replicates**2).mean() == pytest.approx(3 * 3.625, rel=0.02)


def test_bootstrap_intervals_cover_simulated_emigrants():
    generator = np.random.default_rng(1)
    passing, efficiency = np.array([2000, 9000, 4000]), np.array([0.1, 0.25, 0.15])
    covered = 0
    for _ in range(400):
        catch, recaptured = generator.binomial([passing, [150] * 3], efficiency)
        replicates = bootstrap_emigrants(strata(catch, 150, recaptured), generator, 500)
        lower, upper = np.quantile(replicates, [0.025, 0.975])
        covered += lower <= passing.sum() <= upper
    assert 0.92 <= covered / 400 <= 0.98


def test_filled_catch_adds_its_own_error():
    generator = np.random.default_rng(2)
    seen = bootstrap_emigrants(strata(1000, 4000, 1000), generator)
    filled = bootstrap_emigrants(strata(500, 4000, 1000, 500, filling_cv=0.5), generator)
    assert filled.mean() == pytest.approx(seen.mean(), rel=0.02)
    assert filled.std() == pytest.approx(2000 * 0.5, rel=0.1)


def test_a_stratum_without_recaptures_is_refused():
    with pytest.raises(ValueError, match="needs recaptures"):
        bootstrap_emigrants(strata(10, 5, 0), np.random.default_rng(0))


def grow(ages, lengths):
    by_age = pd.Series(lengths, dtype=float).groupby(np.asarray(ages, dtype=float))
    fish = by_age.size()
    columns = (fish.index, fish, by_age.mean(), by_age.var(ddof=0) * fish)
    return fit_growth(*(column.to_numpy() for column in columns))


def test_growth_that_halves_the_gap_to_128_mm_each_month():
    growth = grow([3, 4, 5, 6], [64, 96, 112, 120])
    assert growth.asymptotic_length.estimate == pytest.approx(128)
    assert growth.growth_coefficient.estimate == pytest.approx(np.log(2))
    assert growth.age_at_zero_length.estimate == pytest.approx(2)


def test_growth_matches_scipy_on_individual_fish():
    def curve(age, limit, rate, zero_age):
        return limit * (1 - np.exp(-rate * (age - zero_age)))

    generator = np.random.default_rng(3)
    ages = generator.integers(8, 22, 600)
    lengths = generator.normal(curve(ages, 115, 0.16, 4), 6)
    expected, covariance = curve_fit(curve, ages, lengths, p0=[100, 0.2, 3])
    figures = vars(grow(ages, lengths)).values()
    assert [figure.estimate for figure in figures] == pytest.approx(expected, rel=1e-4)
    assert [figure.se for figure in figures] == pytest.approx(np.diag(covariance) ** 0.5, rel=1e-3)


@pytest.mark.parametrize(
    "lengths", [[50, 60, 70], [50, 60, 70, 80, 90], [90, 70, 60, 55, 53], [70, 70, 70, 70, 70]]
)
def test_too_few_ages_or_no_levelling_off_gives_no_curve(lengths):
    assert grow(range(len(lengths)), lengths).asymptotic_length.status == "not_estimable"
