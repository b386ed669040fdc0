"""Unique fish past a dam, by week and origin: the state-space model of See, Kinzer and Ackerman.

    unique fish[week, origin] = ascents[week] * (1 - re-ascension rate[week]) * share[week, origin]

The three factors have no parameter in common, so each is fitted alone and they are multiplied
draw by draw. Ascents come from `passage`, the other two from `weekly_shares`.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from fishway.estimators.dam.passage import PassageCounts, fit_passage
from fishway.estimators.dam.walk_coordinates import RATE_PRIOR
from fishway.estimators.dam.weekly_shares import fit_weekly_shares
from fishway.estimators.diagnostics import Diagnostics, worst
from fishway.estimators.estimate import Bools, Floats

# The first is the baseline of the log-odds.
ORIGINS = ("hatchery", "wild", "hatchery_no_clip")


@dataclass(frozen=True)
class DamEscapement:
    """Draws shaped (draw, week)."""

    ascents: Floats
    night_rate: Floats
    reascension_rate: Floats
    origin_shares: dict[str, Floats]  # empty where no fish was sampled for its origin
    diagnostics: Diagnostics

    def unique_fish(self, origin: str = "all") -> Floats:
        share = 1 if origin == "all" else self.origin_shares[origin]
        return self.ascents * (1 - self.reascension_rate) * share


def fit_dam_escapement(
    counts: PassageCounts,
    reascent_tags: Floats,
    catch_by_origin: Floats,
    rng: np.random.Generator,
    *,
    is_ladder_open: Bools | None = None,
) -> DamEscapement:
    """`catch_by_origin` is shaped (week, ORIGINS). No fish passes while the ladder is closed."""
    passage_rng, reascent_rng, origin_rng = rng.spawn(3)
    passage = fit_passage(counts, passage_rng)
    diagnostics = [passage.diagnostics]

    reascension_rate = np.zeros_like(passage.ascents)
    if counts.ladder_tags.any():
        ascents = fit_weekly_shares(
            np.column_stack([counts.ladder_tags - reascent_tags, reascent_tags]),
            reascent_rng,
            prior=RATE_PRIOR,
            keep_unseen=True,
        )
        reascension_rate = ascents.shares[:, :, 1]
        diagnostics.append(ascents.diagnostics)

    origin_shares = {}
    if catch_by_origin.any():
        origins = fit_weekly_shares(catch_by_origin, origin_rng)
        origin_shares = dict(zip(ORIGINS, np.moveaxis(origins.shares, 2, 0), strict=True))
        diagnostics.append(origins.diagnostics)

    return DamEscapement(
        passage.ascents if is_ladder_open is None else passage.ascents * is_ladder_open,
        1 - passage.day_share,
        reascension_rate,
        origin_shares,
        worst(diagnostics),
    )
