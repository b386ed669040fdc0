"""What is doubtful at each site of a run, and how many fish each doubt could move."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from fishway.estimators.caveats import (
    MATERIAL_SHARE,
    Caveat,
    Pushes,
    Status,
    matters,
    reversed_caveats,
    weak_if_it_matters,
)
from fishway.estimators.estimate import Floats
from fishway.estimators.tags.branch_occupancy import BranchFit
from fishway.estimators.tags.site_fit import misfit_shifts, site_p_values
from fishway.fits.dam.caveats import weak_if
from fishway.fits.studies import Study

if TYPE_CHECKING:
    from fishway.fits.tags.branch_occupancy import Run

_MISFIT_P_VALUE = 0.01
_DOWN_MEND = "Add its reads from that time, if any were kept."
_WATCHED_MEND = "If it was operating, add its test tags or a table of site operations."


@dataclass(frozen=True)
class Doubt:
    """`shift` is what it could move, by origin, as a share of the fish past the site.

    A weak one lowers a figure's status only if that matters, or if there is no `shift`.
    """

    caveat: Caveat
    shift: Floats | None = None

    def at_stake(self, origin: int, passing: float) -> float:
        return np.nan if self.shift is None else abs(self.shift[origin]) * passing

    def of(self, draws: Floats, origin: int, passing: float) -> Caveat:
        if self.caveat.status != Status.WEAK:
            return self.caveat
        shift, figure = self.at_stake(origin, passing), float(np.median(draws))
        return self.caveat._replace(status=weak_if_it_matters(shift, figure, draws.std()))


@dataclass
class Site:
    """`unwatched` says why, of a site that saw no tag and may not have been looking."""

    doubts: list[Doubt] = field(default_factory=list)
    # Those that also put fish on the wrong side of the site, as the place below it has them.
    below: list[Doubt] = field(default_factory=list)
    unwatched: Caveat | None = None
    was_down: bool = False
    is_empty: bool = False

    def add(self, doubt: Doubt) -> None:
        self.doubts.append(doubt)
        self.below.append(Doubt(reversed_caveats([doubt.caveat])[0], doubt.shift))


def judge_sites(study: Study, run: Run, result: BranchFit) -> list[Site]:
    effort = study["effort"].set_index("place")
    p_values = site_p_values(run.network, run.histories, result.detection, study.generator("fit"))
    sites = [Site()]
    for at, name in enumerate(run.sites[1:], 1):
        if not result.is_operating[at]:
            is_passed = result.is_operating[run.network.leads_to[at]].any()
            sites.append(_silent_site(name, effort.loc[name], is_passed))
            continue
        site = _operating_site(run, result, at, effort.loc[name])
        if p_values[at] < _MISFIT_P_VALUE:
            site.add(_misfit(run, result, at, p_values[at], study.generator("misfit", name)))
        sites.append(site)
    return sites


def _silent_site(name: str, effort: pd.Series, is_passed: bool) -> Site:
    site = Site(was_down=bool(effort.was_down))
    if not is_passed and effort.share_watched >= 0.5:
        site.is_empty = True
        seen = f"No tag was detected at or beyond {name}, so its detection is not known."
        site.doubts.append(Doubt(Caveat("few_fish", Status.WEAK, seen, "low")))
        return site

    if is_passed:
        seen = f"{name} saw no tags though fish passed it, so it was not operating."
        counted = f"{seen[:-1]}: only the fish that went on to a further site are counted there."
        site.doubts.append(Doubt(Caveat("site_silent", Status.MINIMUM, counted, "low")))
    else:
        seen = effort.evidence
    code, mend = (
        ("site_silent", _DOWN_MEND) if site.was_down else ("place_not_watched", _WATCHED_MEND)
    )
    site.unwatched = Caveat(code, Status.NOT_ESTIMABLE, seen, mend=mend)
    included = f"It includes fish missed at {name}. {seen}"
    site.below.append(Doubt(Caveat(code, Status.WEAK, included, "high", mend)))
    return site


def _operating_site(run: Run, result: BranchFit, at: int, effort: pd.Series) -> Site:
    site, name, network, seen = Site(), run.sites[at], run.network, run.histories.seen
    is_here, each_origin = network.site_of_node == at, np.ones(len(run.origins))
    is_seen_twice = seen[:, network.leads_to[at, network.site_of_node]].sum(axis=1) > 1
    has_prior = any(is_here[node] for node in run.priors)
    if result.is_assumed_perfect[is_here].any():
        said = f"Nothing beyond {name} shows what it missed, so its detection is 1."
        site.doubts.append(Doubt(Caveat("detection_assumed", Status.MINIMUM, said, "low")))
        # Even a good array misses about this share.
        included = Caveat(
            "detection_assumed", Status.WEAK, f"It includes fish missed at {name}.", "high"
        )
        site.below.append(Doubt(included, MATERIAL_SHARE * each_origin))
    elif not has_prior and not np.any(seen[:, is_here].any(axis=1) & is_seen_twice):
        said = f"No tag seen at {name} was seen again, so its detection is a guess."
        caveat = Caveat("few_recaptures", Status.WEAK, said)
        site.doubts.append(Doubt(caveat))
        site.below.append(Doubt(caveat, each_origin))
    if effort.share_watched < 0.99:
        missed = (1 - effort.share_watched) / max(effort.share_watched, 0.1)
        caveat = Caveat("site_silent", Status.WEAK, effort.evidence, "low", _DOWN_MEND)
        site.add(Doubt(caveat, missed * each_origin))
    return site


def _misfit(
    run: Run, result: BranchFit, at: int, p_value: float, generator: np.random.Generator
) -> Doubt:
    """A misfit moves a figure only as far as an estimate that does without the assumption shows."""
    shifts = misfit_shifts(run.network, run.histories, result.detection, at, generator)
    n_tags = np.bincount(run.histories.origin, run.histories.n_fish, len(run.origins))
    n_past = np.maximum(n_tags * np.median(result.share_past[:, :, at], axis=0), 1)
    lower, shift, upper = np.quantile(shifts / n_past, [0.05, 0.5, 0.95], axis=0)
    shift = np.where((lower > 0) | (upper < 0), shift, 0)
    most = shift[np.argmax(abs(shift))]
    seen = f"The model does not fit the histories at {run.sites[at]} (p = {p_value:.3f}), "
    seen += (
        f"and the fish seen further on put its passage up to {abs(most):.0%} "
        f"{'higher' if most > 0 else 'lower'}."
        if most
        else "but the fish seen further on agree with its passage."
    )
    pushes: Pushes = "either"
    if shift.min() * shift.max() >= 0 and most:
        pushes = "low" if most > 0 else "high"
    return Doubt(Caveat("poor_fit", Status.WEAK, seen, pushes), shift)


def run_caveats(study: Study, root: str) -> Iterator[Caveat]:
    """Those of every share of the run."""
    yield from _remainders(study["remainders"].query("caveat != 'outside_network'").itertuples())
    for row in study["effort"].dropna(subset="evidence").itertuples():
        missed = 1 - row.share_watched
        if row.place == "all":
            # The fish still on their way are mostly those of the furthest sites.
            yield Caveat("season_cut_short", weak_if(matters(2 * missed, 1)), row.evidence, "low")
        elif row.place == root:
            yield Caveat("site_silent", weak_if(matters(missed, 1)), row.evidence, mend=_DOWN_MEND)


def root_caveats(study: Study) -> Iterator[Caveat]:
    """Those of the fish that stop at the root."""
    return _remainders(study["remainders"].query("caveat == 'outside_network'").itertuples())


def _remainders(rows: Iterable[Any]) -> Iterator[Caveat]:
    for row in rows:
        yield Caveat(row.caveat, weak_if(matters(row.share, 1)), row.seen, row.pushes)
