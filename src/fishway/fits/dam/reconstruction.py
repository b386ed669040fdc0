"""A fall Chinook run's counts, tags and trap catch, to its numbers by origin, stock and age."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import fields

import numpy as np
import pandas as pd
import pyarrow as pa

from fishway.estimators.caveats import Caveat, unsigned_caveats, weak_if_it_matters
from fishway.estimators.dam.run_reconstruction import (
    ALL,
    METHOD,
    SEXES,
    UNKNOWN,
    TagHistories,
    TrapSample,
    less_hauled,
    reconstruct_run,
    summarise,
)
from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.fits.dam.caveats import (
    MIN_SAMPLE,
    borrowed,
    observed_span,
    odd_counts,
    season_caveats,
    tag_caveats,
    untagged_weeks,
    with_caveats,
)
from fishway.fits.studies import ESTIMATE_ROWS, Row, Study

ROWS = pa.schema([*ESTIMATE_ROWS, ("stock", pa.string()), ("age", pa.string())])
Cells = Mapping[tuple[str, str], Floats]
# What is in doubt about the whole run, and about its split by `origin` and by `sex`.
Doubts = Mapping[str, list[Caveat]]


def fit(study: Study) -> Iterator[Row]:
    weeks, tags = observed_span(study["weeks"]), study["tags"]
    is_counted = (weeks.window_coverage > 0).to_numpy()
    if not is_counted.any():
        unknown = Estimate.not_estimable(METHOD, "The run has no window counts.")
        yield study.row("reconstructed_run", unknown, stock=ALL, age=ALL)
        return

    order = np.arange(len(weeks))
    counts = (weeks.window_count.clip(0) / weeks.window_coverage)[is_counted]
    window = np.interp(order, order[is_counted], counts) * weeks.is_ladder_open.to_numpy()
    trapped = study["trapped"].merge(weeks[["week_start"]].assign(week=order))
    run = reconstruct_run(
        window,
        TagHistories(
            *(tags[field.name].astype(float).to_numpy() for field in fields(TagHistories))
        ),
        TrapSample(
            trapped.week.to_numpy(int),
            _labels(trapped.origin),
            _labels(trapped.stock),
            _labels(trapped.total_age.astype("Int64")),
            *(trapped[count].to_numpy(float) for count in ("n_fish", "n_female", "n_male")),
        ),
        study.generator("reconstruction"),
    )

    of_rates = [*tag_caveats(weeks), *untagged_weeks(study.about, weeks, window)]
    uncounted = 1 - weeks.window_coverage
    caveats = [
        *season_caveats(study.about, weeks, window),
        *of_rates,
        *borrowed(study.about, window, uncounted, "or days with no window count", "gap_in_season"),
        *odd_counts(study["odd_days"], window.sum(), None),
    ]
    of_adjustment = list(of_rates)
    if tags.fell_back.isna().all():
        seen = "No tag history shows fallback, so none is taken off."
        mend = "Add the tag histories of the ladder's tags."
        of_adjustment.append(Caveat("assumed_value", Status.WEAK, seen, "high", mend))
        caveats.append(of_adjustment[-1])
    sample_caveats = [
        *borrowed(study.about, window, weeks.trap_catch == 0, "with no trap catch"),
    ]
    if trapped.n_fish.sum() < MIN_SAMPLE:
        seen = f"It rests on {trapped.n_fish.sum()} trapped fish."
        sample_caveats.append(Caveat("few_fish", Status.WEAK, seen))

    for metric, rate in run.rates.items():
        yield study.row(metric, with_caveats(rate, of_rates).without_draws())
    for (origin, stock, age), fish in run.fish.items():
        if origin == UNKNOWN or (origin == "wild" and stock != ALL):
            continue
        parts = [stock] * (stock != ALL) + [f"age_{age}"] * (age != ALL)
        is_whole = origin == ALL and not parts
        yield study.row(
            "reconstructed_run",
            with_caveats(fish, caveats if is_whole else [*caveats, *sample_caveats]),
            origin=origin,
            subgroup=" ".join(parts) or ALL,
            stock=stock,
            age=age,
        )

    sexed = np.bincount(trapped.week, trapped.n_female + trapped.n_male, len(weeks))
    is_unsexed = (weeks.trap_catch > 0) & (sexed == 0)
    of_sex = [*borrowed(study.about, window, is_unsexed, "with no fish of known sex")]
    if sexed.sum() < MIN_SAMPLE:
        of_sex.append(Caveat("few_fish", Status.WEAK, f"Only {sexed.sum():.0f} fish were sexed."))
    doubts = {ALL: caveats, "origin": [*caveats, *sample_caveats]}
    doubts["sex"] = [*doubts["origin"], *of_sex]
    # The rates scale every kind of fish alike, and so leave the run's own shares as they are.
    of_shares = {
        trait: [doubt for doubt in found if doubt not in of_adjustment]
        for trait, found in doubts.items()
    }
    for sex in SEXES:
        if (of_one := _total(run.cells, "sex", sex)) is not None:
            estimate = with_caveats(summarise(of_one), doubts["sex"])
            yield study.row("reconstructed_run", estimate, subgroup=sex)
    yield from _shares(study, run.cells, ALL, of_shares)
    if len(study["hauls"]):
        yield from _released(study, run.cells, doubts)


def _total(cells: Cells, trait: str, label: str) -> Floats | None:
    """None where the trap shows nothing of the trait."""
    labels = {cell: cell[1] if trait == "sex" else cell[0] for cell in cells}
    if trait != ALL and UNKNOWN in labels.values():
        return None
    return np.sum(
        [fish * (trait == ALL or labels[cell].startswith(label)) for cell, fish in cells.items()],
        axis=0,
    )


def _shares(study: Study, cells: Cells, subgroup: str, doubts: Doubts) -> Iterator[Row]:
    for metric, trait, label in (
        ("reconstructed_hatchery_fraction", "origin", "hatchery"),
        ("reconstructed_female_share", "sex", "female"),
    ):
        part = _total(cells, trait, label)
        if part is None:
            share = Estimate.not_estimable(METHOD, f"No trapped fish is of known {trait}.")
        else:
            with np.errstate(divide="ignore", invalid="ignore"):
                share = summarise(part / sum(cells.values()), "The run has no fish to divide.")
        share = with_caveats(share, unsigned_caveats(doubts[trait]))
        yield study.row(metric, share, subgroup=subgroup)


def _released(study: Study, cells: Cells, doubts: Doubts) -> Iterator[Row]:
    hauls = study["hauls"]
    kinds = zip(_labels(hauls.origin), _labels(hauls.sex), strict=True)
    left = less_hauled(cells, dict(zip(kinds, hauls.hauled, strict=True)))
    released = {cell: np.maximum(left[cell], 0) for cell in cells}
    doubts = {trait: list(found) for trait, found in doubts.items()}
    if (overdrawn := -sum(min(fish[0], 0) for fish in left.values())) > 0.5:
        seen = f"The hauls of some origin or sex exceed its run, by {overdrawn:.0f} fish."
        for trait in ("origin", "sex"):
            doubts[trait].append(Caveat("above_whole", Status.WEAK, seen))
    whole = np.maximum(np.sum(list(cells.values()), axis=0) - hauls.hauled.sum(), 0)
    if whole[0] == 0 and overdrawn > 0.5:
        doubts[ALL].append(Caveat("above_whole", Status.WEAK, "More fish were hauled than came."))

    yield study.row("released_above_dam", with_caveats(summarise(whole), doubts[ALL]))
    for trait, labels in {"origin": ("wild", "hatchery"), "sex": SEXES}.items():
        parts = {
            label: summarise(fish)
            for label in labels
            if (fish := _total(released, trait, label)) is not None
        }
        if parts and (unknown := hauls.hauled[hauls[trait].isna()].sum()):
            # Broodstock is chosen, so it may all have been of the scarcer kind.
            least = min(part.estimate or 0 for part in parts.values())
            seen = f"{unknown} hauled fish of unknown {trait} are shared out as the run is."
            doubts[trait].append(Caveat("unknown_kind", weak_if_it_matters(unknown, least), seen))
        for label, part in parts.items():
            key = {"origin" if trait == "origin" else "subgroup": label}
            yield study.row("released_above_dam", with_caveats(part, doubts[trait]), None, **key)
    yield from _shares(study, released, "released", doubts)


def _labels(values: pd.Series) -> list[str]:
    return [UNKNOWN if pd.isna(value) else str(value) for value in values]
