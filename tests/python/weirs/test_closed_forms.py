"""The estimator macros against hand calculation, SciPy and statsmodels."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.stats.proportion import proportion_confint


def value(sql, expression):
    return sql.sql(f"select {expression}").fetchall()[0][0]


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("share(6, 20)", 0.3),
        ("share_variance(6, 20)", 0.3 * 0.7 / 20),
        ("chapman(59, 39, 19)", 119),
        ("chapman_variance(59, 39, 19)", 60 * 40 * 40 * 20 / (20**2 * 21)),
        ("chapman(2000000, 3000000, 5999)", 2000001 * 3000001 / 6000 - 1),
        ("bailey(10, 39, 19)", 20),
        ("bailey_variance(10, 39, 19)", 10**2 * 40 * 20 / (20**2 * 21)),
        ("product_variance(100, 25, 0.5, 0.01)", 100 + 6.25 + 0.25),
        ("ratio_variance(30, 9, 0.5, 0.01)", 36 + 144),
        ("recovery_rate_variance(59, 39, 19)", 39 / 119 * 80 / 119 * 60 / 118 / 59),
        ("carcass_expansion(12, 60, 20)", 36),
        ("redd_expansion(18, 0.4, 0.1)", 50),
        ("normal_quantile(0.975)", stats.norm.ppf(0.975)),
        ("normal_quantile(0.001)", stats.norm.ppf(0.001)),
    ],
)
def test_hand_worked_values(sql, expression, expected):
    assert value(sql, expression) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    "expression",
    [
        "share(0, 0)",
        "share(3, 2)",
        "share_variance(0, 0)",
        "wilson_interval(0, 0)",
        "wilson_interval(1, 2, level := 95)",
        "chapman(50, 40, 0)",
        "chapman(5, 40, 6)",
        "chapman(50, 4, 6)",
        "chapman(null, 40, 6)",
        "chapman_variance(50, 40, 0)",
        "chapman_interval(50, 40, 0)",
        "chapman_interval(50, 40, 5, level := 1)",
        "bailey(50, 4, 6)",
        "bailey_interval(50, 40, 0)",
        "ratio_variance(1, 1, 0, 1)",
        "carcass_expansion(10, 50, 0)",
        "redd_expansion(10, 0, 0.1)",
        "redd_expansion(10, 0.5, 1)",
        "normal_quantile(1)",
    ],
)
def test_undefined_values_are_null(sql, expression):
    assert value(sql, expression) is None


@pytest.mark.parametrize("level", [0.9, 0.95])
def test_wilson_interval_matches_statsmodels(sql, level):
    samples = pd.DataFrame(
        [(k, n) for n in (1, 7, 500) for k in {0, 1, n // 2, n}], columns=["k", "n"]
    )
    limits = sql.from_df(samples).select(f"unnest(wilson_interval(k, n, level := {level}))").df()
    expected = proportion_confint(samples.k, samples.n, 1 - level, "wilson")
    np.testing.assert_allclose(limits.T, expected, atol=1e-12)
    assert limits.lower.min() == 0
    assert limits.upper.max() == 1


def test_interval_is_binomial_from_a_tenth_marked(sql):
    lowest, highest = proportion_confint(30, 300, method="beta")
    assert value(sql, "chapman_interval(200, 300, 30)") == pytest.approx(
        {"lower": 200 / highest, "upper": 200 / lowest}
    )


def test_interval_is_poisson_under_fifty_recaptures(sql):
    fewest, most = stats.gamma.ppf([0.025, 0.975], [19, 20])
    assert value(sql, "chapman_interval(72, 468, 19)") == pytest.approx(
        {"lower": 73 * 469 / (most + 1) - 1, "upper": 73 * 469 / (fewest + 1) - 1}, abs=2
    )


def test_interval_is_normal_from_fifty_recaptures(sql):
    estimate = 401 * 901 / 51 - 1
    margin = 1.959964 * np.sqrt(401 * 901 * 350 * 850 / (51**2 * 52))
    assert value(sql, "chapman_interval(400, 900, 50)") == pytest.approx(
        {"lower": estimate - margin, "upper": estimate + margin}
    )


def test_intervals_hold_the_estimate_and_every_fish_seen(sql):
    rng = np.random.default_rng(1)
    marked, captured = np.exp(rng.uniform(0, 7, (2, 300))).astype(int)
    recaptured = rng.integers(1, np.minimum(marked, captured) + 1)
    studies = pd.DataFrame({"m": marked, "c": captured, "r": recaptured})
    found = (
        sql.from_df(studies).select("chapman(m, c, r) as n, unnest(chapman_interval(m, c, r))").df()
    )
    assert np.isfinite(found.to_numpy()).all()
    assert ((found.lower <= found.n) & (found.n <= found.upper)).all()
    assert (found.lower >= marked + captured - recaptured - 1e-9).all()


@pytest.mark.parametrize("shape", [0.5, 1, 6.5, 400])
def test_gamma_draws_follow_scipy_and_streams_are_independent(sql, shape):
    rows = sql.sql(f"select gamma_draws({shape}, 'stream ' || i) from range(25) t(i)").fetchall()
    draws = np.array(rows)[:, 0]
    assert stats.kstest(draws.ravel(), stats.gamma(shape).cdf).statistic < 0.006
    assert np.abs(np.corrcoef(draws) - np.eye(25)).max() < 0.07


def test_figures_that_share_a_sample_stay_correlated(sql):
    female = "share_figure(12, 30, 'one sample', 'carcasses')"
    total = value(sql, f"figure_plus({female}, figure_complement({female}))")
    np.testing.assert_allclose(total["draws"], 1)


def test_a_missing_figure_passes_on_its_reason_alone(sql):
    thin, absent = "share_figure(1, 3, 'a', 'fish')", "share_figure(0, 0, 'b', 'carcasses')"
    product = value(sql, f"figure_times({thin}, {absent})")
    assert (product["estimate"], product["draws"]) == (None, None)
    assert (product["status"], product["notes"]) == ("not_estimable", ["No carcasses."])
