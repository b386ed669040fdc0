"""Survival from release to return, by a hierarchical multistate CJS model (CSS chapter 9).

Each row of a release group's m-array is multinomial, with ocean age as the state. Survival and
detection probabilities of one kind are Beta(a, b) across brood years, with a and b between 1 and
10. Ocean transitions and adult detection at dams have Jeffreys priors. Up to four ways of sharing
parameters are ranked by DIC; estimates come from the better of the two hierarchical ones.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.reweighting import reweighted
from fishway.estimators.river.covariates import Standing
from fishway.estimators.river.life_cycle_posterior import (
    GroupCheck,
    LifeCyclePosterior,
    sample_life_cycle,
)
from fishway.estimators.river.life_cycle_structure import (
    JACK,
    Parameter,
    ReleaseGroup,
    Route,
    Sharing,
    State,
    Tree,
    grow_tree,
)

METHOD = "multistate_cjs"
NEUTRAL = "multistate_cjs_neutral"
# A prior worth this many returning fish leaves a small SAR's median right on average.
NEUTRAL_RETURNS = 1 / 3
POOLED = (Sharing.HIERARCHICAL, Sharing.YEARLY_ADULT_DETECTION)
MIN_SEEN_AGAIN = 20
ENOUGH_YEARS = 3
MAX_PRIOR_OVERLAP = 0.35
NEGLIGIBLE_SUPPORT = 10.0
RELEASE = State(0, 0)
# A metric, a subgroup and their figure.
_Labelled = tuple[str, str, Estimate]


class Figure(NamedTuple):
    population: str
    brood_year: int
    metric: str
    subgroup: str


@dataclass(frozen=True)
class LifeCycle:
    """Models are best first. `checks` has one entry for each release group, in the order given."""

    estimates: dict[Figure, Estimate]
    models: list[LifeCyclePosterior] = field(default_factory=list)
    checks: dict[Sharing, list[GroupCheck]] = field(default_factory=dict)
    chosen: Sharing | None = None
    neutral_sars: dict[Figure, Estimate] = field(default_factory=dict)


def estimate_life_cycle(
    groups: Sequence[ReleaseGroup],
    routes: Mapping[str, Route],
    generator: np.random.Generator,
    *,
    oldest_age: int = 3,
    rivals: Sequence[Sharing] = tuple(Sharing),
) -> LifeCycle:
    """The hierarchical model is always fitted, and is ranked against its `rivals`."""
    seen_again = sum(
        fish
        for group in groups
        for (start, end), fish in group.m_array.items()
        if end and start == RELEASE
    )
    if seen_again < MIN_SEEN_AGAIN:
        why = f"{seen_again} fish were seen after release; the model needs {MIN_SEEN_AGAIN}."
        figures = (
            Figure(group.population, group.brood_year, "life_cycle_sar", "all") for group in groups
        )
        return LifeCycle(
            dict.fromkeys(figures, Estimate.not_estimable(METHOD, why, "few_recaptures"))
        )

    routes, contradicted = _without_contradicted_detection(groups, routes)
    models, checks = [], {}
    for sharing, stream in zip(Sharing, generator.spawn(len(Sharing)), strict=True):
        if sharing is Sharing.HIERARCHICAL or sharing in rivals:
            trees = [grow_tree(group, routes[group.population], sharing) for group in groups]
            models.append(sample_life_cycle(trees, sharing, stream))
            checks[sharing] = [models[-1].check(tree, stream) for tree in trees]
    models.sort(key=lambda model: model.criterion.dic)
    chosen = next(model for model in models if model.sharing in POOLED)

    standing = Standing()
    for site in contradicted:
        note = f"Fish were missed at {site}, so its detection is estimated, not 1."
        standing = standing.weakened(note, "failed_assumption")
    if (years := len({group.brood_year for group in groups})) < ENOUGH_YEARS:
        note = f"Only {years} brood years; the hierarchy needs {ENOUGH_YEARS} or more."
        standing = standing.weakened(note, "few_years")
    if chosen.criterion.dic - models[0].criterion.dic > NEGLIGIBLE_SUPPORT:
        note = "DIC prefers separate survival for each release group."
        standing = standing.weakened(note, "poor_fit")

    broods: dict[tuple[str, int], dict[str, Tree]] = {}
    misfits = set()
    for tree, check in zip(chosen.trees, checks[chosen.sharing], strict=True):
        brood = tree.group.population, tree.group.brood_year
        broods.setdefault(brood, {})[tree.group.life_stage] = tree
        if not check.fits:
            misfits.add(brood)
    by_method: dict[str, dict[Figure, Estimate]] = {METHOD: {}, NEUTRAL: {}}
    for brood, stages in broods.items():
        for metric, subgroup, estimate in _Brood(
            chosen, routes[brood[0]], stages, oldest_age
        ).figures():
            if brood in misfits:
                estimate = estimate.marked(
                    Status.WEAK, "A release group fails the Freeman-Tukey check.", "poor_fit"
                )
            if estimate.estimate is not None:
                estimate = estimate.with_caveats(standing.caveats)
            figure = Figure(*brood, metric, subgroup)
            by_method[estimate.method][figure] = chosen.diagnostics.judge(estimate)
    return LifeCycle(by_method[METHOD], models, checks, chosen.sharing, by_method[NEUTRAL])


def overwinter_survival(parr: Floats, smolt: Floats) -> Floats:
    """Parr must live through the winter and then make the journey that smolts make."""
    return parr / smolt


def prior_overlap(draws: Floats, bins: int = 50) -> float:
    """The area that a probability's posterior shares with a flat prior."""
    shares = np.histogram(draws, bins, range=(0, 1))[0] / len(draws)
    return float(np.minimum(shares, 1 / bins).sum())


