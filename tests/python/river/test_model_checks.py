from types import SimpleNamespace

import numpy as np
from pytest import approx
from scipy import signal
from scipy.special import expit

from fishway.estimators.river.conversion_posterior import Migrants
from fishway.estimators.river.model_checks import check_serial_correlation, check_travel_times


def named(checks, diagnostic):
    return [check for check in checks if check.diagnostic == diagnostic]


def travel_checks(noise, generator):
    """Against a posterior that is sure of a lognormal rate, and that slow fish die."""
    rates = np.log(30) + 0.5 * noise
    arrives = generator.random(len(noise)) < expit(3 - 0.25 * 240 / np.exp(rates))
    none = np.zeros(len(noise), dtype=np.int64)
    migrants = Migrants(
        np.where(arrives, rates, np.nan), 1.0 + none[:, None], none, none, 240, True
    )
    posterior = SimpleNamespace(
        coefficients=np.array([[np.log(30)]]),
        rate_sds=np.array([[0.5]]),
        intercept=np.array([3.0]),
        year_slopes=np.array([[-0.25]]),
    )
    return check_travel_times(migrants, posterior, generator)


def test_travel_times_fit_their_own_model_and_a_sharper_peak_does_not():
    generator = np.random.default_rng(0)
    right = travel_checks(generator.normal(size=3000), generator)
    assert np.mean([check.lower <= check.observed <= check.upper for check in right]) > 0.85
    assert sum(check.observed for check in named(right, "share_arriving")) == approx(1, abs=0.01)
    # All fish take 8 days at the median; those that live are faster.
    assert named(right, "quantile")[2].expected < 7.5
    peaked = named(travel_checks(generator.laplace(0, 0.5**0.5, 3000), generator), "share_arriving")
    peak = max(peaked, key=lambda check: check.observed)
    assert peak.observed > peak.upper and peak.p_value < 0.01


def test_one_unbroken_year_has_the_usual_autocorrelation():
    values = np.random.default_rng(1).normal(size=60).cumsum()
    checks = check_serial_correlation(values, np.zeros(60, dtype=int), np.arange(60))
    sums = np.correlate(values - values.mean(), values - values.mean(), "full")[59:]
    found = [check.observed for check in named(checks, "autocorrelation")]
    assert found == approx(sums[1:21] / sums[0])


def test_partial_autocorrelations_show_the_order_through_gaps():
    generator = np.random.default_rng(2)
    series = signal.lfilter([1], [1, -0.4, -0.3], generator.normal(size=(60, 200)))
    years, days = np.nonzero(generator.random(series.shape) < 0.8)
    checks = check_serial_correlation(series[years, days], years, days)
    partial = [check.observed for check in named(checks, "partial_autocorrelation")]
    assert partial[:4] == approx([0.4 / 0.7, 0.3, 0, 0], abs=0.04)
