"""A section's spawners by origin and age, from its carcasses, removals and mass-mark rates."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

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
CLIPS_OF = {"hatchery": slice(0, 2), "wild": slice(2, 3), "all": slice(0, 3)}


class Cell(NamedTuple):
    """A part of a section's spawners. `split` says what must be known of carcasses to give it."""

    split: str
    origin: str
    subgroup: str
    estimate: Estimate


def by_origin_and_age(section: Section, total: Estimate, siblings: list[Section]) -> Iterator[Cell]:
    """A section with no carcass of known clip borrows those of its subpopulation's others."""
    carcasses = section.carcasses.dropna(subset="clip")
    if carcasses.empty:
        carcasses = pd.concat(other.carcasses for other in siblings).dropna(subset="clip")
        total = total.marked(
            Status.WEAK, "Its carcasses are borrowed from the subpopulation.", "rate_borrowed"
        )
    if carcasses.empty or total.draws is None:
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
    parts = partition_spawners(
        total.draws,
        BioSamples(by_clip, aged, _prior_weights(prior, ages)),
        others,
        np.stack(rates, axis=1),
        section.generator("partition"),
    )

    def cell(split: str, origin: str, subgroup: str, draws: Floats) -> Cell:
        estimate = Estimate.from_draws(total.method, draws).with_caveats(total.caveats)
        sampled = aged[CLIPS_OF[origin]].sum() if split == "age" else by_clip.sum()
        if sampled < MIN_CARCASSES:
            which = f"{origin} " if split == "age" and origin != "all" else ""
            note = f"Only {sampled} {which}carcasses show the {split}."
            estimate = estimate.marked(Status.WEAK, note, "few_fish")
        if any(count and not name for count, name in zip(by_clip, hatcheries, strict=False)):
            note = "With no mass-mark rate, unclipped hatchery fish count as wild."
            estimate = estimate.marked(Status.OK, note, "assumed_value")
        return Cell(split, origin, subgroup, estimate)

    by_age = {"hatchery": parts.hatchery.sum(axis=1), "wild": parts.wild}
    for origin, draws in by_age.items():
        yield cell("origin", origin, "all", draws.sum(axis=1))
    if by_clip[CLIPS.index("ventral")]:
        yield cell("origin", "hatchery", "ventral_clip", parts.hatchery[:, 1].sum(axis=1))
    if ages != [ANY_AGE]:
        for origin, draws in (by_age | {"all": by_age["hatchery"] + parts.wild}).items():
            for age, of_age in zip(ages, draws.T, strict=True):
                yield cell("age", origin, f"age_{age}", of_age.copy())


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
