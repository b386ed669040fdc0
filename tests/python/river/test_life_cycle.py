from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from gradients import assert_gradient_matches, assert_same_density
from reference import shared
from scipy import stats
from scipy.special import expit

from benchmarks.river_studies import group_of, route_of
from fishway.estimators.estimate import Status
from fishway.estimators.river.life_cycle import (
    Figure,
    estimate_life_cycle,
    overwinter_survival,
    prior_overlap,
)
from fishway.estimators.river.life_cycle_density import log_density, log_likelihood
from fishway.estimators.river.life_cycle_posterior import (
    DevianceCriterion,
    life_cycle_data,
    likelihood_constant,
)
from fishway.estimators.river.life_cycle_structure import (
    Parameter,
    ReleaseGroup,
    Route,
    Sharing,
    Site,
    State,
    grow_tree,
    parameters_of,
)
from fishway.simulate.river.life_cycles import AGE_SHARES, Population, release_broods

CREEK = Population("creek", ("A", "B"), ("C", "D", "E"))
ROUTES = {"creek": route_of(CREEK)}


def broods(years, fish, seed=0):
    return release_broods(
        [CREEK], range(years), fish, np.random.default_rng(seed), ocean_survival=0.1
    )


@pytest.mark.parametrize("sharing", Sharing)
def test_gradient_matches_finite_differences(sharing):
    trees = [grow_tree(group_of(release), ROUTES["creek"], sharing) for release in broods(2, 300)]
    data, start = life_cycle_data(trees, sharing)
    assert_gradient_matches(log_density, tuple(data), start)


def test_density_is_the_model_stated_history_by_history():
    releases = broods(2, 300)
    trees = [
        grow_tree(group_of(release), ROUTES["creek"], Sharing.HIERARCHICAL) for release in releases
    ]
    index_of = parameters_of(trees)
    data, start = life_cycle_data(trees, Sharing.HIERARCHICAL)

    def histories(release, tree, chances):
        def chance(part):
            return chances[index_of[part]] if isinstance(part, Parameter) else part

        total, still_at_sea = np.zeros(len(release.is_seen)), 1.0
        is_adult = release.is_seen[:, 2:].any(axis=1)
        for age in (1, 2, 3):
            nodes = [tree.nodes[tree.index(State(site, age * (site > 2)))] for site in range(1, 6)]
            survival = np.array([chance(node.transition) for node in nodes])
            detection = np.array([chance(node.detection) for node in nodes])
            survival[2], still_at_sea = still_at_sea * survival[2], still_at_sea * (1 - survival[2])
            observing = np.where(release.is_seen, detection, 1 - detection)
            # Sum over how many sites the fish lived to reach; those before the sea count once.
            for reached in range(0 if age == 3 else 3, 6):
                dying = still_at_sea if reached == 2 else 1 - [*survival, 0][reached]
                fits = ~release.is_seen[:, reached:].any(axis=1) & (
                    ~is_adult | (release.ocean_ages == age)
                )
                total += (
                    fits * survival[:reached].prod() * dying * observing[:, :reached].prod(axis=1)
                )
        return np.log(total).sum()

    def stated(position):
        chances, shares = np.split(expit(position), [len(index_of)])
        shapes = 10**shares
        first, second = np.vstack([shapes.reshape(-1, 2), [0.5, 0.5]])[data.family].T
        return (
            sum(histories(*pair, chances) for pair in zip(releases, trees, strict=True))
            + (stats.beta.logpdf(chances, first, second) + np.log(chances * (1 - chances))).sum()
            + (
                stats.gamma.logpdf(shapes, 0.01, scale=100) + np.log(shapes * shares * (1 - shares))
            ).sum()
        )

    assert_same_density(log_density, tuple(data), stated, start)


def test_deviance_is_that_of_the_multinomial_rows():
    release, seen = State(0, 0), State(1, 0)
    cells = {(release, seen): 30, (release, State(2, 1)): 5, (release, None): 65}
    cells |= {(seen, State(2, 1)): 4, (seen, None): 26}
    route = Route((Site("A", "juvenile", 0.4), Site("B", "tributary", 1.0)), "all")
    trees = [
        grow_tree(ReleaseGroup("creek", 0, "smolt", "", 1, cells), route, Sharing.HIERARCHICAL)
    ]
    data, _ = life_cycle_data(trees, Sharing.HIERARCHICAL)
    by_hand = stats.multinomial.logpmf([30, 5, 65], 100, [0.2, 0.15, 0.65]) + stats.binom.logpmf(
        4, 30, 0.5
    )
    assert log_likelihood(np.zeros(2), data) + likelihood_constant(trees) == pytest.approx(by_hand)


