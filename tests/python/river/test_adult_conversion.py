import numpy as np
import pandas as pd
import pytest
from gradients import assert_gradient_matches
from reference import shared
from scipy import integrate, stats
from scipy.special import expit

from benchmarks.river_studies import by_term, columns, covers, fitted_ascent
from fishway.estimators.estimate import Status
from fishway.estimators.river.adult_conversion import ConversionCurve, estimate_adult_conversion
from fishway.estimators.river.conversion_density import log_density, year_slope
from fishway.estimators.river.conversion_posterior import Migrants, conversion_data
from fishway.simulate.river.adults import AdultReach, adult_conditions

NORMAL = AdultReach(
    225, False, 32, {"temperature": 1.5, "interrupted": -10}, 6, 9, 3.6, -0.12, 0.02
)


def few_migrants(reach):
    generator = np.random.default_rng(3)
    adults = adult_conditions(3, 150, generator)
    adults["interrupted"] = (generator.random(150) < 0.3) * (not reach.is_lognormal)
    speeds = reach.length_km / reach.climb(adults.astype(float), generator).travel_days
    return Migrants(
        np.log(speeds) if reach.is_lognormal else speeds,
        np.column_stack([np.ones(150), stats.zscore(adults["temperature"])]),
        adults["year"].to_numpy() - 2000,
        adults["interrupted"].to_numpy(int),
        reach.length_km,
        reach.is_lognormal,
    )


@pytest.mark.parametrize("reach", [AdultReach(), NORMAL], ids=["lognormal", "normal"])
def test_gradient_matches_finite_differences(reach):
    data, start = conversion_data(few_migrants(reach))
    assert_gradient_matches(log_density, tuple(data), start, spread=0.05, tolerance=1e-4)


@pytest.mark.parametrize("reach", [AdultReach(), NORMAL], ids=["lognormal", "normal"])
def test_density_is_the_model_stated_fish_by_fish(reach):
    fish = few_migrants(reach)
    data, start = conversion_data(fish)
    at = 2 + len(data.arrivals)

    def stated(position):
        coefficients, sds = data.origin + data.spread @ position[:2], np.exp(position[2:at])
        excess, year_sd = np.logaddexp(0, position[at]), np.exp(position[at + 2])
        slope, shocks = position[at + 1] - data.tilt * excess, position[at + 3 :]
        slopes, _, _, spread = year_slope.py_func(3 + excess, slope, year_sd, shocks, ..., data)
        total = stats.t.logpdf(
            [*coefficients, *sds, 3 + excess - 5, slope, year_sd, *(slopes - slope)],
            3,
            scale=[10, 2.5, *[2.25] * len(sds), 2.5, 2.5, 2.25, *[year_sd] * 3],
        ).sum()
        total += np.log([*sds, expit(position[at]), year_sd, *spread]).sum()
        means = fish.design @ coefficients
        for rate, mean, sd, year in zip(
            fish.rates, means, sds[fish.classes], fish.years, strict=True
        ):
            rates = np.linspace(mean - 8 * sd, mean + 8 * sd, 4001) if np.isnan(rate) else rate
            alive = stats.norm.pdf(rates, mean, sd) * expit(
                3 + excess + slopes[year] * fish.travel_days(rates)
            )
            total += np.log(1 - integrate.trapezoid(alive, rates) if np.isnan(rate) else alive)
        return total

    positions = start + np.random.default_rng(0).uniform(-0.04, 0.04, (4, len(start)))
    gaps = [log_density(position, *data)[0] - stated(position) for position in positions]
    assert np.ptp(gaps) < 0.005


