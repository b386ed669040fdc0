"""One life-cycle model's posterior, with its DIC and Freeman-Tukey checks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.special import expit, gammaln

from fishway.estimators.diagnostics import Diagnostics
from fishway.estimators.estimate import Floats
from fishway.estimators.river.life_cycle_density import (
    LifeCycleData,
    entry,
    log_density,
    log_likelihood,
)
from fishway.estimators.river.life_cycle_structure import (
    Node,
    Parameter,
    Sharing,
    State,
    Tree,
    parameters_of,
)
from fishway.estimators.sampling import Effort, sample_posterior

# Every tenth draw is enough to place a p-value within 0.025.
CHECK_THINNING = 10
# The deviance mixes quickly. Survival to the last dam trades off against the sea's, and does not.
RANKING_EFFORT = Effort(tune=200, target_accept=0.8, draws=2000)
ESTIMATING_EFFORT = Effort(tune=200, target_accept=0.8, thin=2)


@dataclass(frozen=True)
class DevianceCriterion:
    """DIC with the penalty pV, half the deviance's posterior variance."""

    mean_deviance: float
    p_v: float

    @classmethod
    def from_draws(cls, deviance: Floats) -> DevianceCriterion:
        return cls(float(deviance.mean()), float(deviance.var(ddof=1) / 2))

    @property
    def dic(self) -> float:
        return self.mean_deviance + self.p_v


@dataclass(frozen=True)
class GroupCheck:
    """A release group's Bayesian p-value, and its m-array's cells as (observed, expected)."""

    p_value: float
    cells: dict[tuple[State, State | None], tuple[int, float]]

    @property
    def fits(self) -> bool:
        return 0.025 <= self.p_value <= 0.975


@dataclass(frozen=True)
class LifeCyclePosterior:
    sharing: Sharing
    trees: Sequence[Tree]
    draws: dict[Parameter, Floats]
    criterion: DevianceCriterion
    diagnostics: Diagnostics

    def transition(self, node: Node) -> Floats:
        assert node.transition is not None, "nothing leads to the release"
        return 1 - self.draws[node.transition] if node.stays_at_sea else self.draws[node.transition]

    def survival(self, tree: Tree, start: State, end: State) -> Floats:
        return np.asarray(
            np.prod([self.transition(node) for node in tree.path(start, end)], axis=0)
        )

    def check(self, tree: Tree, generator: np.random.Generator) -> GroupCheck:
        """The Freeman-Tukey distance of the m-array from its expectation, against replicates'."""
        observed_distance = replicate_distance = np.zeros(1)
        cells = {}
        for start, row in _rows(tree).items():
            ends, chances = self._next_seen(tree, start)
            observed = np.array([row.get(end, 0) for end in ends])
            expected = observed.sum() * chances
            replicate = generator.multinomial(observed.sum(), chances)
            observed_distance = observed_distance + _freeman_tukey(observed, expected)
            replicate_distance = replicate_distance + _freeman_tukey(replicate, expected)
            for end, fish, mean in zip(ends, observed, expected.mean(axis=0), strict=True):
                cells[start, end] = int(fish), float(mean)
        return GroupCheck(float(np.mean(replicate_distance >= observed_distance)), cells)

    def _next_seen(self, tree: Tree, start: State) -> tuple[list[State | None], Floats]:
        """Where a fish released at `start` can next be seen, and each draw's chance of each."""
        unseen: dict[int, Floats | float] = {tree.index(start): 1.0}
        ends: list[State | None] = []
        chances = []
        for index, node in enumerate(tree.nodes):
            if node.parent not in unseen:
                continue
            arriving = unseen[node.parent] * self.transition(node)[::CHECK_THINNING]
            detection = node.detection
            seen = (
                self.draws[detection][::CHECK_THINNING]
                if isinstance(detection, Parameter)
                else detection
            )
            unseen[index] = arriving * (1 - seen)
            if node.state is not None:
                ends.append(node.state)
                chances.append(arriving * seen)
        return [*ends, None], np.column_stack(
            [*chances, np.maximum(1 - np.sum(chances, axis=0), 0)]
        )


