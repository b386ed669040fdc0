import numpy as np
import pytest

from fishway.estimators.dam.run_reconstruction import (
    UNKNOWN,
    Group,
    TagHistories,
    TrapSample,
    pool_weeks,
    reconstruct_run,
)
from fishway.estimators.estimate import Status
from fishway.simulate.dam.season import Dam, Stock, run_season
from fishway.simulate.dam.weekly import dam_weeks, ladder_histories, trap_groups


def histories(*rows):
    return TagHistories(*np.array(rows, dtype=float).reshape(-1, 5).T)


def sample(*rows):
    week, origin, stock, age, fish = zip(*rows, strict=True)
    return TrapSample(np.array(week), list(origin), list(stock), list(age), np.array(fish, float))


SAMPLE = sample(
    (0, "wild", UNKNOWN, "4", 30),
    (0, "hatchery", "A", "3", 10),
    (0, "hatchery", "A", UNKNOWN, 20),
    (0, "hatchery", "B", "4", 10),
    (0, "hatchery", UNKNOWN, UNKNOWN, 30),
    (1, "wild", UNKNOWN, "3", 50),
)


def test_a_reconstruction_by_hand():
    # 110 ascents, 100 of them by day, by 100 fish of which 5 fell back: 0.95 fish for each counted.
    tags = histories((1, 0, 0, 0, 75), (0, 1, 0, 0, 10), (2, 0, 1, 0, 10), (1, 0, 0, 1, 5))
    run = reconstruct_run(np.array([1000.0, 200.0]), tags, SAMPLE, np.random.default_rng(1))
    expected = {
        Group(): 1200,
        Group("wild"): 500,
        Group("wild", age="3"): 200,
        Group("hatchery", "A"): 525,
        Group("hatchery", "A", "3"): 525,
        Group(age="4"): 475,
    }
    for group, counted in expected.items():
        assert run.fish[group].estimate == pytest.approx(0.95 * counted)
    assert run.rates["fallback_rate"].estimate == pytest.approx(0.05)
    np.testing.assert_allclose(
        run.fish[Group("wild")].draws + run.fish[Group("hatchery")].draws, run.fish[Group()].draws
    )


def test_without_tags_the_error_is_that_of_the_trap_sample():
    run = reconstruct_run(np.array([1000.0, 200.0]), histories(), SAMPLE, np.random.default_rng(1))
    assert run.fish[Group("wild")].se == pytest.approx(1000 * np.sqrt(0.3 * 0.7 / 100), rel=0.04)
    assert run.rates["night_passage_rate"].status == Status.NOT_ESTIMABLE


def test_tags_that_all_passed_at_night_give_no_figure():
    tags = histories((0, 1, 0, 0, 2))
    run = reconstruct_run(np.array([1000.0, 200.0]), tags, SAMPLE, np.random.default_rng(1))
    assert {estimate.status for estimate in run.fish.values()} == {Status.NOT_ESTIMABLE}


def test_thin_weeks_are_pooled():
    assert pool_weeks(np.array([0, 5, 20, 30, 0, 25, 3]), 20).tolist() == [0, 0, 0, 1, 2, 2, 2]
    assert pool_weeks(np.array([1, 2]), 20).tolist() == [0, 0]


def test_intervals_cover_simulated_truth():
    stocks = [Stock("wild", 3000, 40, 10), Stock("A", 6000, 28, 10, origin="hatchery")]
    dam = Dam(np.repeat([0.08, 0.2], 35), fallback_rate=0.06, window_error=0)
    rng = np.random.default_rng(1)
    covered, errors = [], []
    for _ in range(30):
        season = run_season(stocks, dam, rng)
        tags, trapped = ladder_histories(season), trap_groups(season)
        run = reconstruct_run(
            dam_weeks(season).window_count.to_numpy(),
            TagHistories(**{name: tags[name].to_numpy(float) for name in tags}),
            TrapSample(**{name: trapped[name].to_numpy() for name in trapped}),
            rng,
        )
        for (origin, age), truth in (
            season.fish.query("~fell_back").value_counts(["origin", "age"]).items()
        ):
            estimate = run.fish[Group(origin, age=str(age))]
            covered.append(estimate.lower < truth < estimate.upper)
            errors.append(estimate.estimate / truth - 1)
    assert np.mean(covered) > 0.9
    assert abs(np.mean(errors)) < 0.02
