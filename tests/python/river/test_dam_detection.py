import numpy as np
import pytest
from scipy.special import expit, logit

from benchmarks.river_studies import by_term, columns, covers, observed_seasons
from fishway.estimators.estimate import Status
from fishway.estimators.river.blurred_regression import regress_blurred
from fishway.estimators.river.dam_passage import direct_passage, total_over_days, total_over_fish
from fishway.estimators.river.detection_regression import regress_detection
from fishway.estimators.river.prediction_scores import index_of_agreement, median_symmetric_accuracy
from fishway.estimators.river.sandford_smith import Sightings, daily_detection
from fishway.simulate.river import bypass


def detection(*cells):
    dam, downstream, fish = np.array(cells, dtype=float).T
    return daily_detection(
        Sightings(dam, downstream.astype(int), fish), np.random.default_rng(0), 200
    )


def regression(probability, operations, **options):
    years, days = operations["year"].to_numpy(), operations["day_of_year"].to_numpy(int)
    return regress_detection(np.ravel(probability), years, days, columns(operations), **options)


def test_missed_fish_are_shared_as_worked_by_hand():
    # Day 3's eight go 3:1 to days 1 and 2, and day 4's six to day 2. Day 5 has no fish seen at
    # both, so its ten follow the season's travel times: 1 in 10 took a day, and came from day 4.
    season = detection(
        (1, 3, 3), (2, 3, 1), (2, 4, 2), (4, 6, 4), (np.nan, 3, 8), (np.nan, 4, 6), (np.nan, 5, 10)
    )
    assert season.days.tolist() == [1, 2, 4]
    assert season.probability == pytest.approx([3 / 9, 3 / 11, 4 / 5])
    assert season.blur[1] == pytest.approx([1 / 3 * 3 / 4, 1 / 3 * 1 / 4 + 2 / 3, 0])


def test_row_order_changes_no_replicate():
    cells = [(1, 3, 3), (2, 3, 1), (np.nan, 3, 8)]
    np.testing.assert_array_equal(detection(*cells).replicates, detection(*cells[::-1]).replicates)


def test_a_dam_that_saw_nothing_has_no_days_and_time_cannot_run_back():
    assert len(detection((np.nan, 3, 8)).days) == 0
    with pytest.raises(ValueError, match="before"):
        detection((4, 3, 1))


def test_scores_by_hand():
    observed = np.array([0.1, 0.2, 0.3])
    assert index_of_agreement(np.full(3, 0.2), observed) == pytest.approx(0.5)
    assert index_of_agreement(observed + 0.4, observed) == pytest.approx(0.4 / 1.2 - 1)
    assert median_symmetric_accuracy(observed, observed) == 0
    assert median_symmetric_accuracy(observed * [1.5, 1 / 1.5, 9], observed) == pytest.approx(50)


def test_daily_passage_and_effects_are_recovered_from_fish():
    generator = np.random.default_rng(2)
    operations, truth, estimated, seasons = observed_seasons(6, 40, 6000, generator, 400)
    season, collected = seasons[0], 1000 * truth[0]
    daily = [direct_passage(collected[day], season, index) for index, day in enumerate(season.days)]
    assert np.mean([covers(estimate, 1000) for estimate in daily]) > 0.85
    total = total_over_fish("", collected, season, np.arange(40), np.full(40, np.nan))
    assert abs(total.estimate - 40_000) < 3 * total.se < 6000

    fit = regression(estimated, operations)
    linear = next(model for model in fit.models if model.order == 1 and not model.smoothed)
    for name, effect in bypass.EFFECTS.items():
        estimate = by_term(linear.coefficients)[name].estimate
        assert abs(estimate.estimate - effect) < 3 * estimate.se
    naive = next(model for model in fit.models if not model.order)
    assert "serially correlated" in naive.coefficients[0].estimate.status_note
    assert len(fit.models) == 12
    assert fit.standing.status is Status.OK


def test_blurring_the_covariates_restores_an_effect_that_daily_estimates_understate():
    generator = np.random.default_rng(0)
    years, days = np.divmod(np.arange(120), 40)
    spill = generator.uniform(0.3, 0.5, 120)
    seasons = {}
    for year, probability in enumerate(expit(-3 * spill).reshape(3, 40)):
        catch = np.floor(bypass.trawl_catch(probability, 200_000, generator))
        seasons[year] = detection(*catch.value_counts(dropna=False).reset_index().to_numpy())
    direct = np.concatenate([season.probability for season in seasons.values()])
    assert np.polyfit(spill, logit(direct), 1)[0] > -2
    spill[5] = np.nan
    effect = by_term(regress_blurred(seasons, years, days, {"spill": spill}))["spill"].estimate
    assert abs(effect.estimate + 3) < 3 * effect.se < 0.5
    assert "left out for gaps" in effect.status_note
    assert regress_blurred({0: seasons[0]}, years, days, {"spill": spill}) == []


def test_a_curved_effect_is_won_by_a_smooth():
    generator = np.random.default_rng(0)
    operations = bypass.dam_operations(6, 40, generator)[
        ["year", "spill_proportion", "day_of_year"]
    ]
    spill = operations["spill_proportion"].to_numpy()
    fit = regression(expit(-40 * (spill - 0.3) ** 2 + generator.normal(0, 0.1, 240)), operations)
    assert "spill_proportion" in fit.models[0].smoothed
    assert fit.models[0].index_of_agreement > fit.models[-1].index_of_agreement + 0.1


def test_a_year_is_predicted_without_its_own_data():
    generator = np.random.default_rng(0)
    operations = bypass.dam_operations(4, 30, generator)[["year", "day_of_year"]]
    is_odd = (operations["year"] == 2003).to_numpy()
    probability = expit(-2 + 2 * is_odd + generator.normal(0, 0.05, 120))
    fit = regression(probability, operations.assign(surface_passage=is_odd), max_smooths=0)
    assert fit.models[0].predicted[is_odd] == pytest.approx(0.5, abs=0.02)
    assert fit.models[0].held_out[is_odd] == pytest.approx(expit(-2), abs=0.02)
    assert fit.standing == (Status.WEAK, "Only 4 years; 6 or more are advised.")


def test_two_years_give_no_model():
    operations = bypass.dam_operations(2, 40, np.random.default_rng(0))
    fit = regression(bypass.detection_probability(operations, np.random.default_rng(0)), operations)
    assert fit.standing.status is Status.NOT_ESTIMABLE
    assert "2 years" in fit.standing.note


def test_a_season_with_missing_days_says_so():
    daily = np.where(np.arange(30) < 4, np.nan, np.arange(30.0))
    total = total_over_days("", daily / 2, np.full(30, 0.5), np.random.default_rng(0))
    assert (total.estimate, total.status) == (429, Status.OK)
    assert "4 of 30 days" in total.status_note
    at_peak = np.where(np.arange(30) // 4 == 4, np.nan, 10.0)
    total = total_over_days("m", at_peak, np.full(30, 0.5), np.random.default_rng(0))
    assert "gap_in_season" in [each.caveat for each in total.caveats if each.status == Status.WEAK]
    assert (
        total_over_days("", daily[:8], np.full(8, 0.5), np.random.default_rng(0)).status
        is Status.NOT_ESTIMABLE
    )