def sample_life_cycle(
    trees: Sequence[Tree], sharing: Sharing, generator: np.random.Generator
) -> LifeCyclePosterior:
    data, start = life_cycle_data(trees, sharing)
    count, constant = len(data.family), likelihood_constant(trees)

    def deviance(positions: Floats) -> Floats:
        return -2 * (
            np.array([log_likelihood(logits, data) for logits in positions[:, :count]]) + constant
        )

    # The models by release group are fitted for their DIC alone, so the deviance is what must mix.
    is_for_ranking = sharing in (Sharing.INDEPENDENT, Sharing.SHARED_DETECTION)
    posterior = sample_posterior(
        log_density,
        tuple(data),
        start,
        generator,
        monitor=deviance if is_for_ranking else lambda positions: positions[:, :count],
        effort=RANKING_EFFORT if is_for_ranking else ESTIMATING_EFFORT,
        entry=entry,
    )
    draws = dict(zip(parameters_of(trees), expit(posterior.positions[:, :count]).T, strict=True))
    criterion = DevianceCriterion.from_draws(deviance(posterior.positions))
    return LifeCyclePosterior(sharing, trees, draws, criterion, posterior.diagnostics)


def life_cycle_data(trees: Sequence[Tree], sharing: Sharing) -> tuple[LifeCycleData, Floats]:
    """What the density reads, and a position to start from."""
    index_of = parameters_of(trees)
    successes, failures = np.zeros(len(index_of)), np.zeros(len(index_of))
    nodes: list[Node] = []
    never_seen_again: list[float] = []
    for tree in trees:
        first = len(nodes)
        nodes += [
            node._replace(parent=node.parent + first if node.transition else -1)
            for node in tree.nodes
        ]
        never_seen_again += [
            tree.group.m_array.get((node.state, None), 0) if node.state else 0
            for node in tree.nodes
        ]
        for (start, end), fish in tree.group.m_array.items():
            for node in tree.path(start, end) if end else ():
                assert node.transition is not None
                (failures if node.stays_at_sea else successes)[index_of[node.transition]] += fish
                if isinstance(node.detection, Parameter):
                    (successes if node.state == end else failures)[index_of[node.detection]] += fish

    families = list(dict.fromkeys(part.family for part in index_of if part.is_hierarchical))
    data = LifeCycleData(
        successes,
        failures,
        family=np.array(
            [families.index(part.family) if part.is_hierarchical else -1 for part in index_of]
        ),
        shape=1.0 if sharing is Sharing.INDEPENDENT else 0.5,
        parent=np.array([node.parent for node in nodes]),
        transition=np.array(
            [index_of[node.transition] if node.transition else -1 for node in nodes]
        ),
        is_complement=np.array([node.stays_at_sea for node in nodes]),
        detection=np.array(
            [
                index_of[node.detection] if isinstance(node.detection, Parameter) else -1
                for node in nodes
            ]
        ),
        fixed_detection=np.array(
            [0.0 if isinstance(node.detection, Parameter) else node.detection for node in nodes]
        ),
        never_seen_again=np.array(never_seen_again, dtype=np.float64),
    )
    return data, np.zeros(len(index_of) + 2 * len(families))


def likelihood_constant(trees: Sequence[Tree]) -> float:
    """The multinomial coefficients, and the terms of the detection probabilities that are known."""
    total = 0.0
    for tree in trees:
        for start, row in _rows(tree).items():
            total += (
                gammaln(sum(row.values()) + 1) - gammaln(np.array(list(row.values())) + 1).sum()
            )
            for end, fish in row.items():
                for node in tree.path(start, end) if end else ():
                    if not isinstance(node.detection, Parameter):
                        total += fish * np.log(
                            node.detection if node.state == end else 1 - node.detection
                        )
    return float(total)


def _rows(tree: Tree) -> dict[State, dict[State | None, int]]:
    """The m-array by release, in a fixed order, without the states that lead nowhere."""
    leading = {tree.nodes[node.parent].state for node in tree.nodes[1:]}
    rows: dict[State, dict[State | None, int]] = defaultdict(dict)
    for (start, end), fish in tree.group.m_array.items():
        if fish and start in leading:
            rows[start][end] = fish
    return dict(sorted(rows.items()))


def _freeman_tukey(counts: np.ndarray, expected: Floats) -> Floats:
    return np.asarray(((np.sqrt(counts) - np.sqrt(expected)) ** 2).sum(axis=-1))
