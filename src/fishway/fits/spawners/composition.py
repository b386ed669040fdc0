"""A section's spawners by origin and age, from its carcasses, removals and mass-mark rates."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishway.estimators.caveats import unsigned_caveats
from fishway.estimators.estimate import DRAWS, Estimate, Floats, Ints, Status
from fishway.estimators.spawners.partition import (
    CLIPS,
    BioSamples,
    OtherReturns,
    partition_spawners,
)
from fishway.fits.spawners.section import MIN_CARCASSES, Section

# Stands for every age where no fish was aged and no prior is named.
ANY_AGE = 0
# The split of the cells that hold fish which died unspawned, and so are no part of the spawners.
DEATHS = "pre-spawn loss"
CLIPS_OF = {"hatchery": slice(0, 2), "wild": slice(2, 3), "all": slice(0, 3)}


class Cell(NamedTuple):
    """A part of a section's spawners. `split` says what must be known of carcasses to give it."""

    split: str
    origin: str
    subgroup: str
    estimate: Estimate


def by_origin_and_age(
    section: Section, total: Estimate, siblings: list[Section], has_ventral_stock: bool = False
) -> Iterator[Cell]:
    """A section with no fish of known clip borrows those of its subpopulation's others.

    Where any section of the year `has_ventral_stock`, all give their fish without it, to be added.
    """
    carcasses, counted = section.carcasses.dropna(subset="clip"), section.clipped_share
    if carcasses.empty and not counted:
        carcasses = pd.concat(other.carcasses for other in siblings).dropna(subset="clip")
        total = total.marked(
            Status.WEAK, "Its carcasses are borrowed from the subpopulation.", "rate_borrowed"
        )
    if (carcasses.empty and not counted) or total.draws is None:
        return
    removals = section.rows("removals")
    removals = removals[removals.season_part == section.about["season_part"]]
    prior = _age_prior(section)
    found = {*carcasses.age.dropna(), *removals.age.dropna(), *prior.age[prior.weight > 0]}
    ages = sorted(map(int, found)) or [ANY_AGE]

    by_clip, aged = _tally(carcasses, "fish", ages)
    died = section.prespawn_share.draws
    assert died is not None
    others = OtherReturns(
        section.harvest, total.draws * died / (1 - died), *_tally(removals, "removed", ages)
    )
    hatcheries = [section.about["hatchery"], section.about["ventral_hatchery"]]
    rates = [_mark_rates(section, hatchery, ages) for hatchery in hatcheries]
    losses = section.prespawn_by_clip if section.about["prespawn_loss"] == "by_clip" else {}
    own_losses = [losses.get(clip, section.prespawn_share).draws for clip in CLIPS]
    parts = partition_spawners(
        total.draws,
        BioSamples(
            by_clip,
            aged,
            _prior_weights(prior, ages),
            counted.draws if counted else None,
            np.array(own_losses).T if losses else None,
        ),
        others,
        np.stack(rates, axis=1),
        section.generator("partition"),
    )

    of_shares = [share for share in (counted, *losses.values()) if share]
    doubts = unsigned_caveats(doubt for share in of_shares for doubt in share.caveats)
    has_clips = [by_clip[0] or (counted and counted.estimate), by_clip[1]]

    def cell(split: str, origin: str, subgroup: str, draws: Floats, clips: slice | None) -> Cell:
        estimate = Estimate.from_draws(total.method, draws.copy())
        estimate = estimate.with_caveats([*total.caveats, *doubts])
        sampled = aged[clips or CLIPS_OF[origin]].sum() if split == "age" else by_clip.sum()
        if sampled < MIN_CARCASSES and (split == "age" or not counted or clips):
            which = f"{origin} " if split == "age" and origin != "all" else ""
            note = f"Only {sampled} {which}carcasses show the {split}."
            estimate = estimate.marked(Status.WEAK, note, "few_fish")
        if any(count and not name for count, name in zip(has_clips, hatcheries, strict=True)):
            note = "With no mass-mark rate, unclipped hatchery fish count as wild."
            estimate = estimate.marked(Status.OK, note, "assumed_value")
        if losses:
            estimate = estimate.marked(Status.OK, "Each clip has its own pre-spawn loss.")
        return Cell(split, origin, subgroup, estimate)

    adipose, ventral = parts.hatchery[:, 0], parts.hatchery[:, 1]
    groups: list[tuple[str, str, Floats, slice | None]] = [
        ("hatchery", "all", adipose + ventral, None),
        ("wild", "all", parts.wild, None),
    ]
    if by_clip[CLIPS.index("ventral")]:
        groups.append(("hatchery", "ventral_clip", ventral, slice(1, 2)))
    else:
        # Removals alone may imply a few. With no cell of their own they stay with the rest.
        adipose = adipose + ventral
    if has_ventral_stock:
        groups.append(("hatchery", "without_ventral_clip", adipose, slice(0, 1)))
        others_all = (adipose + parts.wild).sum(axis=1)
        yield cell("origin", "all", "without_ventral_clip", others_all, slice(0, 3))
    for origin, subgroup, draws, clips in groups:
        yield cell("origin", origin, subgroup, draws.sum(axis=1), clips)
    if ages != [ANY_AGE]:
        everyone = ("all", "all", parts.hatchery.sum(axis=1) + parts.wild, None)
        for origin, subgroup, draws, clips in (*groups, everyone):
            for age, of_age in zip(ages, draws.T, strict=True):
                name = f"{subgroup}_age_{age}".removeprefix("all_")
                yield cell("age", origin, name, of_age, clips)
    for clip in losses:
        yield cell(DEATHS, "all", clip, parts.prespawn_deaths[:, CLIPS.index(clip)], None)


