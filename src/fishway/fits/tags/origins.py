"""The share of a run that is of each origin, from its tagged fish."""

from collections.abc import Iterator, Mapping
from typing import Any

from fishway.estimators.estimate import DRAWS, Estimate, Status
from fishway.fits.studies import Row, Study

METHOD = "tagged_origins"
LEAST_OF_EACH = 10


def fit(study: Study) -> Iterator[Row]:
    """Jeffreys' posterior. Tags of one origin alone were chosen for it, and say nothing."""
    n_wild, n_hatchery = study.about["n_wild"], study.about["n_hatchery"]
    if n_wild and n_hatchery:
        wild = study.generator(METHOD).beta(n_wild + 0.5, n_hatchery + 0.5, DRAWS)
        doubt = _why_unfair(study.about)
        seen = f"The dam's run is split as its {n_wild + n_hatchery:,} tagged fish are{doubt}."
        mend = "If one origin was tagged more readily, give the totals in a run totals file."
        for origin, draws in {"wild": wild, "hatchery": 1 - wild}.items():
            share = Estimate.from_draws(METHOD, draws).marked(
                Status.WEAK if doubt else Status.OK, seen, "assumed_value", mend=mend
            )
            yield study.row("origin_share", share, origin=origin)


def _why_unfair(counts: Mapping[str, Any]) -> str:
    fewer = min(counts["n_wild"], counts["n_hatchery"])
    if not counts["is_of_both"]:
        return ", though the run is of one origin, for which they may have been chosen"
    if counts["n_tagged_before"] > 0.1 * (counts["n_wild"] + counts["n_hatchery"]):
        return f", though {counts['n_tagged_before']:,} came already tagged, and are no sample"
    if fewer < LEAST_OF_EACH:
        return f", though one origin has only {fewer}"
    if counts["n_unknown"] > 0.1 * fewer:
        return f", though {counts['n_unknown']:,} more are of unknown origin"
    return ""
