import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.stats import binom

from fishway.estimators.estimate import Status
from fishway.estimators.hydrosystem.comparative_survival import Weighting, estimate_cohort
from fishway.estimators.hydrosystem.figures import Figure, Key, summarise
from fishway.estimators.hydrosystem.transport_effect import BIAS_ADJUSTED
from fishway.simulate.hydrosystem.cohorts import design_of, distinct_histories
from fishway.simulate.hydrosystem.river import River, migrate

RIVER_KM = (500, 440, 390, 270, 150, 40)
S_R = Key("in_river_survival", "dam_1", "dam_6")
TIR = Key("tir", "dam_1", "upper", "C0", "excluded")
D = Key("differential_delayed_survival", "dam_6", "upper", "C0", "excluded")
OVERALL = Key("sar", "dam_1", "upper", "overall", "included")


def study(river, released, seed=1, **choices):
    generator = np.random.default_rng(seed)
    cohort, fish = distinct_histories(migrate(river, released, generator))
    design = replace(design_of(river), **choices)
    results = estimate_cohort(cohort, fish, design, generator, replicates=200)
    # Of the two forms of system and ocean survival, this keeps the later, which uses S_T.
    return {result.key: result for result in results if result.estimate.method != BIAS_ADJUSTED}


def assert_near(result, truth):
    assert result.estimate.estimate == approx(truth, abs=3 * result.estimate.se)
    assert result.estimate.se < 0.08 * truth


@pytest.mark.parametrize("group_t", [0.7, 0])
def test_a_large_study_recovers_the_truth_with_or_without_preassignment(group_t):
    river = River(group_t=group_t, ocean_survival=0.1, removal=0)
    found = study(river, 200_000, lower_river_survival=0.9)
    barged = sum(river.shares_barged())
    assert_near(found[S_R], river.in_river_survival)
    assert_near(found[TIR], river.tir_of_tags)
    assert_near(found[D], river.delayed)
    assert_near(found[OVERALL], river.sar_in_river(1) * (barged * river.tir + 1 - barged))
    assert_near(found[Key("route_share", "dam_1", "dam_1", "transported")], barged)
    assert_near(found[Key("upstream_success", "lower", "upper", "all", "excluded")], 0.8)
    assert_near(
        found[Key("ocean_survival", "dam_6", "river_mouth", "overall", "included")], 0.1 / 0.9
    )
    (low_80, high_80), (low_90, high_90), (low_95, high_95) = found[D].limits.values()
    assert low_95 < low_90 < low_80 < high_80 < high_90 < high_95


def test_survival_is_extrapolated_per_mile_below_the_last_reliable_dam():
    river = River(trawl=0)
    found = study(river, 100_000, survival_form="per_mile", river_km=RIVER_KM)
    measured = [found[Key("dam_reach_survival", f"dam_{n}", f"dam_{n + 1}")] for n in range(1, 5)]
    to_fifth_dam = np.prod([reach.estimate.estimate for reach in measured])
    assert found[S_R].estimate.estimate == approx(to_fifth_dam ** (460 / 350))
    assert "extrapolated per mile: 1" in found[D].estimate.status_note


def test_a_group_below_the_collectors_has_an_overall_sar_and_no_tir():
    river = River(reach_survival=(0.7, 0.9), collection=(0.3, 0.3), barged=(), ocean_survival=0.1)
    found = study(river, 50_000)
    assert_near(found[OVERALL], river.sar_in_river(1))
    assert "tir" not in {key.metric for key in found}


def test_no_adults_give_exact_limits_and_no_tir():
    found = study(River(ocean_survival=0), 5000)
    sar = found[OVERALL]
    assert (sar.estimate.estimate, sar.estimate.lower) == (0, 0)
    assert sar.estimate.upper == approx(1 - 0.05 ** (1 / sar.out_of))
    assert found[TIR].estimate.status == found[D].estimate.status == Status.NOT_ESTIMABLE


