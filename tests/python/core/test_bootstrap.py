import numpy as np
import pytest
from scipy import stats

from fishway.estimators import bootstrap
from fishway.estimators.estimate import DRAWS, Status

LENGTHS = np.array([1.0, 2.0, 5.0, 30.0])
COUNTS = np.array([20, 12, 6, 2])


def mean_length(counts):
    return counts @ LENGTHS / counts.sum(axis=-1)


def test_replicates_keep_the_number_of_fish_and_have_the_variance_of_a_mean():
    counts = bootstrap.resample_counts(COUNTS, np.random.default_rng(1), 20_000)
    assert (counts.sum(axis=1) == 40).all()
    assert mean_length(counts).var() == pytest.approx(np.repeat(LENGTHS, COUNTS).var() / 40, 0.03)


def test_weights_change_the_chance_of_being_drawn():
    counts = bootstrap.resample_counts([50, 50], np.random.default_rng(1), weights=[3, 1])
    assert counts.mean(axis=0) == pytest.approx([75, 25], abs=0.3)
    assert bootstrap.weighted_counts([50, 50], [3, 1]) == pytest.approx([75, 25])


@pytest.mark.parametrize(
    ("counts", "weights"), [([1, -1], None), ([1, np.nan], None), ([1, 1], [0, 0]), ([1], [-1])]
)
def test_impossible_counts_and_weights_are_refused(counts, weights):
    with pytest.raises(ValueError, match="must be"):
        bootstrap.resample_counts(counts, np.random.default_rng(1), weights=weights)


def test_bca_limits_match_scipy_on_the_same_replicates():
    fish = np.repeat(LENGTHS, COUNTS)
    reference = stats.bootstrap((fish,), np.mean, confidence_level=0.9, rng=1)
    acceleration = bootstrap.acceleration_from(mean_length(COUNTS - np.eye(len(COUNTS))), COUNTS)
    limits = bootstrap.bca_limits(reference.bootstrap_distribution, fish.mean(), acceleration, 0.9)
    assert limits == pytest.approx(tuple(reference.confidence_interval))


def test_a_limit_among_unbounded_replicates_is_absent():
    replicates = np.r_[np.linspace(1, 2, 900), np.full(100, np.inf)]
    ratio = bootstrap.estimate_from_replicates("ratio", 1.5, replicates, level=0.9)
    assert ratio.lower == pytest.approx(1.055, abs=0.002)
    assert (ratio.upper, ratio.se, ratio.status) == (None, None, Status.WEAK)


@pytest.mark.parametrize(("lost", "status"), [(4, Status.OK), (400, Status.WEAK)])
def test_undefined_replicates_are_counted_and_the_rest_stay_aligned(lost, status):
    replicates = np.r_[np.full(lost, np.nan), np.linspace(0, 1, DRAWS - lost)]
    share = bootstrap.estimate_from_replicates("share", 0.5, replicates)
    assert share.status == status
    assert f"{lost} of {DRAWS}" in share.status_note
    assert np.isfinite(share.draws).all()
    assert (share.draws[lost:] == replicates[lost:]).all()


def test_an_undefined_point_is_not_estimable_and_a_constant_is_weak():
    assert bootstrap.estimate_from_replicates("x", np.nan, np.ones(9)).status == "not_estimable"
    assert bootstrap.estimate_from_replicates("x", 1.0, np.ones(9)).status == "weak"
