"""The regressions against R 4.2.2 with lme4 1.1-31, mgcv 1.8-41 and nlme 3.1-162.

reference_fits.R prints the figures kept here, from the tables that this file writes when it is run.
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from numpy.testing import assert_allclose
from scipy.signal import lfilter

from fishway.estimators.river.additive_model import AdditiveData, fit_additive_model
from fishway.estimators.river.mixed_model import MixedModel
from fishway.estimators.river.thin_plate import ThinPlateSpline

SHOWN = [0, 59, 119, 179, 239]


def cohorts():
    generator = np.random.default_rng(11)
    year, week = np.divmod(np.arange(72), 6)
    day, transit = (week - 2.5) / 2, generator.normal(size=12)[year] + generator.normal(size=72)
    intercepts, slopes = generator.normal(0, [[0.2], [0.1]], (2, 12))[:, year]
    response = 2 + intercepts + (slopes - 0.2) * day + 0.15 * transit + generator.normal(0, 0.1, 72)
    return pd.DataFrame({"year": year, "day": day, "transit": transit, "response": response})


def days():
    """Six seasons of fifty days, with a fifth of the days missing."""
    generator = np.random.default_rng(12)
    year, day = np.divmod(np.arange(300), 50)
    spill, ratio = generator.uniform(0.1, 0.7, 300), generator.normal(size=300)
    noise = lfilter([0.2], [1, -0.4, -0.2], generator.normal(size=300))
    response = -1 - 6 * spill**2 + 0.4 * np.sin(day / 8) - 0.3 * ratio + noise
    table = pd.DataFrame(
        {"year": year, "day": day, "spill": spill, "ratio": ratio, "response": response}
    )
    return table.iloc[np.sort(generator.permutation(300)[:240])]


def additive_data(linear, smoothed):
    table = days()
    columns = [table[name].to_numpy(float) for name in smoothed]
    return AdditiveData(
        table["response"].to_numpy(),
        np.column_stack([np.ones(len(table)), table[linear]]),
        [ThinPlateSpline.through(values, 10).columns(values) for values in columns],
        table["year"].to_numpy(),
        table["day"].to_numpy(),
    )


def test_mixed_model_agrees_with_lme4():
    table = cohorts()
    by_year = pd.get_dummies(table["year"]).to_numpy(float)
    model = MixedModel(
        table["response"].to_numpy(),
        np.column_stack([np.ones(72), table[["day", "transit"]]]),
        [by_year, by_year * table[["day"]].to_numpy()],
    )
    fit = model.fit([0, 1, 2])
    assert_allclose(fit.coefficients, [2.047861, -0.221431, 0.140319], atol=1e-5)
    assert_allclose(np.sqrt(np.diag(fit.covariance)), [0.070246, 0.021244, 0.014390], atol=1e-5)
    assert_allclose([*fit.random_sds, fit.residual_sd], [0.240306, 0.059022, 0.091650], atol=1e-5)
    assert_allclose(fit.log_likelihood, 41.230098, atol=1e-5)
    assert_allclose(
        model.fitted([0, 1, 2], fit)[[0, 29, 71]], [2.665858, 1.803109, 1.975524], atol=1e-5
    )
    assert fit.parameters == 6


# The shrinkage penalty depends slightly on how the basis is rotated, so splines agree to 3 places.
def test_additive_model_agrees_with_mgcv():
    data = additive_data(["ratio"], ["spill", "day"])
    fit = fit_additive_model(data)
    assert_allclose(fit.coefficients[:2], [-2.206708, -0.297772], atol=1e-4)
    assert_allclose(np.sqrt(np.diag(fit.covariance))[:2], [0.014347, 0.014862], atol=1e-5)
    assert_allclose(fit.residual_sd, 0.222265, atol=1e-4)
    assert_allclose(fit.effective_parameters, 12.458, atol=0.05)
    fitted = (data.design @ fit.coefficients)[SHOWN]
    assert_allclose(fitted, [-1.394590, -3.652028, -3.019172, -1.140403, -3.383360], atol=1e-3)


def test_second_order_errors_with_missing_days_agree_with_nlme():
    fit = fit_additive_model(additive_data(["ratio", "spill", "day"], []), order=2)
    assert_allclose(fit.coefficients, [0.120911, -0.286122, -4.901705, -0.013247], atol=1e-5)
    errors = np.sqrt(np.diag(fit.covariance))
    assert_allclose(errors, [0.090184, 0.015952, 0.085627, 0.002853], atol=1e-5)
    assert_allclose(
        [*fit.autoregression, fit.residual_sd], [0.506779, 0.161730, 0.335465], atol=1e-5
    )


def test_additive_model_with_serial_errors_agrees_with_gamm():
    data = additive_data(["ratio"], ["spill", "day"])
    fit = fit_additive_model(data, order=1)
    assert_allclose(fit.coefficients[:2], [-2.204760, -0.290770], atol=1e-4)
    assert_allclose([*fit.autoregression, fit.residual_sd], [0.495200, 0.226751], atol=1e-4)
    fitted = (data.design @ fit.coefficients)[SHOWN]
    assert_allclose(fitted, [-1.394765, -3.650694, -3.041387, -1.122784, -3.361981], atol=1e-3)


if __name__ == "__main__":
    cohorts().to_csv(Path(sys.argv[1]) / "cohorts.csv", index=False)
    days().to_csv(Path(sys.argv[1]) / "days.csv", index=False)
