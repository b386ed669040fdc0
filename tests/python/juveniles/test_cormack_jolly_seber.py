import numpy as np
import pandas as pd
import pytest
from reference import shared
from scipy.optimize import minimize

from fishway.estimators.juveniles import cormack_jolly_seber as cjs
from fishway.estimators.juveniles.cjs_goodness_of_fit import goodness_of_fit, history_effect
from fishway.estimators.juveniles.release_survival import estimate_survival, with_draws
from fishway.simulate.juveniles.migration import migrate


def m_array_of(histories):
    return cjs.m_array(*np.unique(histories, axis=0, return_counts=True))


def per_animal_log_likelihood(parameters, histories):
    """Each animal's chance of its own history, carried forward as alive or dead."""
    reaches = histories.shape[1] - 1
    survival, detection = parameters[:reaches], [*parameters[reaches:], 1.0]
    total = 0.0
    for history, animals in zip(*np.unique(histories, axis=0, return_counts=True), strict=True):
        alive, dead = 1.0, 0.0
        for reach in range(np.flatnonzero(history)[0], reaches):
            alive, dead = alive * survival[reach], dead + alive * (1 - survival[reach])
            if history[reach + 1]:
                alive, dead = alive * detection[reach], 0.0
            else:
                alive *= 1 - detection[reach]
            if history[reach + 1] == 2:
                break
        total += animals * np.log(max(alive + dead, 1e-300))
    return total


def per_animal_fit(histories, constraints=()):
    size = 2 * histories.shape[1] - 3
    return minimize(
        lambda parameters: -per_animal_log_likelihood(parameters, histories),
        np.full(size, 0.6),
        method="SLSQP",
        bounds=[(1e-6, 1)] * size,
        constraints=constraints,
        options={"ftol": 1e-12, "maxiter": 300},
    )


def test_three_occasions_worked_by_hand():
    # 40 seen at the dam, 10 of them barged; 15 of the other 30 seen below, as are 10 missed.
    fit = cjs.closed_form([[40, 10, 50], [0, 15, 15]])
    assert fit.survival == pytest.approx([(40 + 10 * 30 / 15) / 100])
    assert fit.detection == pytest.approx([40 / 60])
    assert fit.last_product == pytest.approx(0.5)


def test_a_removed_fish_is_detected_but_not_released():
    counts = cjs.m_array([[1, 2, 1], [1, 1, 1], [1, 0, 1], [1, 0, 0], [0, 1, 0]], [1, 2, 4, 8, 16])
    assert counts.tolist() == [[3, 4, 8], [0, 2, 16]]


def test_dippers_match_a_per_animal_likelihood():
    birds = pd.read_csv(shared("field_data/jolly_seber_benchmarks/dipper_histories.csv"), dtype=str)
    histories = np.array([list(map(int, history)) for history in birds.history])
    fit, independent = cjs.bounded(m_array_of(histories)), per_animal_fit(histories)
    assert fit.parameters == pytest.approx(independent.x, abs=1e-5)
    assert fit.data.log_likelihood(fit.shares) == pytest.approx(-independent.fun, abs=1e-6)


@pytest.mark.parametrize("seed", range(6))
def test_the_bounded_fit_is_at_least_as_likely_as_a_general_optimisers(seed):
    generator = np.random.default_rng(seed)
    histories = migrate(generator, 150, [0.8, 1, 0.99, 0.97, 0.9], 0.25, removal=0.2)
    fit = cjs.bounded(m_array_of(histories))
    assert fit.converged
    assert fit.parameters.max() <= 1
    reached = per_animal_log_likelihood(fit.parameters, histories)
    assert reached >= -per_animal_fit(histories).fun - 1e-6


def test_estimates_and_standard_errors_match_repeated_studies():
    generator = np.random.default_rng(1)
    studies = [
        m_array_of(migrate(generator, 1500, [0.8, 0.7, 0.75, 0.9], 0.5, removal=0.3))
        for _ in range(300)
    ]
    fit = cjs.bounded(studies)
    assert fit.survival.mean(axis=0) == pytest.approx([0.8, 0.7, 0.75], abs=0.012)
    assert fit.se_between(0, 2).mean() == pytest.approx(fit.survival_between(0, 2).std(), rel=0.1)
    assert fit.covariance().mean(axis=0)[0, 1] == pytest.approx(np.cov(fit.survival.T)[0, 1], 0.25)
    assert cjs.bounded(studies[7]).survival == pytest.approx(fit.survival[7])
    assert np.mean([goodness_of_fit(study).c_hat for study in studies]) == pytest.approx(1, 0.15)


