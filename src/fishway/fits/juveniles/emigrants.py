"""A trap study's emigrants by life stage and in all, and a brood's growth."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishway.estimators.bootstrap import estimate_from_replicates
from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.juveniles.stratified_bailey import METHOD, TrapStrata, bootstrap_emigrants
from fishway.estimators.juveniles.von_bertalanffy import fit_growth
from fishway.fits.studies import Row, Study

WHOLE_YEAR = "all"
SUSPECT_EFFICIENCY = 0.2
SUSPECT_SHARE = 0.25


def emigrants(study: Study) -> Iterator[Row]:
    stages = {
        str(stage): strata.sort_values("stratum")
        for stage, strata in study["strata"].groupby("life_stage")
    }
    replicates = {
        stage: _bootstrap(strata, study.generator(stage))
        for stage, strata in stages.items()
        if strata.emigrants.notna().all() and strata.was_fished.any()
    }
    figures = {
        stage: _judged(study, strata, replicates[stage]) if stage in replicates else _why(strata)
        for stage, strata in stages.items()
    }
    for stage, figure in figures.items():
        yield study.row("emigrants", figure, subgroup=stage)
    if WHOLE_YEAR in stages:
        return
    if not replicates:
        yield study.row("emigrants", _why(study["strata"]))
        return

    summed = np.sum(list(replicates.values()), axis=0)
    counted = pd.concat(stages[stage] for stage in replicates)
    total = _judged(study, counted, summed)
    for stage in sorted(stages.keys() - replicates.keys()):
        caught = stages[stage].unmarked_catch.sum()
        note = f"It leaves out {stage} ({caught:,} caught), which has no estimate."
        total = total.marked(Status.WEAK, note)
    if not_fished := study.about["stages_not_fished"]:
        total = total.marked(Status.WEAK, f"It leaves out {not_fished}: the trap did not fish.")
    yield study.row("emigrants", total)

    for stage, draws in replicates.items():
        with np.errstate(invalid="ignore"):
            point = np.divide(stages[stage].emigrants.sum(), counted.emigrants.sum())
            share = estimate_from_replicates(METHOD, point, draws / summed)
        share = share.marked(total.status, total.status_note).without_draws()
        yield study.row("emigrant_share", share, subgroup=stage)


def growth(study: Study) -> Iterator[Row]:
    columns = ("months_old", "n_fish", "mean_lengths", "sums_of_squares")
    ages, fish, lengths, squares = (np.array(study.about[column], float) for column in columns)
    curve = fit_growth(ages, fish, lengths, squares)
    for metric, figure in vars(curve).items():
        yield study.row(metric, figure)


def _bootstrap(strata: pd.DataFrame, generator: np.random.Generator) -> Floats:
    columns = ("unmarked_catch", "marked", "recaptured", "filled_catch")
    counts = {column: strata[column].to_numpy(float) for column in columns}
    return bootstrap_emigrants(TrapStrata(**counts, filling_cv=strata.filling_cv.max()), generator)


def _why(strata: pd.DataFrame) -> Estimate:
    if not strata.was_fished.any():
        return Estimate.not_estimable(METHOD, "The trap did not fish.")
    if strata.recaptured.any():
        return Estimate.not_estimable(METHOD, "There are more recaptures than marks.")
    return Estimate.not_estimable(METHOD, "No recaptures, so the trap's efficiency is unknown.")


def _judged(study: Study, strata: pd.DataFrame, replicates: Floats) -> Estimate:
    total, missed = strata.emigrants.sum(), strata.days_not_fished.sum()
    figure = estimate_from_replicates(METHOD, total, replicates)
    if (fewest := strata.recaptured.min()) < study.about["min_recaptures"]:
        figure = figure.marked(Status.WEAK, f"A whole season has only {fewest} recaptures.")
    if missed:
        filled = (strata.filled_catch * (strata.marked + 1) / (strata.recaptured + 1)).sum()
        note = f"Days not fished: {missed:.3g}. {filled:,.0f} emigrants are filled in for them."
        figure = figure.marked(Status.WEAK, note)
    for first_day in _suspect_strata(strata).first_day:
        note = (
            f"Much of it comes from the stratum of {first_day:%Y-%m-%d}, whose efficiency is far "
            "below the others'. Check its trial."
        )
        figure = figure.marked(Status.WEAK, note)
    if strata.may_hide_gap.any():
        note = "A long stratum may hide days not fished; give stratum_end to settle it."
        figure = figure.marked(Status.WEAK, note)
    return figure


def _suspect_strata(strata: pd.DataFrame) -> pd.DataFrame:
    """A failed trial multiplies its stratum's emigrants, and the bootstrap cannot know."""
    others = (strata.recaptured.sum() - strata.recaptured) / (strata.marked.sum() - strata.marked)
    is_low = strata.recaptured / strata.marked < SUSPECT_EFFICIENCY * others
    return strata[is_low & (strata.emigrants > SUSPECT_SHARE * strata.emigrants.sum())]
