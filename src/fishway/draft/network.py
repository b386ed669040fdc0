"""The tree of sites, from their river kilometres and from where the fish were seen first."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

RiverKm = tuple[int, ...]
# A site lies on the way to another if it saw this share of that one's fish. Even a poor array
# does; a hatchery, or a creek's mouth, sees only strays.
ON_THE_WAY = 0.1
# With fewer fish, a site that saw none of them may still lie on their way.
TELLING_FISH = 5
MOST = 0.5


@dataclass(frozen=True)
class Site:
    """`is_passed` is true of an array or a ladder, which fish swim by."""

    code: str
    rkm: RiverKm | None
    is_passed: bool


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
        before = fish.lt(fish[child.code], axis=0).mean()
        candidates = [
            site
            for site in sites.values()
            if site not in (root, child)
            and not _leads_to(child.code, site.code, parents)
            and _is_on_the_way(site, child, root, before[site.code], len(fish))
        ]
        if child.rkm:
            parent = max(candidates, key=lambda s: (s.rkm or (), before[s.code]), default=root)
        else:
            parent = max(
                candidates, key=lambda s: (fish[s.code] - fish[child.code]).median(), default=root
            )
        parents[child.code] = parent.code
        is_below = bool(child.rkm and root.rkm) and not is_seaward(root.rkm, child.rkm)
        why = _why(parent, child, root, before[parent.code], len(fish))
        links.append(Link(parent.code, child.code, is_below, len(fish), why))
    return links


def juvenile_links(root: Site, sites: Mapping[str, Site], seen: pd.DataFrame) -> list[Link]:
    """One chain to the sea. Sites off the way, which a few fish stray to, are left out."""
    below = [s for s in sites.values() if s != root and s.is_passed and is_seaward(s.rkm, root.rkm)]
    chain = sorted(below, key=lambda site: (site.rkm, site.code), reverse=True)
    return [
        Link(parent.code, child.code, False, int(seen[child.code].count()), "By river kilometres.")
        for parent, child in zip([root, *chain], chain, strict=False)
    ]


def _leads_to(site: str, other: str, parents: Mapping[str, str]) -> bool:
    while other != site and other in parents:
        other = parents[other]
    return other == site


def _is_on_the_way(site: Site, child: Site, root: Site, share_before: float, n_fish: int) -> bool:
    if not child.rkm or not site.rkm:
        return not child.rkm and share_before >= MOST
    # The mainstem below the root leads to every river, and fish reach it by falling back.
    if is_seaward(site.rkm, root.rkm):
        return False
    if is_seaward(site.rkm, child.rkm):
        if site.rkm == child.rkm:
            return share_before >= MOST
        return share_before >= ON_THE_WAY or (site.is_passed and n_fish < TELLING_FISH)
    # PTAGIS places a whole stream, where carcasses are found, at its mouth.
    is_whole_stream = not child.is_passed and site.rkm[: len(child.rkm)] == child.rkm
    return is_whole_stream and site.is_passed and share_before >= MOST


def _why(parent: Site, child: Site, root: Site, share_before: float, n_fish: int) -> str:
    if not child.rkm:
        return "By the fish alone: the site has no river kilometre."
    if parent == root:
        return "No site on the way to it saw its fish."
    if n_fish < TELLING_FISH:
        return f"Mostly by river kilometres: it saw only {n_fish} fish."
    return f"{share_before:.0%} of its fish were seen at {parent.code} first."
