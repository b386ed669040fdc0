import numpy as np
import pandas as pd
import pytest
from reference import shared
from scipy import stats

from fishway.estimators.estimate import Status
from fishway.estimators.spawners import darroch as d
from fishway.estimators.spawners.lincoln_petersen import lincoln_petersen
from fishway.estimators.spawners.selectivity import rank_recovery_models, selective_traits
from fishway.estimators.spawners.smoothed_darroch import smoothed_darroch


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.mark.parametrize("prior", ["uniform_abundance", "uniform_share"])
@pytest.mark.parametrize("with_replacement", [False, True])
@pytest.mark.parametrize("counts", [(72, 468, 19), (30, 12, 11), (900, 400, 150)])
def test_lincoln_petersen_matches_enumeration(counts, with_replacement, prior, rng):
    marked, captured, recaptured = counts
    sizes = np.arange(marked, 5 * marked * captured // recaptured)
    if with_replacement:
        p = np.linspace(0.001, 0.999, 500)[:, None]
        weights = stats.binom.pmf(recaptured, captured, p) * stats.binom.pmf(marked, sizes, p)
        weights = weights.sum(axis=0)
    else:
        weights = np.nan_to_num(stats.hypergeom.pmf(recaptured, sizes, marked, captured))
    if prior == "uniform_share":
        weights *= marked / (sizes - 0.5) - marked / (sizes + 0.5)
        weights *= sizes if with_replacement else 1
    draws = lincoln_petersen(*counts, rng, with_replacement=with_replacement, prior=prior).draws
    drawn = np.searchsorted(np.sort(draws), sizes, side="right") / len(draws)
    assert np.abs(drawn - weights.cumsum() / weights.sum()).max() < 0.025


def test_lincoln_petersen_intervals_cover_simulated_populations(rng):
    recaptures = rng.hypergeometric(200, 800, 150, size=300)
    fits = [lincoln_petersen(200, 150, recaptured, rng) for recaptured in recaptures]
    assert 0.92 <= np.mean([fit.lower <= 1000 <= fit.upper for fit in fits]) <= 0.98


def test_under_the_uniform_share_prior_the_binomial_share_is_conjugate(rng):
    fit = lincoln_petersen(5000, 60, 8, rng, with_replacement=True, prior="uniform_share")
    assert 5000 / fit.estimate == pytest.approx(stats.beta.median(8 + 1, 52 + 1), rel=0.02)


def test_few_recaptures_get_a_status(rng):
    assert lincoln_petersen(50, 40, 0, rng).status == Status.NOT_ESTIMABLE
    assert lincoln_petersen(50, 40, 1, rng).status == Status.WEAK
    with pytest.raises(ValueError, match="6 recaptures of 5 marks"):
        lincoln_petersen(5, 40, 6, rng)


def test_darroch_by_hand(rng):
    # theta = [[.2, .05], [0, .5]] gives rho = [4.5, 2].
    table = d.RecoveryTable(
        np.array([200, 100]), np.array([[40, 10], [0, 50]]), np.array([90, 300])
    )
    assert d.unmarked_abundance(table)[0] == pytest.approx(4.5 * 90 + 2 * 300)
    # A hundred times the fish leave nothing to the smoothing.
    large = d.RecoveryTable(100 * table.released, 100 * table.recovered, 100 * table.unmarked)
    smoothed = smoothed_darroch(large, rng)
    assert smoothed.estimate == pytest.approx(100 * (300 + 1005), rel=1e-4)
    assert smoothed.se == pytest.approx(np.sqrt(d.unmarked_abundance(large)[1]), rel=0.05)


def uneven_study(rng):
    """9,000 fish, tagged and recovered at rates that both change through the season."""
    run = np.array([3000, 3000, 3000])
    marks = rng.binomial(run, [0.5, 0.25, 0.1])
    theta = np.array([[0.7, 0.3, 0], [0.1, 0.7, 0.2], [0, 0.2, 0.8]]) * [0.45, 0.3, 0.15]
    chances = np.column_stack([theta, 1 - theta.sum(axis=1)])
    unmarked = rng.multinomial(run - marks, chances)[:, :-1].sum(axis=0)
    return d.RecoveryTable(marks, rng.multinomial(marks, chances)[:, :-1], unmarked)


@pytest.mark.parametrize("method", [d.darroch, smoothed_darroch])
def test_darroch_covers_the_truth_where_pooling_is_biased(method, rng):
    tables = [uneven_study(rng) for _ in range(300)]
    fits = [method(table, rng) for table in tables]
    estimates = [fit.estimate for fit in fits]
    assert np.mean(estimates) == pytest.approx(9000, rel=0.02)
    assert np.mean([fit.se for fit in fits]) == pytest.approx(np.std(estimates), rel=0.15)
    assert np.mean([fit.lower <= 9000 <= fit.upper for fit in fits]) > 0.92
    table = tables[0]
    assert table.released.sum() * (1 + table.unmarked.sum() / table.recovered.sum()) < 8200
    assert d.complete_mixing(table).p_value < 0.001
    assert d.equal_proportions(table).p_value < 0.001


def test_darroch_pools_the_harrison_table_to_a_possible_solution(rng):
    counts = pd.read_csv(shared("field_data/harrison_stratified_petersen/counts.csv"))
    cells = counts.dropna().pivot(index="release_week", columns="recovery_area", values="fish")
    table = d.RecoveryTable(
        counts.groupby("release_week").fish.sum().to_numpy(),
        cells.to_numpy(),
        counts[counts.release_week.isna()].fish.to_numpy(),
    )
    fit = d.darroch(table, rng)
    assert fit.lower < 2503 * (212 + 5753) / 212 < fit.upper


def test_strata_that_cannot_be_told_apart_give_no_darroch_estimate(rng):
    table = d.RecoveryTable(
        np.array([200, 200]), np.array([[20, 21], [21, 20]]), np.array([50, 90])
    )
    assert d.darroch(table, rng).status == Status.NOT_ESTIMABLE
    assert smoothed_darroch(table, rng).estimate == pytest.approx(400 * (1 + 140 / 82), rel=0.05)
    unmarked_only = d.RecoveryTable(table.released, 0 * table.recovered, table.unmarked)
    assert smoothed_darroch(unmarked_only, rng).status == Status.NOT_ESTIMABLE


def test_homogeneity_by_hand_and_with_nothing_to_compare():
    test = d.homogeneity(np.array([10, 30]), np.array([40, 20]))
    assert (test.chi_square, test.degrees_of_freedom) == (pytest.approx(50 / 3), 1)
    assert d.homogeneity(np.array([1, 0, 1]), np.array([40, 20, 9])) is None
    assert d.homogeneity(np.array([0, 0]), np.array([40, 20])) is None


def test_selectivity_aicc_by_hand():
    is_female = np.repeat([1.0, 0.0], 100)
    recovered = np.concatenate([np.arange(100) < 50, np.arange(100) < 20])
    best, null = rank_recovery_models(recovered, {"sex": is_female})
    entropy = stats.bernoulli.entropy
    assert null.aicc == pytest.approx(400 * entropy(0.35) + 2 + 4 / 198)
    assert best.aicc == pytest.approx(200 * (entropy(0.5) + entropy(0.2)) + 4 + 12 / 197)
    assert selective_traits([best, null]) == ("sex",)


def test_selectivity_finds_the_trait_that_matters_and_skips_an_unrecorded_one(rng):
    size, sex = rng.normal(800, 80, 2000), rng.integers(2, size=2000).astype(float)
    traits = {"size": size, "sex": sex, "origin": np.full(2000, np.nan)}
    by_size = rank_recovery_models(rng.random(2000) < (size - 400) / 1000, traits)
    assert len(by_size) == 4
    assert "size" in selective_traits(by_size)
    assert selective_traits(rank_recovery_models(np.arange(2000) % 3 == 0, traits)) == ()
    assert rank_recovery_models(np.zeros(2000, dtype=bool), traits) == []
