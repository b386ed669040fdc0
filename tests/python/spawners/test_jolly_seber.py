import numpy as np
import pandas as pd
import pytest
from gradients import assert_gradient_matches, assert_same_density
from reference import shared
from scipy import special, stats

from fishway.estimators.estimate import Status
from fishway.estimators.spawners import jolly_seber as js
from fishway.estimators.spawners import jolly_seber_density as density
from fishway.estimators.spawners.carcass_periods import CarcassPeriods, pool_thin_periods
from fishway.simulate.spawners import surveys
from fishway.simulate.spawners.fish import WEEKLY_PERSISTENCE, Run, make_fish, on_the_grounds

STATISTICS = ["caught", "marked", "released", "recaptured_later", "missed"]
SIX = {
    "caught": [20, 45, 80, 60, 30, 9],
    "marked": [0, 5, 14, 22, 15, 4],
    "released": [18, 35, 50, 30, 12, 0],
    "recaptured_later": [7, 16, 22, 12, 3, 0],
    "missed": [0, 2, 4, 4, 1, 0],
}


def periods_of(columns):
    return CarcassPeriods(*(np.array(columns[name]) for name in STATISTICS))


def tally(seen, put_back):
    """The statistics of a carcass-by-survey table of sightings."""
    before = (seen.cumsum(axis=1) - seen) > 0
    after = (seen[:, ::-1].cumsum(axis=1)[:, ::-1] - seen) > 0
    parts = (seen, seen & before, put_back, seen & after, before & after & ~seen)
    return CarcassPeriods(*(part.sum(axis=0) for part in parts))


def start_of(periods, model):
    data = js.density_arguments(periods, model)
    return data, np.concatenate([np.zeros(data[1].max() + 1), np.log(periods.unmarked + 0.5)])


@pytest.mark.parametrize("model", js.MODELS)
def test_gradient(model):
    (counts, slots, _), start = start_of(periods_of(SIX), model)
    near_the_prior_limit = (counts, slots, 500.0)
    assert_gradient_matches(density.log_density, near_the_prior_limit, start)


@pytest.mark.parametrize("model", js.MODELS)
def test_density_is_the_published_likelihood_with_abundance_summed_out(model):
    periods = periods_of(SIX)
    data, start = start_of(periods, model)
    slots, handled = data[1], periods.unmarked.sum()

    def plain(position):
        capture, persistence, entries = js.rates_at(position[None], slots)
        catch, seen_again, seen_now = (x[0] for x in js.expectations(capture, persistence, entries))
        rates, total = special.expit(position[: slots.max() + 1]), entries.sum()
        sizes = np.arange(handled, 20 * handled)
        first_captures = stats.multinomial.logpmf(
            periods.unmarked, handled, catch / catch.sum()
        ) + special.logsumexp(
            stats.binom.logpmf(handled, sizes, catch.sum() / total)
            + stats.poisson.logpmf(sizes, total)
        )
        return (
            first_captures
            + stats.binom.logpmf(periods.recaptured_later, periods.released, seen_again).sum()
            + stats.binom.logpmf(periods.marked, periods.marked + periods.missed, seen_now).sum()
            + (stats.beta.logpdf(rates, 0.5, 0.5) + np.log(rates * (1 - rates))).sum()
            + np.log(entries).sum()
            - (len(periods) - 1) * np.log(total)
        )

    assert_same_density(density.unfolded_log_density, data, plain, start)


@pytest.mark.parametrize("model", ["stt", "tst", "ttt"])
def test_folding_only_changes_the_coordinates(model):
    data, start = start_of(periods_of(SIX), model)

    def by_change_of_variables(position):
        nudges = 1e-5 * np.eye(len(position))
        ahead, behind = (density.unfold(position + d, data[1]) for d in (nudges, -nudges))
        volume = np.linalg.slogdet((ahead - behind) / 2e-5)[1]
        unfolded = density.unfold(position[None], data[1])[0]
        return density.unfolded_log_density(unfolded, *data)[0] + volume

    assert_same_density(density.log_density, data, by_change_of_variables, start)


