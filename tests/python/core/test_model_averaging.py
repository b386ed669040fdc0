import numpy as np
import pytest

from fishway.estimators.model_averaging import aicc, akaike_weights, average_terms


def test_aicc_by_hand():
    assert aicc(-10, 3, 10) == pytest.approx(20 + 6 + 24 / 6)
    assert aicc(-10, 3, 4) == np.inf


def test_a_model_that_could_not_be_fitted_has_no_weight():
    weights = akaike_weights([5000, 5000 + 2 * np.log(3), np.inf, np.nan])
    assert weights == pytest.approx([0.75, 0.25, 0, 0])
    with pytest.raises(ValueError, match="no candidate"):
        akaike_weights([np.inf])


def test_an_absent_term_counts_as_zero_and_widens_the_error():
    flow = average_terms([0.75, 0.25], [{"flow": (4.0, 2.0)}, {}])["flow"]
    assert (flow.coefficient, flow.importance) == (3, 0.75)
    assert flow.se**2 == pytest.approx(0.75 * (4 + 1) + 0.25 * 9)
