import numpy as np
import pytest
import statsmodels.api as sm

from benchmarks.river_studies import by_term, columns, covers, observed_cohorts
from fishway.estimators.estimate import Status
from fishway.estimators.river.all_subsets import fit_all_subsets, select_backward, select_forward
from fishway.estimators.river.cohort_regression import regress_cohorts
from fishway.estimators.river.cohort_survival import cohort_survival
from fishway.estimators.river.jackknife_regression import regress_by_jackknife
from fishway.estimators.river.mixed_model import MixedModel
from fishway.simulate.river.smolt_cohorts import MORTALITY, TRAVEL_TIME, cohort_conditions


def study(years=12, weeks=6):
    generator = np.random.default_rng(5)
    conditions = cohort_conditions(years, weeks, generator)
    return (
        TRAVEL_TIME.draw(conditions, generator),
        conditions["year"].to_numpy(),
        columns(conditions),
    )


@pytest.mark.parametrize(
    ("column", "truth"), [("travel_days", TRAVEL_TIME), ("mortality", MORTALITY)]
)
def test_effects_are_recovered_from_fish_and_idle_covariates_matter_less(column, truth):
    conditions, observed = observed_cohorts(15, 6, 4000, np.random.default_rng(1))
    fit = regress_cohorts(
        observed[column].to_numpy(), conditions["year"].to_numpy(), columns(conditions)
    )
    terms = by_term(fit.coefficients)
    for name in columns(conditions):
        estimate = terms[name].estimate
        assert abs(estimate.estimate - truth.effects.get(name, 0)) < 3 * estimate.se
    assert min(terms[name].importance for name in truth.effects) > 0.9
    assert np.mean([terms[name].importance for name in ("temperature", "spill_proportion")]) < 0.5
    assert len(fit.subsets) == 32
    assert fit.form != "linear"
    assert np.mean(list(map(covers, observed["fit"], observed["true_survival"]))) > 0.88


def test_the_full_model_is_least_squares_where_there_are_no_random_effects():
    response, years, terms = study(20, 1)
    del terms["release_day"]
    design = np.column_stack([np.ones(20), *terms.values()])
    slopes, (squares,), *_ = np.linalg.lstsq(design, np.log(response))
    errors = np.sqrt(np.diag(np.linalg.inv(design.T @ design)) * squares / 15)
    full = by_term(regress_cohorts(response, years, terms).full_coefficients)
    assert [full[name].estimate.estimate for name in terms] == pytest.approx(slopes[1:])
    assert [full[name].estimate.se for name in terms] == pytest.approx(errors[1:])


def test_the_jackknife_regression_is_statsmodels_gee_without_each_year():
    response, years, terms = study()
    design = np.column_stack([np.ones(len(years)), *terms.values()])

    def slopes(kept):
        correlation = sm.cov_struct.Exchangeable()
        correlation.dep_params = 0.5
        model = sm.GEE(
            response[kept],
            design[kept],
            years[kept],
            family=sm.families.Poisson(),
            cov_struct=correlation,
            update_dep=False,
        )
        return model.fit(ctol=1e-9).params[1:]

    whole, parts = slopes(years > 0), np.array([slopes(years != year) for year in set(years)])
    found = by_term(regress_by_jackknife(response, years, terms))
    assert [found[name].estimate.estimate for name in terms] == pytest.approx(whole, rel=1e-5)
    errors = np.sqrt(11 * np.mean((parts - whole) ** 2, axis=0))
    assert [found[name].estimate.se for name in terms] == pytest.approx(errors, rel=1e-4)
    for name in terms:
        estimate = found[name].estimate
        assert abs(estimate.estimate - TRAVEL_TIME.effects.get(name, 0)) < 3 * estimate.se


def test_the_jackknife_cannot_estimate_what_only_one_year_shows():
    response, years, terms = study()
    found = by_term(
        regress_by_jackknife(response, years, terms | {"flood": 1.0 * (years == years[0])})
    )
    assert found["flood"].estimate.status is Status.NOT_ESTIMABLE
    assert found["water_transit_days"].estimate.se > 0


def test_box_cox_finds_the_scale_on_which_errors_are_even():
    _, years, terms = study(30)
    signal = 0.25 * terms["water_transit_days"] + np.random.default_rng(0).normal(
        0, 0.1, len(years)
    )
    assert regress_cohorts(signal**2, years, terms, ("log", "sqrt")).transformation == "sqrt"
    assert regress_cohorts(np.exp(signal), years, terms, ("log", "sqrt")).transformation == "log"


