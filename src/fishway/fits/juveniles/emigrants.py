"""A trap study's emigrants by life stage and in all, and a brood's growth."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishway.estimators.bootstrap import estimate_from_replicates
from fishway.estimators.caveats import matters, unsigned_caveats, weak_if_it_matters
from fishway.estimators.estimate import Estimate, Floats, Status
from fishway.estimators.juveniles.merged_weeks import ADJUSTED, WeeklyVariation, merging_factor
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
    if WHOLE_YEAR not in stages:
        figures[WHOLE_YEAR] = total = _whole_year(study, stages, replicates)
        for stage, draws in replicates.items():
            with np.errstate(invalid="ignore"):
                point = np.divide(figures[stage].estimate or 0, total.estimate or 0)
                share = estimate_from_replicates(METHOD, point, draws / sum(replicates.values()))
            share = share.with_caveats(unsigned_caveats(total.caveats)).without_draws()
            yield study.row("emigrant_share", share, subgroup=stage)
    for stage, figure in figures.items():
        strata = stages.get(stage, study["strata"][study["strata"].life_stage.isin(replicates)])
        for estimate in (figure, *_adjusted(study, strata, figure)):
            yield study.row("emigrants", estimate, subgroup=stage)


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


def _whole_year(
    study: Study, stages: dict[str, pd.DataFrame], replicates: dict[str, Floats]
) -> Estimate:
    if not replicates:
        return _why(study["strata"])
    counted = pd.concat(stages[stage] for stage in replicates)
    total = _judged(study, counted, np.sum(list(replicates.values()), axis=0))
    for stage in sorted(stages.keys() - replicates.keys()):
        caught = stages[stage].unmarked_catch.sum()
        note = f"It leaves out {stage} ({caught:,} caught), which has no estimate."
        status = weak_if_it_matters(caught, counted.unmarked_catch.sum())
        total = total.marked(status, note, "part_missing", "low")
    if not_fished := study.about["stages_not_fished"]:
        note = f"It leaves out {not_fished}: the trap did not fish."
        total = total.marked(Status.WEAK, note, "season_cut_short", "low")
    return total


def _adjusted(study: Study, strata: pd.DataFrame, figure: Estimate) -> Iterator[Estimate]:
    """The figure with what the merging of weeks lost, if it has fish and draws."""
    if figure.estimate and figure.draws is not None:
        variation = WeeklyVariation(**study["variation"].drop(columns="study_id").iloc[0])
        mixing = (strata.mixing * strata.emigrants).sum() / strata.emigrants.sum()
        factor, draws = merging_factor(variation, mixing, study.generator("merging"))
        raised = Estimate.from_draws(ADJUSTED, figure.draws * draws, point=figure.estimate * factor)
        yield raised.with_caveats(figure.caveats)


def _why(strata: pd.DataFrame) -> Estimate:
    if not strata.was_fished.any():
        return Estimate.not_estimable(METHOD, "The trap did not fish.", "gap_in_season")
    if strata.recaptured.any():
        return Estimate.not_estimable(
            METHOD, "There are more recaptures than marks.", "above_whole"
        )
    return Estimate.not_estimable(
        METHOD, "No recaptures, so the trap's efficiency is unknown.", "few_recaptures"
    )


def _judged(study: Study, strata: pd.DataFrame, replicates: Floats) -> Estimate:
    total, missed = strata.emigrants.sum(), strata.days_not_fished.sum()
    figure = estimate_from_replicates(METHOD, total, replicates)
    thin = strata[strata.recaptured < study.about["min_recaptures"]]
    if len(thin):
        note = f"A whole season has only {thin.recaptured.min()} recaptures."
        is_all = len(thin) == len(strata)
        status = Status.WEAK if is_all else weak_if_it_matters(thin.emigrants.sum(), total)
        figure = figure.marked(status, note, "few_recaptures")
    if missed:
        filled = (strata.filled_catch * (strata.marked + 1) / (strata.recaptured + 1)).sum()
        note = f"Days not fished: {missed:.3g}. {filled:,.0f} emigrants are filled in for them."
        # With few days fished, little is filled in, but only because little is known.
        days = ((strata.last_day - strata.first_day).map(lambda span: span.days) + 1).sum()
        is_weak = matters(filled, total, figure.se) or missed > days / 2
        figure = figure.marked(Status.WEAK if is_weak else Status.OK, note, "gap_in_season")
    for first_day in _suspect_strata(strata).first_day:
        note = (
            f"Much of it comes from the stratum of {first_day:%Y-%m-%d}, whose efficiency is far "
            "below the others'."
        )
        figure = figure.marked(Status.WEAK, note, "failed_assumption", "high", "Check its trial.")
    if strata.may_hide_gap.any():
        note = "A long stratum may hide days not fished."
        figure = figure.marked(Status.WEAK, note, "gap_in_season", "low", "Give stratum_end.")
    return figure


def _suspect_strata(strata: pd.DataFrame) -> pd.DataFrame:
    """A failed trial multiplies its stratum's emigrants, and the bootstrap cannot know."""
    others = (strata.recaptured.sum() - strata.recaptured) / (strata.marked.sum() - strata.marked)
    is_low = strata.recaptured / strata.marked < SUSPECT_EFFICIENCY * others
    return strata[is_low & (strata.emigrants > SUSPECT_SHARE * strata.emigrants.sum())]