def _tally(rows: pd.DataFrame, count: str, ages: list[int]) -> tuple[Ints, Ints]:
    """The fish by clip, and those aged by (clip, age)."""
    of_clip = (rows["clip"].to_numpy() == np.array(CLIPS)[:, None]) * rows[count].to_numpy()
    return of_clip.sum(axis=1), of_clip @ (rows.age.to_numpy()[:, None] == ages)


def _age_prior(section: Section) -> pd.DataFrame:
    own, published = (
        rows[rows.age_prior == section.about["age_prior"]]
        for rows in (section.study["age_priors"], section.study["published_age_priors"])
    )
    return own if len(own) else published


def _prior_weights(prior: pd.DataFrame, ages: list[int]) -> Floats:
    """A clip that the prior leaves out takes the mean of the others. No prior is worth one fish."""
    if prior.empty:
        return np.full((len(CLIPS), len(ages)), 1 / len(ages))
    weights = prior.pivot(index="clip", columns="age", values="weight").reindex(columns=ages)
    weights = weights.fillna(0)
    return weights.reindex(CLIPS).fillna(weights.mean()).to_numpy()


def _mark_rates(section: Section, hatchery: str | None, ages: list[int]) -> Floats:
    """By (draw, age), from the nearest brood with a rate. Every section shares a brood's draws."""
    rows = section.study["mark_rates"]
    rows = rows[(rows.species == section.about["species"]) & (rows.hatchery == hatchery)]
    if rows.empty:
        return np.ones((DRAWS, len(ages)))

    def of_age(age: int) -> Floats:
        brood = rows.iloc[(rows.brood_year - (section.about["year"] - age)).abs().argmin()]
        clipped = brood.mark_rate * brood.fish_checked
        rng = section.study.generator("mark rate", hatchery, brood.brood_year)
        return rng.beta(clipped + 1, brood.fish_checked - clipped + 1, DRAWS)

    if ages == [ANY_AGE]:
        return np.mean([of_age(age) for age in (3, 4, 5)], axis=0)[:, None]
    return np.column_stack([of_age(age) for age in ages])
