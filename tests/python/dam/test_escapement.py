import numpy as np
import pytest

from fishway.estimators.dam.passage import fit_passage
from fishway.estimators.dam.weekly_shares import fit_weekly_shares
from fishway.fits.dam.escapement import fit_weeks, passage_counts
from fishway.simulate.dam.season import Dam, Stock, run_season
from fishway.simulate.dam.weekly import dam_weeks

STOCKS = [
    Stock("early", 9000, 30),
    Stock("late", 9000, 75),
    Stock("hatchery", 20000, 45, 20, origin="hatchery"),
]
# The rate doubles in mid-season, and the trap is shut for the fourth and fifth weeks.
TRAP_RATE = np.repeat([0.1, 0.1, 0.1, 0, 0, 0.1, 0.1, 0.1, *[0.2] * 8], 7)


def holds(draws, truth):
    lower, upper = np.quantile(draws, [0.005, 0.995])
    return lower < truth < upper


@pytest.fixture(scope="module")
def season():
    return run_season(STOCKS, Dam(TRAP_RATE), np.random.default_rng(1))


@pytest.fixture(scope="module")
def escapement(season):
    return fit_weeks(dam_weeks(season), np.random.default_rng(1))


def test_simulated_totals_are_recovered(season, escapement):
    assert escapement.diagnostics.converged
    for origin, truth in season.fish.origin.value_counts().items():
        assert holds(escapement.unique_fish(origin).sum(axis=1), truth)
    night = (escapement.ascents * escapement.night_rate).sum(axis=1)
    assert holds(night, season.ascents.is_night.sum())
    reascents = (escapement.ascents * escapement.reascension_rate).sum(axis=1)
    assert holds(reascents, (season.ascents.ascent > 1).sum())
    assert not escapement.unique_fish("hatchery_no_clip").any()


def test_the_trap_stands_in_for_a_shut_window(season):
    weeks = dam_weeks(season)
    weeks.loc[[6, 7], ["window_coverage", "window_count"]] = 0, np.nan
    ascents = fit_passage(passage_counts(weeks), np.random.default_rng(1)).ascents[:, 6:8]
    assert holds(ascents.sum(axis=1), season.ascents.day.between(42, 55).sum())
    assert ascents.sum(axis=1).std() < 0.2 * ascents.sum(axis=1).mean()


def test_with_no_trap_and_no_tags_the_window_count_stands(season):
    weeks = dam_weeks(season)
    weeks[[name for name in weeks if not name.startswith(("window", "is_"))]] = 0
    fit = fit_weeks(weeks, np.random.default_rng(1))
    assert fit.diagnostics.converged
    assert fit.origin_shares == {}
    assert fit.unique_fish().sum(axis=1).mean() == pytest.approx(weeks.window_count.sum(), rel=0.01)


def test_one_week_of_shares_has_the_posterior_of_a_binomial():
    shares = fit_weekly_shares(np.array([[70.0, 30.0]]), np.random.default_rng(1)).shares[:, 0, 1]
    assert shares.mean() == pytest.approx(0.3, abs=0.004)
    assert shares.std() == pytest.approx(np.sqrt(0.3 * 0.7 / 101), rel=0.06)


def test_impossible_counts_are_refused(season):
    weeks = dam_weeks(season)
    with pytest.raises(ValueError, match="day tags"):
        fit_weeks(weeks.assign(day_tags=weeks.ladder_tags + 1), np.random.default_rng(1))
    with pytest.raises(ValueError, match="no week"):
        fit_weeks(weeks.assign(window_coverage=0, rate_trapped=0), np.random.default_rng(1))
