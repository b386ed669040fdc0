"""The multistate life-cycle model as a tree of states, and the four ways to share its parameters.

A release group passes its population's juvenile sites in order. At sea it splits by ocean age, and
each age passes the adult sites in order. Occasion 0 is the release; juveniles have ocean age 0.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

JACK = 1


class Sharing(StrEnum):
    """The report's models 1 to 4."""

    INDEPENDENT = "independent"
    SHARED_DETECTION = "shared_detection"
    HIERARCHICAL = "hierarchical"
    YEARLY_ADULT_DETECTION = "yearly_adult_detection"


class Site(NamedTuple):
    """`role` is juvenile, adult_dam or tributary. A known `detection` is not estimated."""

    name: str
    role: str
    detection: float | None = None


@dataclass(frozen=True)
class Route:
    """Populations of one `adult_group` share their ocean and adult survival."""

    sites: tuple[Site, ...]
    adult_group: str

    @property
    def juvenile_sites(self) -> int:
        return sum(site.role == "juvenile" for site in self.sites)


class State(NamedTuple):
    occasion: int
    ocean_age: int


@dataclass(frozen=True)
class ReleaseGroup:
    """`m_array` counts fish by where they were last released and next seen, None for never.

    `ocean_ages` is the oldest age that has had time to return.
    """

    population: str
    brood_year: int
    life_stage: str
    release_site: str
    ocean_ages: int
    m_array: Mapping[tuple[State, State | None], int]


class Parameter(NamedTuple):
    """A probability. Those of one hierarchical `family` share a beta distribution."""

    family: tuple[object, ...]
    member: tuple[object, ...]
    is_hierarchical: bool


class Node(NamedTuple):
    """Reached from `parent` with the probability `transition`, or its complement if `stays_at_sea`.

    A fish that stays at sea has no state and cannot be seen.
    """

    state: State | None
    parent: int
    transition: Parameter | None
    detection: Parameter | float
    stays_at_sea: bool = False


@dataclass
class Tree:
    """One release group's states, parents before children."""

    group: ReleaseGroup
    nodes: list[Node] = field(default_factory=lambda: [Node(State(0, 0), -1, None, 0.0)])

    def add(self, node: Node) -> int:
        self.nodes.append(node)
        return len(self.nodes) - 1

    def index(self, state: State) -> int:
        return [node.state for node in self.nodes].index(state)

    def path(self, start: State, end: State) -> Iterator[Node]:
        """The nodes after `start` up to `end`, last first."""
        index, first = self.index(end), self.index(start)
        while index > first:
            yield self.nodes[index]
            index = self.nodes[index].parent
        if index != first:
            raise ValueError(f"a fish cannot go from {start} to {end}")


def grow_tree(group: ReleaseGroup, route: Route, sharing: Sharing) -> Tree:
    tree, parameters = Tree(group), _Parameters(group, route, sharing)
    parent = 0
    for occasion in range(1, route.juvenile_sites + 1):
        state = State(occasion, 0)
        parent = tree.add(
            Node(state, parent, parameters.survival(state), parameters.detection(state))
        )

    at_sea = parent
    for age in range(1, group.ocean_ages + 1):
        parent = at_sea
        for occasion in range(route.juvenile_sites + 1, len(route.sites) + 1):
            state = State(occasion, age)
            node = Node(state, parent, parameters.survival(state), parameters.detection(state))
            parent = tree.add(node)
        if age < group.ocean_ages:
            returning = parameters.survival(State(route.juvenile_sites + 1, age))
            at_sea = tree.add(Node(None, at_sea, returning, 0.0, stays_at_sea=True))
    return tree


def parameters_of(trees: Sequence[Tree]) -> dict[Parameter, int]:
    used = (
        part for tree in trees for node in tree.nodes for part in (node.transition, node.detection)
    )
    distinct = dict.fromkeys(part for part in used if isinstance(part, Parameter))
    return {parameter: index for index, parameter in enumerate(distinct)}


@dataclass(frozen=True)
class _Parameters:
    group: ReleaseGroup
    route: Route
    sharing: Sharing

    def survival(self, state: State) -> Parameter:
        group, route = self.group, self.route
        if self.sharing in (Sharing.INDEPENDENT, Sharing.SHARED_DETECTION):
            return self._own("survival", state)
        year = (group.brood_year,)
        reach = tuple(
            site.name for site in route.sites[max(state.occasion - 2, 0) : state.occasion]
        )
        if state.occasion == 1:
            return Parameter(("first reach", group.population, group.life_stage), year, True)
        if state.ocean_age == 0:
            return Parameter(("juvenile reach", *reach), year, True)
        if state.occasion == route.juvenile_sites + 1:
            # Ocean survival swings too much between years to be shrunk to a mean.
            return Parameter(("ocean", route.adult_group, *reach, state.ocean_age), year, False)
        return Parameter(("adult reach", route.adult_group, *reach), year, True)

    def detection(self, state: State) -> Parameter | float:
        site, year = self.route.sites[state.occasion - 1], (self.group.brood_year,)
        if site.detection is not None:
            return site.detection
        if state.occasion == len(self.route.sites):
            # Nothing lies beyond to tell detection from survival.
            return 1.0
        if self.sharing is Sharing.INDEPENDENT:
            return self._own("detection", state)
        if site.role != "adult_dam":
            return Parameter(("detection", site.role, site.name), year, True)
        family = ("detection", site.role, site.name, state.ocean_age == JACK)
        is_yearly = self.sharing is Sharing.YEARLY_ADULT_DETECTION
        return Parameter(family, year if is_yearly else (), is_yearly)

    def _own(self, kind: str, state: State) -> Parameter:
        group = self.group
        member = (group.population, group.brood_year, group.life_stage, group.release_site)
        return Parameter((kind, *state), member, False)
