"""The tree of sites, from their river kilometres and from where the fish were seen first."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

RiverKm = tuple[int, ...]
# An array lies on the way to a site if it saw this share of that one's fish. Even a poor one
# does; one in a creek's mouth sees only strays. A weir or a hatchery must have seen most.
ON_THE_WAY = 0.1
# With fewer fish, a site that saw none of them may still lie on their way.
TELLING_FISH = 5
MOST = 0.5
IN_THE_CHAIN = 0.02
_SECONDS_IN_A_SEASON = 180 * 86_400


@dataclass(frozen=True)
class Site:
    """`is_passed` is true of an array or a ladder, which fish swim by."""

    code: str
    rkm: RiverKm | None
    is_passed: bool


class Shares(NamedTuple):
    """Of one site's fish, those that another saw first, and at any time."""

    first: float
    ever: float


class Link(NamedTuple):
    parent: str
    child: str
    is_downstream: bool
    n_fish: int
    guessed: str


def is_seaward(place: RiverKm | None, other: RiverKm | None) -> bool:
    """Whether a fish at `other` passes `place` on its way to sea."""
    if not place or not other or len(place) > len(other):
        return False
    return place[:-1] == other[: len(place) - 1] and place[-1] <= other[len(place) - 1]


def adult_links(root: Site, sites: Mapping[str, Site], seen: pd.DataFrame) -> list[Link]:
    """`seen` has a row for each fish and a column for each site, with its first time there."""
    parents: dict[str, str] = {}
    links = []
    for child in sorted(
        (s for s in sites.values() if s != root), key=lambda s: (s.rkm or (), s.code)
    ):
        fish = seen[seen[child.code].notna()]
        shares = {code: _shares(fish[code], fish[child.code], seen[code]) for code in sites}
        candidates = [
            site
            for site in sites.values()
            if site not in (root, child)
            and not _leads_to(child.code, site.code, parents)
            and _is_on_the_way(site, child, root, shares[site.code], len(fish))
        ]
        if child.rkm:
            parent = max(candidates, key=lambda s: (s.rkm or (), shares[s.code]), default=root)
        else:
            parent = max(
                candidates, key=lambda s: (fish[s.code] - fish[child.code]).median(), default=root
            )
        parents[child.code] = parent.code
        is_below = bool(child.rkm and root.rkm) and not is_seaward(root.rkm, child.rkm)
        why = _why(parent, child, root, shares[parent.code], len(fish))
        links.append(Link(parent.code, child.code, is_below, len(fish), why))
    return links


def juvenile_links(root: Site, sites: Mapping[str, Site], seen: pd.DataFrame) -> list[Link]:
    """One chain to the sea. A side channel, which few of the fish seen below take, is left out."""
    below = [s for s in sites.values() if s != root and s.is_passed and is_seaward(s.rkm, root.rkm)]
    chain: list[Site] = []
    for site in sorted(below, key=lambda site: (site.rkm, site.code)):
        passed = seen[seen[[each.code for each in chain]].notna().any(axis=1)]
        if len(passed) < TELLING_FISH or passed[site.code].notna().mean() >= IN_THE_CHAIN:
            chain.insert(0, site)
    return [
        Link(parent.code, child.code, False, int(seen[child.code].count()), "By river kilometres.")
        for parent, child in zip([root, *chain], chain, strict=False)
    ]


def _shares(at_site: pd.Series, at_child: pd.Series, all_at_site: pd.Series) -> Shares:
    """Of the child's fish. A site that was built later is judged on the fish of its own years."""
    in_its_time = at_child.between(all_at_site.min(), all_at_site.max() + _SECONDS_IN_A_SEASON)
    if in_its_time.sum() >= TELLING_FISH:
        at_site, at_child = at_site[in_its_time], at_child[in_its_time]
    return Shares(at_site.lt(at_child).mean(), at_site.notna().mean())


def _leads_to(site: str, other: str, parents: Mapping[str, str]) -> bool:
    while other != site and other in parents:
        other = parents[other]
    return other == site


def _is_on_the_way(site: Site, child: Site, root: Site, shares: Shares, n_fish: int) -> bool:
    if not child.rkm or not site.rkm:
        return not child.rkm and shares.first >= MOST
    # The mainstem below the root leads to every river, and fish reach it by falling back.
    if is_seaward(site.rkm, root.rkm):
        return False
    # Handlings are often dated by their batch, and so do not show which came first.
    share = shares.first if site.is_passed and child.is_passed else shares.ever
    if site.rkm == child.rkm:
        return share >= MOST and (site.is_passed or not child.is_passed)
    # PTAGIS places a whole stream, where carcasses are found, at its mouth.
    if not site.is_passed:
        return is_seaward(site.rkm, child.rkm) and not _is_mouth_of(site, child) and share >= MOST
    if is_seaward(site.rkm, child.rkm):
        return share >= ON_THE_WAY or n_fish < TELLING_FISH
    return not child.is_passed and _is_mouth_of(child, site) and share >= MOST


def _is_mouth_of(stream: Site, site: Site) -> bool:
    return bool(stream.rkm and site.rkm and site.rkm[: len(stream.rkm)] == stream.rkm)


def _why(parent: Site, child: Site, root: Site, shares: Shares, n_fish: int) -> str:
    if not child.rkm:
        return "By the fish alone: the site has no river kilometre."
    if parent == root:
        return "No site on the way to it saw its fish."
    if n_fish < TELLING_FISH:
        return f"Mostly by river kilometres: it saw only {n_fish} fish."
    return f"{shares.ever:.0%} of its fish were seen at {parent.code}."
