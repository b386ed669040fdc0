"""A run at a dam by origin, stock and age: adjusted window counts times the trap's composition.

    fish = window count / day share * (1 - re-ascension rate) * (1 - fallback rate)

The window is taken as a census, and the three rates come from the season's tags. The fallback
rate is of fish that fell back and stayed below. Each trapped fish stands for its stratum's count.
Fish of unknown stock are shared among the stocks of their origin, and fish of unknown age among
the ages of their stock. The bootstrap resamples tags, and trapped fish within each stratum.

Fish of unknown sex are shared as the sexed fish of their origin and age are. The fish released
above the dam are the run less those hauled from the trap, which lies above the window.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from fishway.estimators.bootstrap import estimate_from_replicates, resample_counts
from fishway.estimators.estimate import Bools, Estimate, Floats, Ints

METHOD = "run_reconstruction"
ALL, UNKNOWN = "all", "unknown"
SEXES = ("female", "male")


@dataclass(frozen=True)
class TagHistories:
    """What tagged fish did at the dam: one value for each distinct history."""

    day_ascents: Floats
    night_ascents: Floats
    reascents: Floats
    fell_back: Floats  # 1 where the fish was last seen going down; NaN where it was not followed
    n_tags: Floats


@dataclass(frozen=True)
class TrapSample:
    """One value for each distinct kind of fish in a week. A stock or age may be `UNKNOWN`."""

    week: Ints
    origin: list[str]
    stock: list[str]
    age: list[str]
    n_fish: Floats
    n_female: Floats | None = None
    n_male: Floats | None = None


class Group(NamedTuple):
    origin: str = ALL
    stock: str = ALL
    age: str = ALL


@dataclass(frozen=True)
class RunReconstruction:
    fish: dict[Group, Estimate]
    rates: dict[str, Estimate]
    strata: Ints  # each week's stratum
    # By origin and sex, either of which may be `UNKNOWN`: the data's value, then the replicates'.
    cells: dict[tuple[str, str], Floats] = field(default_factory=dict)


def reconstruct_run(
    window_count: Floats,
    tags: TagHistories,
    sample: TrapSample,
    rng: np.random.Generator,
    *,
    min_stratum_fish: int = 20,
) -> RunReconstruction:
    # Row 0 of every array is the data, and the rest are replicates.
    tagged = np.vstack([tags.n_tags, resample_counts(tags.n_tags, rng)])
    ascents = tagged @ (tags.day_ascents + tags.night_ascents)
    unique = ascents - tagged @ tags.reascents
    with np.errstate(divide="ignore", invalid="ignore"):
        rates = {
            "night_passage_rate": tagged @ tags.night_ascents / ascents,
            "reascension_rate": 1 - unique / ascents,
            "fallback_rate": tagged
            @ (tags.fell_back == 1)
            / (tagged @ np.isfinite(tags.fell_back)),
        }
        kept = (1 - rates["reascension_rate"]) * (1 - np.nan_to_num(rates["fallback_rate"]))
        adjustment = kept / (1 - rates["night_passage_rate"])
    if not tags.n_tags.any():
        adjustment = np.ones(len(tagged))

    catch = np.bincount(sample.week, sample.n_fish, len(window_count)).astype(float)
    strata = pool_weeks(catch, min_stratum_fish)
    counted = np.zeros((len(tagged), len(sample.n_fish)))
    sampled = np.zeros_like(counted)
    for stratum in np.unique(strata[sample.week]):
        rows = strata[sample.week] == stratum
        trapped = np.vstack([sample.n_fish[rows], resample_counts(sample.n_fish[rows], rng)])
        sampled[:, rows] = trapped
        counted[:, rows] = trapped * window_count[strata == stratum].sum() / trapped[0].sum()

    fish = {Group(): np.full(len(tagged), window_count.sum())}
    if catch.any():
        fish |= _by_group(counted, sample)

    cells = _by_origin_and_sex(fish, counted, sampled, sample, rng)
    with np.errstate(invalid="ignore"):
        return RunReconstruction(
            {group: summarise(count * adjustment) for group, count in sorted(fish.items())},
            {name: summarise(rate) for name, rate in rates.items()},
            strata,
            {cell: count * adjustment for cell, count in cells.items()},
        )


def summarise(values: Floats, why: str = "Too few tags were followed through the dam.") -> Estimate:
    return estimate_from_replicates(METHOD, values[0], values[1:], why_undefined=why)


def less_hauled(
    cells: Mapping[tuple[str, str], Floats], hauled: Mapping[tuple[str, str], float]
) -> dict[tuple[str, str], Floats]:
    """Each haul is taken from the cells that it could be of, in proportion to them.

    `hatchery` covers unclipped hatchery fish too. A cell that is overdrawn goes below zero.
    """
    left = dict(cells)
    for (origin, sex), fish in hauled.items():
        sources = [
            (of_origin, of_sex)
            for of_origin, of_sex in cells
            if (UNKNOWN in (origin, of_origin) or of_origin.startswith(origin))
            and (UNKNOWN in (sex, of_sex) or of_sex == sex)
        ]
        if not sources:
            left[origin, sex] = np.full_like(next(iter(cells.values())), -fish)
            continue
        sizes = np.array([cells[cell] for cell in sources])
        sizes = np.where(sizes.any(axis=0), sizes, 1)
        with np.errstate(invalid="ignore"):
            for cell, share in zip(sources, sizes / sizes.sum(axis=0), strict=True):
                left[cell] = left[cell] - fish * share
    return left


def pool_weeks(catch: Floats, min_fish: int) -> Ints:
    """Join weeks in order until each stratum has `min_fish`. Weeks left over join the last."""
    strata = np.zeros(len(catch), dtype=np.int64)
    stratum, held = 0, 0.0
    for week, fish in enumerate(catch):
        strata[week] = stratum
        held += fish
        if held >= min_fish:
            stratum, held = stratum + 1, 0.0
    return np.minimum(strata, max(stratum - 1, 0))


def _by_group(counted: Floats, sample: TrapSample) -> dict[Group, Floats]:
    origins, stocks, ages = (
        np.array(labels) for labels in (sample.origin, sample.stock, sample.age)
    )

    def divide(total: Floats, among: Bools, labels: np.ndarray) -> dict[str, Floats]:
        known = {
            str(label): counted[:, among & (labels == label)].sum(axis=1)
            for label in np.unique(labels[among & (labels != UNKNOWN)])
        }
        if not known:
            return {UNKNOWN: total}
        parts = np.array(list(known.values()))
        # A replicate that drew none of the known fish takes the composition of the data.
        parts = np.where(parts.any(axis=0), parts, parts[:, :1])
        shares = np.divide(parts, parts.sum(axis=0), out=np.zeros_like(parts), where=parts > 0)
        return dict(zip(known, total * shares, strict=True))

    fish: dict[Group, Floats] = {}
    everyone = np.ones(len(origins), dtype=bool)
    for origin, of_origin in divide(counted.sum(axis=1), everyone, origins).items():
        for stock, of_stock in divide(of_origin, origins == origin, stocks).items():
            for age, of_age in divide(
                of_stock, (origins == origin) & (stocks == stock), ages
            ).items():
                for group in (
                    Group(origin),
                    Group(age=age),
                    Group(origin, age=age),
                    Group(origin, stock),
                    Group(origin, stock, age),
                ):
                    fish[group] = fish.get(group, 0) + of_age
    return fish


def _by_origin_and_sex(
    fish: Mapping[Group, Floats],
    counted: Floats,
    sampled: Floats,
    sample: TrapSample,
    rng: np.random.Generator,
) -> dict[tuple[str, str], Floats]:
    """`sampled` is each replicate's trapped fish, and `counted` the fish that they stand for."""
    by_origin = {
        group.origin: count
        for group, count in fish.items()
        if group.origin != ALL and group == Group(group.origin)
    } or {UNKNOWN: fish[Group()]}
    if sample.n_female is None or sample.n_male is None or not any(sample.n_female + sample.n_male):
        return {(origin, UNKNOWN): count for origin, count in by_origin.items()}

    # Drawing the sexes within each resampled kind is the same as resampling with them.
    n_sexed = sample.n_female + sample.n_male
    sexed = rng.binomial(sampled.astype(int), n_sexed / sample.n_fish).astype(float)
    female = rng.binomial(sexed.astype(int), sample.n_female / np.maximum(n_sexed, 1)).astype(float)
    sexed[0], female[0] = n_sexed, sample.n_female
    weight = counted / np.maximum(sampled, 1)

    def female_share(among: Bools, otherwise: Floats) -> Floats:
        known = (weight[:, among] * sexed[:, among]).sum(axis=1)
        females = (weight[:, among] * female[:, among]).sum(axis=1)
        return np.divide(females, known, out=otherwise.copy(), where=known > 0)

    origins, ages = np.array(sample.origin), np.array(sample.age)
    overall = female_share(n_sexed > 0, np.full(len(counted), np.nan))
    overall = np.nan_to_num(overall, nan=overall[0])
    cells = {}
    for origin, total in by_origin.items():
        own = origins == origin
        of_origin, females = female_share(own, overall), np.zeros(len(counted))
        for age in np.unique(ages[own]):
            alike = own & (ages == age)
            females += counted[:, alike].sum(axis=1) * female_share(alike, of_origin)
        whole = counted[:, own].sum(axis=1)
        share = np.divide(females, whole, out=of_origin, where=whole > 0)
        cells[origin, "female"], cells[origin, "male"] = total * share, total * (1 - share)
    return cells