def test_one_cohort_a_year_has_no_random_effects_and_no_day_effect():
    fit = regress_cohorts(*study(20, 1))
    assert fit.form == "linear"
    assert (
        by_term(fit.coefficients)["release_day"].estimate.status_note
        == "Left out: it does not vary."
    )


@pytest.mark.parametrize(
    ("years", "status"), [(2, Status.NOT_ESTIMABLE), (4, Status.WEAK), (6, Status.OK)]
)
def test_too_few_years_lower_the_status(years, status):
    intercept = regress_cohorts(*study(years)).coefficients[0].estimate
    assert intercept.status is status
    assert status is Status.OK or f"{years} years" in intercept.status_note


@pytest.mark.parametrize(("noise", "status"), [(0, Status.NOT_ESTIMABLE), (0.1, Status.WEAK)])
def test_collinear_covariates_are_named(noise, status):
    response, years, terms = study()
    terms["flow"] = 20 - terms["water_transit_days"] + np.random.default_rng(0).normal(0, noise, 72)
    fitted = by_term(regress_cohorts(response, years, terms).coefficients)
    assert fitted["flow"].estimate.status is status
    assert "water_transit_days" in fitted["flow"].estimate.status_note
    assert fitted["water_transit_days"].estimate.status is Status.WEAK
    assert fitted["powerhouse_passages"].estimate.status is Status.OK


def test_short_gaps_cost_cohorts_and_long_gaps_cost_the_covariate():
    response, years, terms = study()
    terms["temperature"] = np.where(np.arange(72) < 6, np.nan, terms["temperature"])
    terms["spill_proportion"] = np.where(np.arange(72) < 40, np.nan, terms["spill_proportion"])
    fit = regress_cohorts(response, years, terms)
    assert fit.standing == (Status.WEAK, "6 of 72 cohorts are left out for gaps in the data.")
    assert np.isnan(fit.fitted).sum() == 6
    assert "gaps" in by_term(fit.coefficients)["spill_proportion"].estimate.status_note


@pytest.mark.parametrize("value", [np.nan, 0.0, 3.0])
def test_a_response_with_nothing_to_explain_is_not_estimable(value):
    _, years, terms = study()
    assert regress_cohorts(np.full(72, value), years, terms).standing.status is Status.NOT_ESTIMABLE


def test_stepwise_selection_keeps_a_linear_term_beside_its_square():
    generator = np.random.default_rng(1)
    flow, idle, noise = generator.normal(size=(3, 400))
    model = MixedModel(flow**2 + noise, np.column_stack([np.ones(400), flow, flow**2, idle]))
    subsets = fit_all_subsets(model, ("flow", "flow_squared", "idle"))
    assert len(subsets) == 6
    assert select_backward(subsets).terms == ("flow", "flow_squared")
    assert "idle" not in select_forward(subsets).terms


def test_cohort_survival_by_hand_and_inflated_for_overdispersion():
    # 200 seen at the end and 100 missed there, of whom half would be seen again: 400 of 1,000.
    assert cohort_survival(
        np.array([[200, 100, 700], [0, 100, 100]]), 1
    ).survival.estimate == pytest.approx(0.4)
    even, uneven = (
        cohort_survival(
            np.array([[200, 50, 50, 700], [0, near, 100 - near, 100], [0, 0, 20, 30 + near]]), 1
        )
        for near in (50, 80)
    )
    assert even.overdispersion == 1
    assert uneven.overdispersion > 10
    assert uneven.survival.se == pytest.approx(even.survival.se * np.sqrt(uneven.overdispersion))
    assert (
        cohort_survival(np.array([[5, 0, 95], [0, 0, 5]]), 1).survival.status
        is Status.NOT_ESTIMABLE
    )


def test_sites_whose_few_fish_are_never_seen_again_do_not_undo_a_cohort():
    m_array = np.array(
        [[2, 200, 100, 0, 698], [0, 0, 0, 0, 2], [0, 0, 100, 0, 100], [0, 0, 0, 0, 200]]
    )
    survival = cohort_survival(m_array.astype(float), 2).survival
    assert (survival.estimate, survival.status) == (pytest.approx(0.4), Status.OK)