def test_simulated_carcasses_are_recovered_despite_losses_on_capture():
    rng = np.random.default_rng(3)
    fish = make_fish(Run(6000), rng)
    handled = surveys.carcass_handlings(fish, rng)
    seen = pd.crosstab(handled.index, handled.day).to_numpy() > 0
    put_back = pd.crosstab(handled.index, handled.day, handled.released, aggfunc="sum").to_numpy()
    fit = js.fit_jolly_seber(pool_thin_periods(tally(seen, put_back > 0), 1)[0], "sst", rng)
    assert fit.abundance.lower < len(on_the_grounds(fish)) < fit.abundance.upper
    assert fit.abundance.status == Status.OK
    assert fit.capture.mean() == pytest.approx(surveys.CARCASSES_FOUND, abs=0.04)
    assert fit.persistence.mean() == pytest.approx(WEEKLY_PERSISTENCE, abs=0.04)
    np.testing.assert_allclose(fit.entries.sum(axis=1), fit.abundance.draws)


def test_lewis_2018_matches_the_published_posteriors_and_their_gap_in_deviance():
    rows = pd.read_csv(shared("cases/lewis_carcasses/basin/carcass_periods.csv"))
    periods = periods_of(rows[rows.year == 2018].groupby("survey_date")[STATISTICS].sum())
    published = pd.read_csv(shared("field_data/nf_lewis_carcass_js/published_posteriors.csv"))
    published = published[published.spawn_year == 2018].set_index(["model", "parameter"])
    fits = {m: js.fit_jolly_seber(periods, m, np.random.default_rng(1)) for m in ("sst", "ttt")}
    for model, fit in fits.items():
        total = published.xs("Nsuper", level="parameter").loc[model.upper()]
        assert fit.abundance.estimate == pytest.approx(total["median"], rel=0.015)
        assert fit.abundance.se == pytest.approx(total.sd, rel=0.1)
        assert fit.diagnostics.converged
    deviance = published.xs("deviance", level="parameter")["mean"]
    assert fits["sst"].mean_deviance - fits["ttt"].mean_deviance == pytest.approx(
        deviance["SST"] - deviance["TTT"], abs=2
    )
    assert fits["ttt"].dic < fits["sst"].dic
    assert fits["sst"].bayesian_p < 0.025 < fits["ttt"].bayesian_p


@pytest.mark.parametrize(
    ("statistic", "period", "value", "complaint"),
    [
        ("marked", 3, 81, "period 3 breaks the identity marked <= caught"),
        ("released", 2, 46, "period 2 breaks the identity released <= caught"),
        ("released", 4, 11, "period 4 breaks the identity recaptured_later <= released"),
        ("missed", 4, 5, "period 4 breaks the identity marked . missed = the previous"),
        ("marked", 1, 1, "period 1 breaks the identity marked . missed = the previous"),
        ("missed", 5, -1, "period 5 breaks the identity every count >= 0"),
    ],
)
def test_impossible_statistics_name_the_period_and_identity(statistic, period, value, complaint):
    columns = {name: list(counts) for name, counts in SIX.items()}
    columns[statistic][period - 1] = value
    with pytest.raises(ValueError, match=complaint):
        periods_of(columns)


@pytest.mark.parametrize("seed", range(20))
def test_pooling_statistics_equals_pooling_the_histories(seed):
    seen = np.random.default_rng(seed).random((14, 8)) < 0.22
    pooled, period = pool_thin_periods(tally(seen, seen), 1)
    joined = np.column_stack([seen[:, period == each].any(axis=1) for each in range(len(pooled))])
    for name in STATISTICS:
        assert getattr(pooled, name).tolist() == getattr(tally(joined, joined), name).tolist()
    assert pooled.marked[1:].all()
    assert pooled.recaptured_later[:-1].all()


def test_a_higher_bar_pools_more_and_loses_no_carcass():
    pooled, period = pool_thin_periods(periods_of(SIX), 6)
    assert period.tolist() == [0, 0, 1, 2, 3, 3]
    assert pooled.unmarked.sum() == periods_of(SIX).unmarked.sum()


def test_a_study_with_no_recoveries_is_not_estimable():
    none = [0, 0, 0]
    periods = CarcassPeriods(*np.array([[5, 6, 7], none, [5, 6, 0], none, none]))
    assert js.why_not_estimable(periods) == "No tagged carcass was recovered."