@pytest.mark.parametrize("fit", [cjs.closed_form, cjs.bounded])
def test_survival_is_known_across_a_silent_site_but_not_to_it(fit):
    histories = migrate(np.random.default_rng(2), 3000, [0.8, 0.9, 0.7, 0.9], [0.5, 0, 0.5, 0.5])
    whole, without = fit(m_array_of(histories)), fit(m_array_of(np.delete(histories, 2, axis=1)))
    assert np.isnan(whole.survival[1:]).all()
    assert whole.survival_between(0, 3) == pytest.approx(without.survival_between(0, 2), abs=1e-5)
    assert whole.se_between(0, 3) == pytest.approx(without.se_between(0, 2), abs=1e-5)


@pytest.mark.parametrize("fit", [cjs.closed_form, cjs.bounded])
@pytest.mark.parametrize(
    "counts", [[[0, 0, 0], [0, 0, 0]], [[0, 0, 9], [0, 0, 0]], [[5, 0, 9], [0, 0, 5]]]
)
def test_survival_is_unknown_when_no_fish_is_seen_below(fit, counts):
    assert np.isnan(fit(counts).survival).all()


def test_a_malformed_m_array_is_refused():
    with pytest.raises(ValueError, match="one more column"):
        cjs.closed_form([[1, 2], [0, 1]])
    with pytest.raises(ValueError, match="after their release"):
        cjs.closed_form([[1, 2, 3], [1, 1, 1]])


def test_a_mixture_of_bold_and_shy_fish_fails_the_tests_of_fit():
    generator = np.random.default_rng(3)
    mixed = np.vstack([migrate(generator, 3000, [0.9] * 5, seen) for seen in (0.15, 0.8)])
    assert goodness_of_fit(m_array_of(mixed)).p_value < 1e-3
    assert history_effect(*np.unique(mixed, axis=0, return_counts=True)).p_value < 1e-3
    assert estimate_survival(m_array_of(mixed)).variance_inflation > 2


@pytest.mark.parametrize(("seed", "fish"), [(0, 80), (1, 300), (2, 600)])
def test_profile_limits_lie_where_a_per_animal_deviance_reaches_its_cut_off(seed, fish):
    histories = migrate(np.random.default_rng(seed), fish, [0.7, 0.98, 0.7, 0.9], 0.4, 0.1)
    result, best = estimate_survival(m_array_of(histories)), per_animal_fit(histories).fun
    for figure, factors in [
        (result.reaches[1], [1]),
        (result.cumulative[2], [0, 1, 2]),
        (result.detection[0], [4]),
    ]:
        for limit in (figure.lower, figure.upper):
            held = {"type": "eq", "fun": lambda x, at=limit, of=factors: x[of].prod() - at}
            deviance = 2 * (per_animal_fit(histories, held).fun - best) / result.variance_inflation
            assert deviance < 3.85 if limit == 1 else deviance == pytest.approx(3.841, abs=0.01)


def test_survival_above_one_is_held_at_its_bound_and_weak():
    counts = [[40, 40, 20], [0, 10, 30]]
    assert cjs.closed_form(counts).survival == pytest.approx([2.0])
    result = estimate_survival(counts)
    assert (result.reaches[0].estimate, result.reaches[0].upper) == (1, 1)
    assert result.reaches[0].status == result.cumulative[0].status == "weak"
    assert result.last_product.status == "minimum"


def test_draws_of_survival_reproduce_its_interval():
    survival = estimate_survival([[40, 10, 150], [0, 15, 15]]).cumulative[0]
    draws = with_draws(survival, np.random.default_rng(0)).draws
    expected = [survival.lower, survival.estimate, survival.upper]
    assert np.quantile(draws, [0.025, 0.5, 0.975]) == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("seed", range(25))
def test_a_thin_release_gives_ordered_probabilities_or_says_why_not(seed):
    generator = np.random.default_rng(seed)
    sites = generator.integers(1, 7)
    histories = migrate(
        generator,
        generator.integers(1, 40),
        generator.uniform(0.6, 1, sites),
        generator.choice([0, 0.2, 0.5, 1], sites),
        generator.choice([0, 0, 0.5, 1], sites),
    )
    result = estimate_survival(m_array_of(histories))
    for figure in [*result.reaches, *result.cumulative, *result.detection, result.last_product]:
        if figure.estimate is None:
            assert figure.status == "not_estimable"
        else:
            assert 0 <= figure.lower <= figure.estimate <= figure.upper <= 1
            assert figure.lower < figure.upper


def test_a_site_that_missed_the_one_fish_known_to_pass_may_still_detect_most():
    histories = [[1, 2, 0, 0], [1, 0, 0, 1], [1, 0, 0, 0]]
    silent = estimate_survival(cjs.m_array(histories, [1, 1, 2])).detection[1]
    assert (silent.estimate, silent.status) == (0, "weak")
    assert silent.upper == pytest.approx(1 - np.exp(-3.841 / 2), abs=1e-3)
