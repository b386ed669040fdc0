"""The convergence statistics are ArviZ's, bit for bit, and cost no heavy import."""

import subprocess
import sys

import numpy as np
import pytest
from scipy.signal import lfilter

from fishway.estimators.chain_statistics import ess_bulk, ess_tail, r_hat

SHAPINGS = {
    "plain": lambda x: x,
    "tied": np.round,
    "rare": lambda x: (x > 2).astype(float),
    "apart": lambda x: x + 3 * np.arange(len(x))[:, None],
    "stuck": lambda x: np.zeros_like(x) + np.arange(len(x))[:, None],
    "infinite": lambda x: np.where(x > 1, np.inf, x),
    "missing": lambda x: np.where(x > 2, np.nan, x),
    "strided": lambda x: np.stack([x, x], axis=2)[..., 0],
    "transposed": np.asfortranarray,
}


@pytest.mark.filterwarnings("ignore::FutureWarning", "ignore::RuntimeWarning")
@pytest.mark.parametrize("shaping", SHAPINGS)
def test_every_statistic_equals_arvizs(shaping):
    import arviz

    generator = np.random.default_rng(1)
    for shape in [(4, 1000), (4, 333), (8, 501), (2, 11), (1, 50), (4, 4), (4, 3)]:
        for memory in (-0.9, -0.3, 0, 0.5, 0.9, 0.999):
            draws = SHAPINGS[shaping](lfilter([1], [1, -memory], generator.normal(size=shape)))
            sizes = [arviz.ess(draws, method=method) for method in ("bulk", "tail")]
            np.testing.assert_array_equal(
                [r_hat(draws), ess_bulk(draws), ess_tail(draws)], [arviz.rhat(draws), *sizes]
            )


def test_importing_every_fit_loads_no_slow_library():
    slow = ["arviz", "nutpie", "statsmodels", "scipy.stats", "scipy.optimize", "scipy.signal"]
    script = (
        "import importlib, pkgutil, sys, fishway.fits as fits\n"
        "for module in pkgutil.walk_packages(fits.__path__, 'fishway.fits.'):\n"
        "    importlib.import_module(module.name)\n"
        f"print(*(name for name in {slow} if name in sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == []
