"""The share of a run that is of each origin, from its tagged fish."""

from collections.abc import Iterator

from fishway.estimators.estimate import DRAWS, Estimate, Status
from fishway.fits.studies import Row, Study

METHOD = "tagged_origins"
LEAST_TAGS = 20


def fit(study: Study) -> Iterator[Row]:
    """Jeffreys' posterior. Tags of one origin alone were chosen for it, and say nothing."""
    n_wild, n_hatchery = study.about["n_wild"], study.about["n_hatchery"]
    if n_wild and n_hatchery:
        wild = study.generator(METHOD).beta(n_wild + 0.5, n_hatchery + 0.5, DRAWS)
        seen = f"The dam's run is split as its {n_wild + n_hatchery:,} tagged fish are."
        status = Status.WEAK if n_wild + n_hatchery < LEAST_TAGS else Status.OK
        mend = "If one origin was tagged more readily, give the totals in a run totals file."
        for origin, draws in {"wild": wild, "hatchery": 1 - wild}.items():
            share = Estimate.from_draws(METHOD, draws).marked(
                status, seen, "assumed_value", mend=mend
            )
            yield study.row("origin_share", share, origin=origin)