def test_simulated_truth_is_recovered():
    releases = broods(3, 4000)
    fit = estimate_life_cycle(
        list(map(group_of, releases)), ROUTES, np.random.default_rng(0), rivals=()
    )
    for parr, smolt in zip(releases[::2], releases[1::2], strict=True):
        truths = {
            ("overwinter_survival", "all"): parr.survival[0] / smolt.survival[0],
            ("juvenile_stage_survival", "smolt to B"): smolt.survival[:2].prod(),
            ("life_cycle_sar", "with jacks"): smolt.survival[2],
            ("life_cycle_sar", "without jacks"): smolt.survival[2] * (1 - AGE_SHARES[0]),
            ("life_cycle_sar", "with jacks from release to E"): smolt.survival.prod(),
            ("brood_ocean_age_share", "ocean age 2"): AGE_SHARES[1],
            ("adult_stage_survival", "C to E"): smolt.survival[3:].prod(),
        }
        for key, truth in truths.items():
            estimate = fit.estimates[Figure("creek", smolt.brood_year, *key)]
            assert abs(estimate.estimate - truth) < 3 * estimate.se, key
        # A prior of a third of a fish, in place of half a fish at each age.
        sar = Figure("creek", smolt.brood_year, "life_cycle_sar", "with jacks")
        returns = (fit.estimates[sar].estimate / fit.estimates[sar].se) ** 2
        loss = 1 - fit.neutral_sars[sar].estimate / fit.estimates[sar].estimate
        assert loss == pytest.approx((len(AGE_SHARES) / 2 - 1 / 3) / returns, rel=0.3)
    assert fit.models[0].diagnostics.converged
    assert min(check.p_value for check in fit.checks[fit.chosen]) > 0.025


def test_misfit_few_years_and_unreturned_ages_are_weak():
    parr, smolt = broods(1, 3000)
    # Parr that never return, though smolts of their brood do, break the shared ocean survival.
    parr.is_seen[:, 2:] = False
    smolt.is_seen[smolt.ocean_ages == 3, 2:] = False
    groups = [replace(group_of(release), ocean_ages=2) for release in (parr, smolt)]
    route = ROUTES["creek"]
    claimed = replace(
        route, sites=(*route.sites[:2], Site("C", "adult_dam", 1.0), *route.sites[3:])
    )
    fit = estimate_life_cycle(groups, {"creek": claimed}, np.random.default_rng(0), rivals=())
    sar = fit.estimates[Figure("creek", 0, "life_cycle_sar", "with jacks")]
    assert sar.status is Status.WEAK
    for phrase in ("Freeman-Tukey", "Only 1 brood years", "still at sea", "missed at C"):
        assert phrase in sar.status_note


def test_before_any_return_the_last_dam_is_weak_and_there_is_no_sar():
    releases = broods(3, 2000)
    for release in releases[4:]:
        release.is_seen[:, 2:] = False
    groups = [replace(group_of(r), ocean_ages=3 * (r.brood_year < 2)) for r in releases]
    fit = estimate_life_cycle(groups, ROUTES, np.random.default_rng(0), rivals=())
    first, last = (
        fit.estimates[Figure("creek", 2, "juvenile_stage_survival", f"smolt to {site}")]
        for site in "AB"
    )
    assert "Until adults return" in last.status_note
    assert "Until adults return" not in str(first.status_note)
    assert fit.estimates[Figure("creek", 2, "life_cycle_sar", "all")].estimate is None


def test_a_handful_of_fish_is_not_estimable():
    fit = estimate_life_cycle(list(map(group_of, broods(1, 5))), ROUTES, np.random.default_rng(0))
    assert [estimate.status for estimate in fit.estimates.values()] == [Status.NOT_ESTIMABLE]


def test_prior_overlap_is_the_shared_area():
    assert prior_overlap(np.linspace(0.2, 0.5, 4000, endpoint=False)) == pytest.approx(
        0.3, abs=0.01
    )


def test_the_deviance_criterion_adds_half_the_variance():
    assert DevianceCriterion.from_draws(np.array([97.0, 100.0, 103.0])).dic == pytest.approx(104.5)


def test_published_overwinter_survival_reproduces():
    printed = pd.read_csv(shared("published/css/life_cycle_survival.csv"))
    by_brood = printed.groupby(["population", "brood_year"])
    assert len(by_brood) == 15
    for _, rows in by_brood:
        parr, smolt = rows.groupby("life_stage")["mean"].first()[["parr", "smolt"]]
        winter = rows.loc[rows["survival_to"].str.contains("winter"), "mean"].item()
        assert overwinter_survival(parr, smolt) == pytest.approx(winter, abs=0.011)
