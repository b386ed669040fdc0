"""The branch occupancy model, against exact posteriors and simulated truth."""

import numpy as np
import pytest
from basins import Basin
from tag_basins import river

from fishway.estimators.randomness import generator_for
from fishway.estimators.tags.branch_occupancy import DetectionPrior, fit_branch_occupancy
from fishway.estimators.tags.network import Histories, Network
from fishway.estimators.tags.site_fit import site_p_values
from fishway.simulate import tags
from fishway.simulate.basin import SimulatedBasin

CHAIN = Network(np.array([-1, 0, 1]), site_of_node=np.array([1, 2]))


def histories(counts):
    seen = np.array([[mark == "1" for mark in history] for history in counts])
    return Histories(seen, np.zeros(len(counts), int), np.array(list(counts.values())))


def fit(network, counts, **priors):
    return fit_branch_occupancy(network, histories(counts), generator_for("test"), **priors)


def test_the_posterior_matches_integration_on_a_grid():
    result = fit(CHAIN, {"00": 12, "10": 5, "01": 3, "11": 4})
    past, onward, detection = np.meshgrid(*[np.linspace(0.005, 0.995, 100)] * 3, sparse=True)
    density = (
        (1 - past + past * (1 - detection) * (1 - onward)) ** 12
        * (past * detection * (1 - onward)) ** 5
        * (past * (1 - detection) * onward) ** 3
        * (past * detection * onward) ** 4
    )
    density /= density.sum()
    for draws, exact in [
        (result.share_past[:, 0, 1], past),
        (result.share_past[:, 0, 2], past * onward),
        (result.detection[:, 0], detection),
    ]:
        mean = (density * exact).sum()
        sd = np.sqrt((density * (exact - mean) ** 2).sum())
        assert draws.mean() == pytest.approx(mean, abs=4 * sd / np.sqrt(2000))
        assert draws.std() == pytest.approx(sd, rel=0.05)
    assert result.diagnostics.converged


def test_fish_that_stop_unseen_past_a_branching_site_are_counted():
    """A true share of 0.61 and detection of 0.5, for which DABOM's chains give 0.46."""
    rng = np.random.default_rng(61)
    ends = rng.choice(4, 1000, p=[0.39, 0.31, 0.15, 0.15])
    is_present = np.c_[ends > 0, ends == 2, ends == 2, ends == 3, ends == 3]
    seen = is_present & (rng.random(is_present.shape) < [0.5, 0.8, 0.8, 0.8, 0.8])
    network = Network(np.array([-1, 0, 1, 1]), np.array([1, 2, 2, 3, 3]))
    distinct, n_fish = np.unique(seen, axis=0, return_counts=True)
    observed = Histories(distinct, np.zeros(len(n_fish), int), n_fish)
    result = fit_branch_occupancy(network, observed, rng)
    lower, upper = np.quantile(result.share_past[:, 0, 1], [0.025, 0.975])
    assert seen.any(axis=1).mean() < lower < 0.61 < upper


def test_a_last_site_takes_detection_one_or_its_prior():
    alone = Network(np.array([-1, 0]), np.array([1]))
    counts = {"0": 700, "1": 300}
    assert fit(alone, counts).share_past[:, 0, 1].mean() == pytest.approx(301 / 1002, abs=0.002)
    for prior in (DetectionPrior(0.6, 0), DetectionPrior(0.6, 0.02)):
        result = fit(alone, counts, priors={0: prior})
        assert result.share_past[:, 0, 1].mean() == pytest.approx(0.5, abs=0.005)
        assert not result.is_assumed_perfect.any()


def test_a_site_that_saw_nothing_soaks_up_no_fish():
    result = fit(CHAIN, {"00": 900, "01": 100})
    assert list(result.is_operating) == [True, False, True]
    assert np.array_equal(result.share_past[:, 0, 1], result.share_past[:, 0, 2])
    assert result.share_past[:, 0, 2].mean() == pytest.approx(101 / 1002, abs=0.002)


def test_a_history_in_two_branches_is_refused():
    with pytest.raises(ValueError, match="more than one branch"):
        fit(Network(np.array([-1, 0, 0]), np.array([1, 2])), {"11": 1})


@pytest.mark.parametrize(
    ("beyond", "does_fit"), [((25, 25, 25, 25), True), ((45, 5, 5, 45), False)]
)
def test_arrays_that_fail_together_do_not_fit(beyond, does_fit):
    network = Network(np.array([-1, 0, 1]), np.array([1, 1, 2]))
    counts = {"000": 50, **dict(zip(["001", "101", "011", "111"], beyond, strict=True))}
    detection = fit(network, counts).detection
    p_value = site_p_values(network, histories(counts), detection, generator_for("p"))[1]
    assert (p_value > 0.01) == does_fit


def test_each_site_has_the_standing_that_its_tags_give_it(tmp_path):
    basin = river(
        tmp_path,
        *["DAM 2020-05-01, TOP 2020-06-01"] * 5,
        *["DAM 2020-05-01, SIDE 2020-06-01"] * 5,
        totals="run_id,origin,total,total_se\nr,all,1000,50\n",
        priors="node,detection,detection_se\nSIDE,0.9,0.05\n",
    )
    assert dict(basin.tuples("select site, status from site_escapement")) == {
        "DAM": "ok",
        "LOW": "minimum",
        "TOP": "minimum",
        "SIDE": "ok",
        "SEA": "not_estimable",
    }
    root = basin.tuples("select mean, se from site_escapement where site = 'DAM'")
    assert root == [pytest.approx((1000, 50), rel=0.04)]
    unseen = basin.tuples("select node from detection_probabilities where estimate is null")
    assert unseen == [("LOW_D",), ("LOW_U",), ("SEA",)]


@pytest.mark.parametrize("fish", [[], ["DAM 2020-05-01"]], ids=["no fish", "none seen again"])
def test_the_thinnest_runs_get_a_standing(tmp_path, fish):
    basin = river(tmp_path, *fish, network="parent,child\nDAM,TOP\n")
    assert dict(basin.tuples("select site, status from site_shares")) == {
        "DAM": "ok" if fish else "not_estimable",
        "TOP": "not_estimable",
    }
    assert basin.tuples("select distinct status from site_escapement") == [("not_estimable",)]


def test_intervals_hold_the_truth_of_simulated_files(tmp_path):
    simulated = SimulatedBasin(tmp_path / "basin", seed=2)
    tags.simulate(simulated)
    basin = Basin(tmp_path, simulated.folder)
    found = basin.frame("est_tags__estimates").set_index(["study_id", "metric", "place", "origin"])
    rows = [
        (found.loc[(true.study_id, true.metric, true.place, true.origin)], true.truth)
        for true in simulated.truths
        if true.metric.endswith("escapement")
    ]
    assert np.mean([row["lower"] <= truth <= row["upper"] for row, truth in rows]) > 0.9
    assert basin.failed_expectations("estimates", "tags") == []

    # A population is the sum of its reaches in every draw.
    draws = found["draws"].xs(("falls_chinook_2024", "wild"), level=("study_id", "origin"))
    reaches = draws["reach_escapement"][["HERON", "HERONU"]].sum()
    assert np.allclose(draws["population_escapement", "Heron River"], reaches)
