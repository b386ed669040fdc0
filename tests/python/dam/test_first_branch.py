"""The weekly first branch, on expected counts, so that what is left is bias and not chance."""

import numpy as np
import pytest
from scipy import stats

from fishway.estimators.dam.first_branch import fit_first_branch
from fishway.estimators.estimate import DRAWS
from fishway.estimators.tags.branch_occupancy import fit_branch_occupancy
from fishway.estimators.tags.network import Histories, Network

# The early stock's site has one array and another site above it. The late stock's has two arrays.
NETWORK = Network(np.array([-1, 0, 1, 0]), np.array([1, 2, 3, 3]))
EARLY = {(1, 1, 0, 0): 0.2, (0, 1, 0, 0): 0.2, (1, 0, 0, 0): 0.2, (0, 0, 0, 0): 0.4}
LATE = {(0, 0, 1, 1): 0.2, (0, 0, 1, 0): 0.2, (0, 0, 0, 1): 0.2, (0, 0, 0, 0): 0.4}
# So four fifths of each stock enter its branch, and the stocks are of one size.
ENTERING = 0.4
FISH = np.array([20_000 * np.diff(stats.norm.cdf(np.arange(11), peak, 1.4)) for peak in (3.5, 6.5)])


def entering_shares(trap_rate):
    seen = np.array([*EARLY, *LATE], dtype=bool)
    chances = np.array([*EARLY.values(), *LATE.values()])
    tags = np.rint(np.repeat(FISH, 4, axis=0) * trap_rate * chances[:, None]).astype(int)
    histories = Histories(seen, np.zeros(len(seen), int), tags.sum(axis=1))
    last_seen = tags.T @ np.eye(4)[histories.last_sites(NETWORK)]
    rng = np.random.default_rng(1)
    season = fit_branch_occupancy(NETWORK, histories, rng)
    escapement = np.tile(FISH.sum(axis=0), (DRAWS, 1))
    fit = fit_first_branch(NETWORK, season, 0, last_seen, escapement, rng)
    assert fit.diagnostics.converged
    assert fit.first_sites.tolist() == [1, 3]
    assert fit.borrowed_share == pytest.approx(FISH[:, trap_rate == 0].sum() / FISH.sum())
    for stopping in fit.share_stopping.values():
        np.testing.assert_allclose(stopping.sum(axis=1), 1)
    return {
        method: np.median(stopping @ NETWORK.leads_to[[1, 3]].T, axis=0)
        for method, stopping in fit.share_stopping.items()
    }


def test_a_doubled_trap_rate_misleads_only_a_constant_first_branch():
    shares = entering_shares(np.repeat([0.1, 0.2], 5))
    assert shares["weekly_nested"] == pytest.approx(ENTERING, rel=0.01)
    assert shares["weekly_log_odds"] == pytest.approx(ENTERING, rel=0.01)
    assert shares["constant"][0] < 0.8 * ENTERING < 1.2 * ENTERING < shares["constant"][1]


def test_nesting_loses_no_fish_where_the_stocks_change_over_behind_a_shut_trap():
    shares = entering_shares(np.repeat([0.1, 0, 0.2], [4, 2, 4]))
    assert shares["weekly_nested"] == pytest.approx(ENTERING, rel=0.02)
    assert (shares["weekly_log_odds"] < 0.97 * ENTERING).all()
