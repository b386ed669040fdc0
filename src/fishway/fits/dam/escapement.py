"""A run's weeks at a dam, to its escapement by week and origin."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import fields
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from fishway.estimators.caveats import Caveat, status_of, weak_if_it_matters
from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.fits.dam.caveats import (
    MIN_SAMPLE,
    borrowed,
    observed_span,
    odd_counts,
    season_caveats,
    tag_caveats,
    trap_rate_caveats,
    untagged_weeks,
    with_caveats,
)
from fishway.fits.studies import Row, Study

if TYPE_CHECKING:
    from fishway.estimators.dam.escapement import DamEscapement
    from fishway.estimators.dam.passage import PassageCounts

METHOD = "dam_state_space"
STATED_WINDOW = "dam_state_space_stated_window"
ORIGINS = ("wild", "hatchery", "hatchery_no_clip")


def passage_counts(weeks: pd.DataFrame, window_cv: float | None = None) -> PassageCounts:
    from fishway.estimators.dam.passage import PassageCounts

    counts = weeks.assign(window_count=weeks.window_count.fillna(0).clip(0))
    weekly = (field.name for field in fields(PassageCounts) if field.name != "window_cv")
    columns = {name: counts[name].to_numpy(float) for name in weekly}
    return PassageCounts(**columns, window_cv=window_cv)


def fit_weeks(
    weeks: pd.DataFrame, rng: np.random.Generator, window_cv: float | None = None
) -> DamEscapement:
    """Fit a table shaped as `int_dam__weeks`. Numba is imported only for a basin with a dam."""
    from fishway.estimators.dam import escapement

    return escapement.fit_dam_escapement(
        passage_counts(weeks, window_cv),
        weeks.reascent_tags.to_numpy(float),
        weeks[[f"trap_{origin}" for origin in escapement.ORIGINS]].to_numpy(float),
        rng,
        is_ladder_open=weeks.is_ladder_open.to_numpy(bool),
    )


def fit(study: Study) -> Iterator[Row]:
    weeks, window_cv = observed_span(study["weeks"]), study.about["window_cv"]
    method = STATED_WINDOW if window_cv else METHOD
    if not (weeks.is_observed & weeks.is_ladder_open).any():
        why = "No week has a window count, or a trap catch with a known trap rate."
        for origin in ("all", *ORIGINS):
            yield study.row("dam_escapement", Estimate.not_estimable(method, why), origin=origin)
        return

    dam = fit_weeks(weeks, study.generator("dam"), window_cv)
    typical = np.median(dam.ascents, axis=0)

    def row(metric: str, draws: Floats, caveats: list[Caveat], **keys: str) -> Row:
        estimate = with_caveats(Estimate.from_draws(method, draws), caveats)
        if not metric.endswith("dam_escapement"):
            estimate = estimate.without_draws()
        return study.row(metric, estimate, dam.diagnostics, **keys)

    odd_days, climbs = study["odd_days"], dam.ascents.sum(axis=1)
    of_run = [*trap_rate_caveats(weeks)]
    untagged = list(untagged_weeks(study.about, weeks, typical))

    def season_row(metric: str, draws: Floats, origin: str = "all") -> Row:
        caveats = [*_season_caveats(study.about, weeks, typical, origin), *untagged]
        if not metric.endswith("_rate"):
            caveats += [*of_run, *odd_counts(odd_days, climbs.mean(), climbs.std())]
        if metric == "dam_escapement":
            caveats += _below_catch(weeks, draws, origin)
        return row(metric, draws, caveats, origin=origin)

    def week_rows(metric: str, draws: Floats, origin: str = "all") -> Iterator[Row]:
        shared = list(_sample_caveats(weeks, origin))
        for (_, week), week_draws, fish in zip(weeks.iterrows(), draws.T, typical, strict=True):
            caveats = [*shared, *_week_caveats(week, origin)]
            if week.ladder_tags == 0 and week.is_ladder_open and status_of(untagged) != Status.OK:
                caveats += untagged
            if not metric.endswith("_rate"):
                is_within = [week.week_start <= day <= week.week_end for day in odd_days.day]
                caveats += [*of_run, *odd_counts(odd_days.loc[is_within], fish, None)]
            yield row(metric, week_draws, caveats, origin=origin, subgroup=str(week.week_start))

    yield season_row("dam_ascents", dam.ascents.sum(axis=1))
    yield from week_rows("weekly_dam_ascents", dam.ascents)
    for total, rate, weekly_rate in (
        ("night_ascents", "night_passage_rate", dam.night_rate),
        ("reascents", "reascension_rate", dam.reascension_rate),
    ):
        if not weeks.ladder_tags.any():
            unknown = Estimate.not_estimable(method, "No tags were read in the ladder.")
            yield from (study.row(metric, unknown) for metric in (total, rate))
            continue
        ascents = (dam.ascents * weekly_rate).sum(axis=1)
        yield season_row(total, ascents)
        yield season_row(rate, ascents / dam.ascents.sum(axis=1))
        yield from week_rows(rate, weekly_rate)

    for origin in ("all", *ORIGINS):
        if origin != "all" and not dam.origin_shares:
            unknown = Estimate.not_estimable(method, "No fish was trapped to show its origin.")
            yield study.row("dam_escapement", unknown, origin=origin)
            continue
        fish = dam.unique_fish(origin)
        yield season_row("dam_escapement", fish.sum(axis=1), origin)
        yield from week_rows("weekly_dam_escapement", fish, origin)


def _season_caveats(run: Row, weeks: pd.DataFrame, fish: Floats, origin: str) -> Iterator[Caveat]:
    yield from season_caveats(run, weeks, fish)
    yield from _sample_caveats(weeks, origin)
    uncounted = (1 - weeks.window_coverage) * weeks.rate_source.isna()
    what = "with no count, or on days with none, which are interpolated"
    yield from borrowed(run, fish, uncounted, what, "gap_in_season")
    is_counted = weeks.window_count.notna()
    if is_counted.any() and weeks.rate_source[is_counted].isna().all() and not run["window_cv"]:
        seen = "No trap checks the window, so its weekly error is assumed."
        yield Caveat("assumed_value", Status.OK, seen)
    if origin != "all":
        known = weeks[[f"trap_{name}" for name in ORIGINS]].sum(axis=1)
        what = "with no trap catch, whose origins are borrowed"
        yield from borrowed(run, fish, known == 0, what)
        n_trapped, n_unknown = weeks.trap_catch.sum(), weeks.trap_catch.sum() - known.sum()
        if n_unknown >= 0.01 * n_trapped:
            seen = f"{n_unknown:,} of {n_trapped:,} trapped fish are of unknown origin."
            yield Caveat("unknown_kind", weak_if_it_matters(n_unknown, n_trapped), seen)


def _below_catch(weeks: pd.DataFrame, draws: Floats, origin: str) -> Iterator[Caveat]:
    n_trapped = weeks["trap_catch" if origin == "all" else f"trap_{origin}"].sum()
    # A fish that climbs twice can be trapped twice.
    n_fish = n_trapped * (1 - weeks.reascent_tags.sum() / max(weeks.ladder_tags.sum(), 1))
    if (fish := float(np.median(draws))) < n_fish:
        status = weak_if_it_matters(n_fish - fish, fish)
        yield Caveat("below_count", status, f"The trap alone caught {n_trapped:,}.", "low")


def _sample_caveats(weeks: pd.DataFrame, origin: str) -> Iterator[Caveat]:
    yield from tag_caveats(weeks)
    n_sampled = weeks[[f"trap_{name}" for name in ORIGINS]].sum(axis=None)
    if origin != "all" and not weeks[f"trap_{origin}"].any():
        seen = f"None of the {n_sampled} trapped fish was of this origin."
        yield Caveat("at_boundary", Status.WEAK, seen, "low")
    elif origin != "all" and n_sampled < MIN_SAMPLE:
        yield Caveat("few_fish", Status.WEAK, f"Origin rests on {n_sampled} trapped fish.")


def _week_caveats(week: pd.Series, origin: str) -> Iterator[Caveat]:
    if not week.is_ladder_open:
        yield Caveat("remark", Status.OK, "The ladder is taken as closed.")
    elif not week.is_observed:
        yield Caveat("gap_in_season", Status.WEAK, "Interpolated: the week has no count.")
    elif origin != "all" and week.trap_catch == 0:
        seen = "The week has no trap catch, so its origins are borrowed."
        yield Caveat("rate_borrowed", Status.WEAK, seen)