def test_simulated_truth_is_recovered_where_the_arrivals_alone_are_too_fast():
    generator, reach = np.random.default_rng(1), AdultReach()
    ascent, fit = fitted_ascent(reach, adult_conditions(6, 4000, generator), generator)
    rate, conversion = by_term(fit.rate_coefficients), by_term(fit.conversion_coefficients)

    truths = [(rate[term], effect) for term, effect in reach.effects.items()]
    truths += [(rate["intercept"], reach.mean_rate), (rate["residual_sd"], reach.rate_sd)]
    truths += [(conversion["intercept"], reach.intercept), (conversion["travel_time"], reach.slope)]
    for coefficient, truth in truths:
        assert coefficient.estimate.status is Status.OK
        assert abs(coefficient.estimate.estimate - truth) < 3 * coefficient.estimate.se
    arrivals_mean = np.nanmean(np.log(reach.length_km / ascent.travel_days))
    assert arrivals_mean > rate["intercept"].estimate.upper
    assert sum(covers(fit.by_year[year], truth) for year, truth in ascent.conversion.items()) >= 5
    assert rate["flow"].importance > 0.99


def test_interrupted_fish_get_their_own_spread_and_two_years_are_weak():
    generator = np.random.default_rng(2)
    adults = adult_conditions(2, 1200, generator).assign(
        interrupted=1.0 * (np.arange(1200) % 5 == 0)
    )
    rate = by_term(fitted_ascent(NORMAL, adults, generator)[1].rate_coefficients)
    for term, truth in {"residual_sd": 6, "interrupted_residual_sd": 9, "interrupted": -10}.items():
        assert abs(rate[term].estimate.estimate - truth) < 3 * rate[term].estimate.se
    assert rate["intercept"].estimate.status is Status.WEAK
    assert "Only 2 years" in rate["intercept"].estimate.status_note


@pytest.mark.parametrize("arrivals", [0, 1, 29])
def test_too_few_arrivals_are_not_estimable(arrivals):
    generator = np.random.default_rng(0)
    adults = adult_conditions(2, 60, generator)
    days = np.where(np.arange(60) < arrivals, generator.uniform(4, 9, 60), np.nan)
    fit = estimate_adult_conversion(
        days, adults["year"].to_numpy(), columns(adults), 230, generator
    )
    assert {estimate.status for estimate in fit.by_year.values()} == {Status.NOT_ESTIMABLE}
    assert f"{arrivals} fish arrived" in fit.by_year[2000].status_note


def test_daily_mortality_is_the_log_ratio_of_successive_days():
    curve = ConversionCurve(np.full(2, 3.0), np.full(2, -0.2))
    assert curve.daily_mortality(5).estimate == pytest.approx(-np.log(expit(2.0) / expit(2.2)))


def test_with_no_data_the_uniform_prior_spreads_conversion_evenly_above_its_floor():
    evenly = (np.arange(4000) + 0.5) / 4000
    prior = stats.t(3, 5, 2.5)
    intercepts = prior.ppf(prior.cdf(3) + evenly * prior.sf(3))
    intercept, _ = ConversionCurve(intercepts, -intercepts / 30).under_uniform_prior()
    assert expit(intercept.estimate.estimate) == pytest.approx((expit(3) + 1) / 2, abs=0.0002)


def test_no_threshold_is_given_where_conversion_may_not_fall():
    curve = ConversionCurve(np.full(100, 3.0), np.linspace(-0.1, 0.05, 100))
    assert curve.days_until(0.9).status is Status.NOT_ESTIMABLE


def test_published_conversions_follow_from_the_published_coefficients():
    printed = pd.read_csv(shared("published/css/adult_migration_coefficients.csv"))
    medians = printed.groupby(["species", "reach", "parameter"])["median"].first()
    figures = pd.read_csv(shared("published/css/adult_conversion.csv"))
    assert len(figures) == 8
    for row in figures.itertuples():
        gamma = medians[row.species, row.reach]
        curve = ConversionCurve(
            np.full(2, gamma["gamma_0"]), np.full(2, gamma["gamma_travel_time"])
        )
        assert curve.conversion(row.median_travel_days).estimate == pytest.approx(
            row.conversion, abs=0.002
        )
        assert curve.days_until(row.threshold).estimate == pytest.approx(
            row.days_to_threshold, rel=0.025
        )
