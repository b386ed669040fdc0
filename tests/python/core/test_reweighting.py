import numpy as np
import pytest
from scipy import stats

from fishway.estimators.estimate import Status
from fishway.estimators.reweighting import reweighted

DRAWS = np.random.default_rng(1).permutation(stats.beta.ppf((np.arange(4000) + 0.5) / 4000, 6, 95))


def test_reweighted_draws_give_the_conjugate_posterior_of_the_other_prior():
    found = reweighted("other", DRAWS, -np.log(DRAWS))
    expected = stats.beta.ppf([0.025, 0.5, 0.975], 5, 95)
    assert [found.lower, found.estimate, found.upper] == pytest.approx(expected, rel=0.01)
    assert found.status is Status.OK


def test_a_prior_far_from_the_draws_is_weak():
    assert reweighted("other", DRAWS, 20 * np.log(DRAWS)).status is Status.WEAK