def _without_contradicted_detection(
    groups: Sequence[ReleaseGroup], routes: Mapping[str, Route]
) -> tuple[dict[str, Route], list[str]]:
    skipped = {
        (site.name, site.role)
        for group in groups
        for (start, end), fish in group.m_array.items()
        if end and fish
        for site in routes[group.population].sites[start.occasion : end.occasion - 1]
        if site.detection == 1
    }
    mended = {
        population: replace(
            route,
            sites=tuple(
                site._replace(detection=None) if site[:2] in skipped else site
                for site in route.sites
            ),
        )
        for population, route in routes.items()
    }
    return mended, sorted({name for name, _ in skipped})


@dataclass(frozen=True)
class _Brood:
    """One population's brood year. Its life stages differ only in the first reach."""

    posterior: LifeCyclePosterior
    route: Route
    stages: Mapping[str, Tree]
    oldest_age: int

    @property
    def tree(self) -> Tree:
        return self.stages.get("smolt") or next(iter(self.stages.values()))

    def figures(self) -> Iterator[_Labelled]:
        yield from self._juvenile_figures()
        if self.tree.group.ocean_ages:
            yield from self._return_figures()
            yield from self._adult_figures()
        else:
            yield (
                "life_cycle_sar",
                "all",
                Estimate.not_estimable(METHOD, "No adults are back yet.", "returns_incomplete"),
            )

    def _juvenile_figures(self) -> Iterator[_Labelled]:
        last = self.route.juvenile_sites
        first = {}
        for stage, tree in self.stages.items():
            first[stage] = self.posterior.survival(tree, RELEASE, State(1, 0))
            yield (
                "juvenile_stage_survival",
                f"{stage} to {self._name(1)}",
                self._summary(first[stage], 1),
            )
            if last > 1:
                draws = self.posterior.survival(tree, RELEASE, State(last, 0))
                yield (
                    "juvenile_stage_survival",
                    f"{stage} to {self._name(last)}",
                    self._summary(draws, last),
                )
        if {"parr", "smolt"} <= first.keys():
            estimate = self._summary(overwinter_survival(first["parr"], first["smolt"]))
            if (estimate.estimate or 0) > 1:
                estimate = estimate.marked(
                    Status.WEAK, "Parr survived better than smolts.", "above_whole", "high"
                )
            yield "overwinter_survival", "all", estimate
        for occasion in range(2, last + 1):
            draws = self.posterior.survival(self.tree, State(occasion - 1, 0), State(occasion, 0))
            yield (
                "juvenile_stage_survival",
                self._reach(occasion - 1, occasion),
                self._summary(draws, occasion),
            )
        for node in self.tree.nodes[1 : last + 1]:
            if node.state and isinstance(node.detection, Parameter):
                name = f"juveniles at {self._name(node.state.occasion)}"
                yield (
                    "life_cycle_detection",
                    name,
                    self._summary(self.posterior.draws[node.detection], node.state.occasion),
                )

    def _return_figures(self) -> Iterator[_Labelled]:
        sea, end = self.route.juvenile_sites, len(self.route.sites)
        ages = range(1, self.tree.group.ocean_ages + 1)
        late = "Older fish are still at sea." if len(ages) < self.oldest_age else None

        def summary(draws: Floats, occasion: int) -> Estimate:
            return self._summary(draws, occasion).marked(
                Status.WEAK if late else Status.OK, late, "returns_incomplete"
            )

        def sars(subgroup: str, returns: list[Floats], stop: int) -> Iterator[_Labelled]:
            sar = np.sum(returns, axis=0)
            estimate = summary(sar, stop)
            yield "life_cycle_sar", subgroup, estimate
            # Each age's Jeffreys prior is worth half a fish. The oldest ages are those summed.
            at_sea = sum(
                self.posterior.survival(self.tree, State(sea, 0), State(sea + 1, age))
                for age in ages[-len(returns) :]
            )
            neutral = reweighted(
                NEUTRAL, sar, (NEUTRAL_RETURNS - len(returns) / 2) * np.log(at_sea)
            )
            yield "life_cycle_sar", subgroup, neutral.with_caveats(estimate.caveats)

        spans = (
            {"": (sea, sea + 1), f" from {self._name(1)}": (1, sea + 1)}
            if sea > 1
            else {"": (sea, sea + 1)}
        )
        if "smolt" in self.stages:
            spans[f" from release to {self._name(end)}"] = (0, end)
        for label, (start, stop) in spans.items():
            returns = {
                age: self.posterior.survival(self.tree, State(start, 0), State(stop, age))
                for age in ages
            }
            total = np.sum(list(returns.values()), axis=0)
            yield from sars(f"with jacks{label}", list(returns.values()), stop)
            if len(ages) > JACK:
                yield from sars(f"without jacks{label}", list(returns.values())[JACK:], stop)
            for age in ages if not label else ():
                yield "ocean_transition", f"ocean age {age}", self._summary(returns[age], stop)
                yield "brood_ocean_age_share", f"ocean age {age}", summary(returns[age] / total, 0)

    def _adult_figures(self) -> Iterator[_Labelled]:
        first, end, oldest = (
            self.route.juvenile_sites + 1,
            len(self.route.sites),
            self.tree.group.ocean_ages,
        )
        reaches = [(occasion, occasion + 1) for occasion in range(first, end)]
        for start, stop in [*reaches, (first, end)] if len(reaches) > 1 else reaches:
            draws = self.posterior.survival(self.tree, State(start, oldest), State(stop, oldest))
            yield "adult_stage_survival", self._reach(start, stop), self._summary(draws, stop)
        detections = {}
        for node in self.tree.nodes[first:]:
            if node.state and isinstance(node.detection, Parameter):
                site = self.route.sites[node.state.occasion - 1]
                kind = (
                    "jacks"
                    if site.role == "adult_dam" and node.state.ocean_age == JACK
                    else "adults"
                )
                detections[f"{kind} at {site.name}"] = self.posterior.draws[node.detection]
        for name, draws in detections.items():
            yield "life_cycle_detection", name, self._summary(draws)

    def _summary(self, draws: Floats, occasion: int = 0) -> Estimate:
        estimate = Estimate.from_draws(METHOD, draws)
        if occasion == len(self.route.sites) and self.route.sites[-1].detection is None:
            estimate = estimate.marked(
                Status.MINIMUM,
                f"Detection at {self._name(occasion)} is taken as 1.",
                "detection_assumed",
            )
        is_last_so_far = occasion == self.route.juvenile_sites and not self.tree.group.ocean_ages
        if is_last_so_far and self.route.sites[occasion - 1].detection is None:
            note = f"Until adults return, survival to {self._name(occasion)} rests on other years."
            estimate = estimate.marked(Status.WEAK, note, "rate_borrowed")
        if (overlap := prior_overlap(draws)) > MAX_PRIOR_OVERLAP:
            estimate = estimate.marked(
                Status.WEAK,
                f"The posterior overlaps a flat prior by {overlap:.0%}.",
                "few_recaptures",
            )
        return estimate

    def _name(self, occasion: int) -> str:
        return self.route.sites[occasion - 1].name

    def _reach(self, start: int, stop: int) -> str:
        return f"{self._name(start)} to {self._name(stop)}"
