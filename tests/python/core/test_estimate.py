import numpy as np
import pytest

from fishway.estimators.diagnostics import diagnose
from fishway.estimators.estimate import Estimate, Status
from fishway.estimators.randomness import generator_for


def test_draws_are_summarised_by_median_and_equal_tails():
    found = Estimate.from_draws("m", np.arange(101.0), level=0.9)
    assert (found.estimate, found.lower, found.upper) == pytest.approx((50, 5, 95))


def test_draws_that_are_not_finite_are_refused():
    with pytest.raises(ValueError, match="not finite"):
        Estimate.from_draws("m", np.array([1.0, np.inf]))


def test_marking_keeps_the_worse_standing_and_both_notes():
    found = Estimate("m", 1.0).marked(Status.WEAK, "Few tags.").marked(Status.MINIMUM, "A weir.")
    assert (found.status, found.status_note) == (Status.WEAK, "Few tags. A weir.")


def test_a_stream_depends_only_on_its_names():
    assert generator_for("a", 1).random() == generator_for("a", 1).random()
    assert generator_for("a", 1).random() != generator_for("a1").random()


def test_chains_that_disagree_are_not_converged():
    chains = generator_for("chains").normal(size=(4, 1000, 2))
    assert diagnose(chains).converged
    chains[0, :, 1] += 1
    assert diagnose(chains).judge(Estimate("m", 1.0)).status == Status.NOT_CONVERGED
