"""The categories that a study compares, and the share of the untagged run that takes each.

Where tags were pre-assigned, Group T was routed like the untagged run and stands for it. Otherwise
the shares are those that the tags would have had, had they been routed like the run.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from fishway.estimators.estimate import Bools, Floats
from fishway.estimators.hydrosystem import survival_ratios
from fishway.estimators.hydrosystem.cohort import ratio
from fishway.estimators.hydrosystem.study_categories import Category, StudyCategories


@dataclass(frozen=True)
class Routes:
    transported: Category
    undetected: Category
    bypassed: Category
    in_river: Category  # the denominator of TIR and D
    loaded_at: Bools  # (histories, collectors)
    shares: tuple[Floats, Floats, Floats]  # transported, undetected, bypassed; NaN if unknown
    transport_survival: Floats


def routes_of(categories: StudyCategories) -> Routes:
    cohort, design = categories.cohort, categories.design
    undetected = categories.c0(cohort.everyone)
    all_bypassed = categories.c1(cohort.everyone)

    if cohort.is_preassigned:
        group = cohort.in_group_t
        transported, bypassed = categories.tx(group), categories.expected_c1(group)
        loaded_at = categories.barged(group, first_detections_only=False)
        loaded = categories.counts @ loaded_at
        run = [transported.smolts, categories.expected_c0(group).smolts, bypassed.smolts]
    else:
        transported, bypassed = categories.t0(cohort.everyone), all_bypassed
        loaded_at = categories.barged(cohort.everyone, first_detections_only=True)
        if design.run_shares_transported is None:
            loaded = categories.counts @ loaded_at
            run = [np.full(len(loaded), np.nan)] * 3
        else:
            loaded = categories.loaded_like_the_run(design.run_shares_transported)
            barged = categories.expanded(loaded)
            run = [barged, undetected.smolts, transported.smolts + bypassed.smolts - barged]

    # Removals can take a route that almost no fish use to just below zero.
    smolts = np.maximum(run, 0)
    shares = ratio(smolts, smolts.sum(axis=0))
    pooled = Category(
        "C0_C1", undetected.members | all_bypassed.members, undetected.smolts + all_bypassed.smolts
    )
    in_river = {"C0": undetected, "C1": bypassed, "C0_C1": pooled}[design.in_river_category]
    survival = survival_ratios.transport_survival(
        loaded.sum(axis=1), categories.expanded(loaded), design.barge_survival
    )
    return Routes(
        transported,
        undetected,
        bypassed,
        in_river,
        loaded_at,
        (shares[0], shares[1], shares[2]),
        survival,
    )