@pytest.mark.parametrize("released", [1, 3, 10, 40, 200])
@pytest.mark.parametrize("group_t", [0.7, 0])
@pytest.mark.parametrize("form", ["bounded", "per_mile"])
@pytest.mark.filterwarnings("error")
def test_thin_studies_give_finite_figures_or_a_reason(released, group_t, form):
    river = River(group_t=group_t, ocean_survival=0.1)
    for seed in range(3):
        for result in study(river, released, seed, survival_form=form, river_km=RIVER_KM).values():
            figure = result.estimate
            numbers = [figure.estimate, figure.mean, figure.se, figure.lower, figure.upper]
            assert np.isfinite([number for number in numbers if number is not None]).all()
            assert (figure.estimate is None) == (figure.status == Status.NOT_ESTIMABLE)
            assert figure.status == Status.OK or figure.status_note


def test_weighting_restores_the_population_and_its_variance():
    river = River(reach_survival=(0.9,), collection=(0.5,), barged=(), group_t=0, removal=0)
    generator = np.random.default_rng(2)
    parts = [
        migrate(replace(river, ocean_survival=at_sea), 5000, generator) for at_sea in (0.1, 0.4)
    ]
    (first, first_fish), (second, second_fish) = map(distinct_histories, parts)
    fields = first.__dataclass_fields__
    given = [f for f in fields if getattr(first, f) is not None]
    cohort = type(first)(*(np.concatenate([getattr(first, f), getattr(second, f)]) for f in given))
    strata = np.repeat([0, 1], [len(first_fish), len(second_fish)])
    rates = np.array([part.at_ladders[:, 1].mean() for part in parts])
    shares = np.array([0.1, 0.9])

    def sar(by_draws):
        weighting = Weighting(strata, shares[strata], by_draws)
        fish = np.concatenate([first_fish, second_fish])
        results = estimate_cohort(cohort, fish, design_of(river), generator, weighting=weighting)
        return next(r.estimate for r in results if r.key == OVERALL._replace(from_place="release"))

    stratified_se = np.sqrt(shares**2 @ (rates * (1 - rates) / 5000))
    assert sar(False).estimate == sar(True).estimate == approx(shares @ rates)
    assert sar(False).se == approx(stratified_se, rel=0.08)
    assert sar(True).se < 0.85 * stratified_se


def test_limits_on_few_adults_cover_where_percentiles_do_not():
    generator, smolts, sar = np.random.default_rng(0), 2000, 0.006
    covered = {0: 0.0, 100: 0.0}
    for adults in range(1, 40):
        values = np.append(adults, generator.binomial(smolts, adults / smolts, 4000)) / smolts
        for exact_below in covered:
            found = summarise(Figure(OVERALL, "css", values, adults, smolts), exact_below).estimate
            covered[exact_below] += binom.pmf(adults, smolts, sar) * (
                found.lower < sar < found.upper
            )
    assert covered[0] < 0.9 <= covered[100] < 0.95


def test_holdovers_that_no_dam_read_are_a_doubt_of_survival():
    generator, n_fish = np.random.default_rng(3), 100_000
    river = River(barged=(), group_t=0, removal=0, birds=0, ocean_survival=0)
    fish = migrate(river, n_fish, generator)
    above = np.where(generator.random(n_fish) < 0.06, generator.integers(6, size=n_fish), 6)
    is_late = np.arange(6) >= above[:, None]
    # The column for Group T carries who was read a year late through the grouping.
    cohort, counts = distinct_histories(
        replace(
            fish,
            fates=np.where(is_late, 0, fish.fates),
            in_trawl=fish.in_trawl & (above == 6),
            in_group_t=(is_late & (fish.fates > 0)).any(axis=1),
        )
    )
    cohort = replace(cohort, held_over=cohort.in_group_t, in_group_t=~cohort.everyone)
    results = estimate_cohort(cohort, counts, design_of(river), generator, replicates=100)
    found = {result.key: result.estimate for result in results}
    assert found[S_R._replace(metric="holdover_share")].estimate < 0.05
    first_reach = found[Key("dam_reach_survival", "release", "dam_1")]
    assert first_reach.status == Status.WEAK
    said = re.search(r"About (\S+)% of the smolts", found[S_R].status_note)
    was_alive = np.cumprod([1, *river.reach_survival[1:]]).mean()
    assert float(said[1]) == approx(6 * was_alive, rel=0.15)
