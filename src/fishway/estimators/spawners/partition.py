"""Spawners split by origin and age, allowing for hatchery fish that missed their fin clip.

Clips are multinomial among the carcasses: clipped or not is Beta(1, 1), and so is the kind of clip
where there are two. Ages are multinomial within a clip, with a Dirichlet prior. At each age the
clipped fish that returned, removals included, imply returns * (1 / mark rate - 1) unclipped
hatchery fish, at most all the unclipped fish. These are spread evenly over the unclipped returns,
and those on the spawning grounds move from wild to hatchery. Every split is of the same draws, so
the parts add up in each one.

A census may give the clipped share itself. Where each clip has its own pre-spawn loss, the
carcasses' shares are those of all fish on the grounds, and the spawners' are what each loss leaves.
"""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from fishway.estimators.estimate import DRAWS, Floats, Ints

CLIPS = ("adipose", "ventral", "unclipped")


@dataclass(frozen=True)
class BioSamples:
    """Carcasses by clip; those aged, and the prior's weights (0: no such age), by (clip, age)."""

    by_clip: Ints
    aged: Ints
    age_prior: Floats
    # Draws of the clipped share, where it is known better than the carcasses show it.
    clipped: Floats | None = None
    # Draws of each clip's own pre-spawn loss, by (draw, clip).
    prespawn_shares: Floats | None = None


@dataclass(frozen=True)
class OtherReturns:
    """Fish that returned and did not spawn.

    Harvest takes only clipped fish. It and the pre-spawn deaths have the spawners' ages. Fish
    `removed` at a weir or hatchery are counted by clip, and aged by (clip, age).
    """

    harvest: Floats
    prespawn_deaths: Floats
    removed: Ints
    removed_aged: Ints


@dataclass(frozen=True)
class Partition:
    """`hatchery` is shaped (draw, [adipose, ventral] programme, age), and `wild` (draw, age)."""

    hatchery: Floats
    wild: Floats
    prespawn_deaths: Floats = field(default_factory=lambda: np.zeros((0, 0)))  # by (draw, clip)


def draw_share(
    successes: int, trials: int, rng: np.random.Generator, prior: str = "uniform"
) -> Floats:
    """A binomial share. Under the `neutral` prior its median is close to successes / trials."""
    weight = {"uniform": 1, "neutral": 1 / 3}[prior]
    return rng.beta(successes + weight, trials - successes + weight, DRAWS)


def draw_census(with_trait: int, without: int, passed: int, rng: np.random.Generator) -> Floats:
    """The fish passed that have a trait. Those not examined are like those that were."""
    share = draw_share(with_trait, with_trait + without, rng)
    return with_trait + rng.binomial(passed - with_trait - without, share).astype(float)


def partition_spawners(
    spawners: Floats,
    samples: BioSamples,
    others: OtherReturns,
    mark_rates: Floats,
    rng: np.random.Generator,
) -> Partition:
    """`mark_rates` is the share of hatchery fish that were clipped, by (draw, programme, age)."""
    adipose, ventral, _ = samples.by_clip
    clipped = draw_share(adipose + ventral, samples.by_clip.sum(), rng)
    if samples.clipped is not None:
        clipped = samples.clipped
    is_ventral = draw_share(ventral, adipose + ventral, rng) if ventral else np.zeros(DRAWS)
    clip_shares = np.column_stack([clipped * (1 - is_ventral), clipped * is_ventral, 1 - clipped])
    ages = _draw_ages(samples.aged + samples.age_prior, rng)
    shares = clip_shares[:, :, None] * ages

    # Removed fish of a clip with no aged sample of their own take the spawners' ages.
    removed_ages = np.where(
        others.removed_aged.any(axis=1, keepdims=True),
        _draw_ages(others.removed_aged + samples.age_prior, rng),
        ages,
    )
    living = dying = shares
    if (died := samples.prespawn_shares) is not None:
        living, dying = (
            part / part.sum(axis=(1, 2), keepdims=True)
            for part in (shares * (1 - died[:, :, None]), shares * died[:, :, None])
        )
    spawning = spawners[:, None, None] * living
    deaths = others.prespawn_deaths[:, None, None] * dying
    returns = spawning + deaths
    returns += others.removed[:, None] * removed_ages
    of_clipped = np.column_stack([1 - is_ventral, is_ventral])[:, :, None] * ages[:, :2]
    returns[:, :2] += others.harvest[:, None, None] * of_clipped

    missed_clips = returns[:, :2] * (1 / mark_rates - 1)
    room = np.maximum(returns[:, 2], missed_clips.sum(axis=1))[:, None]
    hatchery_share = np.divide(missed_clips, room, out=np.zeros_like(missed_clips), where=room > 0)
    return Partition(
        hatchery=spawning[:, :2] + hatchery_share * spawning[:, 2:],
        wild=spawning[:, 2] * np.maximum(1 - hatchery_share.sum(axis=1), 0),
        prespawn_deaths=deaths.sum(axis=2),
    )


def _draw_ages(weights: Floats, rng: np.random.Generator) -> Floats:
    return np.stack([rng.dirichlet(of_clip, DRAWS) for of_clip in weights], axis=1)
