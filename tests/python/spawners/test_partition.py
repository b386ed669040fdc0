import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from fishway.estimators.estimate import DRAWS
from fishway.estimators.spawners.partition import BioSamples, OtherReturns, partition_spawners

MANY = 10**7


def split(by_clip, aged, *, removed=(0, 0, 0), harvest=0.0, rate=0.9, prior=(1.0, 1.0)):
    aged = np.array(aged)
    return partition_spawners(
        np.full(DRAWS, 1000.0),
        BioSamples(np.array(by_clip), aged, np.tile(prior, (3, 1))),
        OtherReturns(np.full(DRAWS, harvest), np.zeros(DRAWS), np.array(removed), 0 * aged),
        np.full((DRAWS, 2, 2), rate),
        np.random.default_rng(1),
    )


@pytest.mark.parametrize(
    ("others", "hatchery"),
    [
        ({}, 450 / 0.9),
        ({"removed": (1800, 0, 0)}, 450 + 2250 / 9),
        ({"harvest": 90.0}, 450 + 540 / 9),
        ({"removed": (1800, 0, 550)}, 450 + 2250 / 9 / 2),
        ({"removed": (90_000, 0, 0)}, 1000),
        ({"rate": 1.0}, 450),
    ],
    ids=["none", "weir", "harvest", "broodstock too", "more than the unclipped", "all clipped"],
)
def test_mass_mark_correction_by_hand(others, hatchery):
    parts = split([45 * MANY, 0, 55 * MANY], [[MANY, MANY]] * 3, **others)
    assert parts.hatchery.sum(axis=(1, 2)).mean() == pytest.approx(hatchery, rel=1e-3)


def test_a_zero_prior_weight_removes_an_age_and_no_ventral_clips_mean_none():
    parts = split([20, 0, 20], [[5, 0]] * 3, prior=(1.0, 0.0))
    assert not parts.wild[:, 1].any()
    assert not parts.hatchery[:, 1].any()


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    arrays(int, 3, elements=st.integers(0, 300)),
    arrays(int, (3, 2), elements=st.integers(0, 50)),
    arrays(int, 3, elements=st.integers(0, 5000)),
    st.floats(0.3, 1),
)
def test_parts_add_to_the_total_in_every_draw(by_clip, aged, removed, rate):
    parts = split(by_clip, aged, removed=removed, rate=rate, prior=(0.1, 0.1))
    assert min(parts.hatchery.min(), parts.wild.min()) >= 0
    np.testing.assert_allclose(parts.hatchery.sum(axis=(1, 2)) + parts.wild.sum(axis=1), 1000)
