"""One cohort's figures, each recomputed in every replicate of a bootstrap over fish."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from fishway.estimators.bootstrap import resample_counts, weighted_counts
from fishway.estimators.caveats import Pushes
from fishway.estimators.estimate import Floats, Ints, Status
from fishway.estimators.hydrosystem.adult_returns import NO_RUN_SHARES, RELEASE, AdultReturns
from fishway.estimators.hydrosystem.cohort import Cohort, Design, ratio, tally
from fishway.estimators.hydrosystem.figures import (
    EXACT_BELOW,
    Figure,
    Key,
    Result,
    doubted,
    remarked,
    summarise,
)
from fishway.estimators.hydrosystem.in_river_survival import (
    LARGEST_RELIABLE_CV,
    InRiverSurvival,
    bounded_survival,
    per_mile_survival,
    unbounded_survival,
)
from fishway.estimators.hydrosystem.routes import Routes, routes_of
from fishway.estimators.hydrosystem.study_categories import StudyCategories
from fishway.estimators.hydrosystem.transport_effect import transport_and_ocean_figures

REPLICATES = 1000
# Above this, the fish that stayed behind unseen pass for enough deaths to bias survival.
LARGEST_HOLDOVER_SHARE = 0.05
AT_BOUND = 1 - 1e-6
NEED_SURVIVAL_THROUGH_DAMS = (
    "differential_delayed_survival",
    "system_survival",
    "ocean_survival",
    "first_year_ocean_survival",
)
NEED_SMOLTS = ("tagged_smolts", "route_share", "sar", "tir", *NEED_SURVIVAL_THROUGH_DAMS)
PASS_FOR_DEATHS: dict[str, Pushes] = {
    "dam_reach_survival": "low",
    "in_river_survival": "low",
    **dict.fromkeys(NEED_SURVIVAL_THROUGH_DAMS, "either"),
}


@dataclass(frozen=True)
class Weighting:
    """For a group whose parts were tagged at different rates. Both arrays are by history.

    By default each stratum is resampled apart and then weighted. `by_draws` draws fish with
    unequal chances instead, as the report's prototype does; its intervals are too narrow.
    """

    strata: Ints
    fish_per_tag: Floats
    by_draws: bool = False


def estimate_cohort(
    cohort: Cohort,
    fish: Floats,
    design: Design,
    generator: np.random.Generator,
    *,
    replicates: int = REPLICATES,
    weighting: Weighting | None = None,
    exact_below: int = EXACT_BELOW,
) -> list[Result]:
    """Every figure of the study, from the number of fish with each of the cohort's histories."""
    counts = _sample_and_replicates(fish, generator, replicates, weighting)
    figures = cohort_figures(cohort, counts, design)
    if weighting:
        figures = [replace(figure, is_counted=False) for figure in figures]
    return [summarise(figure, exact_below) for figure in figures]


def cohort_figures(cohort: Cohort, counts: Floats, design: Design) -> list[Figure]:
    """The first row of `counts` is the sample, and the others are its replicates."""
    if design.survival_form == "per_mile":
        survival = per_mile_survival(cohort, counts, design)
    else:
        survival = bounded_survival(cohort, counts)
    modelled, counted = _figures_under(survival, cohort, counts, design)
    if design.survival_form == "bounded" and (survival.reaches[0] > AT_BOUND).any():
        free = unbounded_survival(cohort, counts[:1])
        rivals, _ = _figures_under(free, cohort, counts[:1], design)
        modelled = list(map(_held_at_one, modelled, rivals))
    elif (to_dam := survival.to_first_dam[0]) > 1:
        note = f"Survival to {design.dams[0]} is estimated at {to_dam:.2f}."
        modelled = [
            doubted(figure, 1 - 1 / to_dam, note, "above_whole")
            if figure.key.metric in NEED_SMOLTS and not figure.is_counted
            else figure
            for figure in modelled
        ]

    holdovers = _holdover_share(cohort, counts, design)
    modelled = _with_holdovers(modelled, holdovers.values[0], cohort, counts[0])
    modelled = _with_unseen_holdovers(modelled, survival, cohort, counts[0])
    if not survival.converged:
        note = "The survival fit did not converge."
        modelled = [
            remarked(figure, Status.NOT_CONVERGED, note, "not_converged") for figure in modelled
        ]
    return [*modelled, holdovers, *counted]


def _figures_under(
    survival: InRiverSurvival, cohort: Cohort, counts: Floats, design: Design
) -> tuple[list[Figure], list[Figure]]:
    """Those that may rest on survival in the river, and those that only count adults."""
    categories = StudyCategories(cohort, design, counts, survival)
    routes = routes_of(categories) if design.collectors else None
    adults = AdultReturns(categories, routes)

    through_dams = _survival_through_dams(survival, design)
    modelled = [
        *_reach_figures(survival, design),
        *([through_dams] if len(design.dams) > 1 else []),
        *_smolt_figures(categories, routes),
        *adults.sars(),
    ]
    for figure in transport_and_ocean_figures(adults):
        inherited = through_dams.caveats if figure.key.metric in NEED_SURVIVAL_THROUGH_DAMS else ()
        modelled.append(replace(figure, caveats=figure.caveats + inherited))
    ages = adults.age_shares(len(design.adult_sites) - 1)
    return modelled, [*ages.values(), *adults.upstream_success()]


def _held_at_one(figure: Figure, unbounded: Figure) -> Figure:
    """A reach that is held at 1 is a doubt of each figure that would differ if it were not."""
    point, rival = figure.values[0], unbounded.values[0]
    if not point > 0 or not np.isfinite(point) or not abs(rival / point - 1) > 0.01:
        return figure
    note = f"Survival in a reach is held at 1, and the figure would otherwise be {rival:,.4g}."
    return doubted(figure, rival / point - 1, note, "at_boundary")


def _with_holdovers(
    figures: list[Figure], share: float, cohort: Cohort, fish: Floats
) -> list[Figure]:
    if share > LARGEST_HOLDOVER_SHARE:
        note = f"{share:.0%} of the smolts seen migrated in a later year; narrow the group."
        figures = [
            figure if figure.is_counted else remarked(figure, Status.WEAK, note, "wrong_fish")
            for figure in figures
        ]
    came_back = cohort.seen_as_adult.any(axis=1)
    if not (dropped := float(fish @ (came_back & cohort.may_have_left_later))):
        return figures
    returns = float(fish @ came_back)
    share_dropped = dropped / max(returns - dropped, 1.0)
    note = f"{dropped:.0f} of {returns:.0f} fish that came back had held over, and are not counted."
    return [
        doubted(
            figure,
            share_dropped,
            note,
            "wrong_fish",
            "low" if figure.key.metric == "sar" else "either",
        )
        if figure.adults is not None and not figure.is_counted
        else figure
        for figure in figures
    ]


def _with_unseen_holdovers(
    figures: list[Figure], survival: InRiverSurvival, cohort: Cohort, fish: Floats
) -> list[Figure]:
    """Holdovers pass for deaths, and more stay behind than the dams below them then read."""
    if not fish @ cohort.held_over:
        return figures
    chance_read = [0.0]
    onward = [*survival.reaches[0, 1:], 0]
    for detection, survived in zip(survival.detection[0, ::-1], onward[::-1], strict=True):
        chance_read.append(detection + (1 - detection) * survived * chance_read[-1])
    # Nothing tells where they wintered, so each reach is taken to be as likely.
    smolts_read = fish.sum() * survival.to_first_dam[0] * np.nanmean(chance_read[1:])

    def with_doubt(figure: Figure) -> Figure:
        metric = figure.key.metric
        if metric not in PASS_FOR_DEATHS or not np.isfinite(figure.values[0]):
            return figure
        is_above = figure.key.from_place == RELEASE
        stayed = fish @ (cohort.may_have_left_later if is_above else cohort.held_over)
        if not stayed or not smolts_read > 0:
            return figure
        share = min(stayed / smolts_read, 1)
        note = f"About {share:.1%} of the smolts may have held over, and pass for deaths."
        return doubted(figure, share, note, "wrong_fish", PASS_FOR_DEATHS[metric])

    return list(map(with_doubt, figures))


def _sample_and_replicates(
    fish: Floats, generator: np.random.Generator, replicates: int, weighting: Weighting | None
) -> Floats:
    if weighting is None:
        return np.vstack([fish, resample_counts(fish, generator, replicates)])
    sample = weighted_counts(fish, weighting.fish_per_tag)
    if weighting.by_draws:
        drawn = resample_counts(fish, generator, replicates, weights=weighting.fish_per_tag)
        return np.vstack([sample, drawn])
    drawn = np.zeros((replicates, len(fish)))
    for stratum in np.unique(weighting.strata):
        inside = weighting.strata == stratum
        drawn[:, inside] = resample_counts(fish[inside], generator, replicates)
    return np.vstack([sample, drawn * np.where(fish > 0, ratio(sample, fish), 0)])


def _reach_figures(survival: InRiverSurvival, design: Design) -> Iterator[Figure]:
    measured = len(design.dams) - survival.reaches_extrapolated
    for index, (start, dam) in enumerate(zip((RELEASE, *design.dams), design.dams, strict=False)):
        reach = Figure(
            Key("dam_reach_survival", start, dam), survival.method, survival.reaches[:, index]
        )
        if index >= measured:
            reach = remarked(
                reach, Status.WEAK, "Extrapolated from the reaches above.", "extrapolated"
            )
        elif reach.values[0] > AT_BOUND:
            # One at the bound is judged by how far beyond it the data would go.
            is_above = reach.values[0] > 2 - AT_BOUND or np.ptp(reach.values) < 1 - AT_BOUND
            status = Status.WEAK if is_above else Status.OK
            reach = remarked(reach, status, "Survival is estimated at or above 1.", "at_boundary")
        yield reach
        key = Key("detection_probability", dam, dam)
        yield Figure(key, survival.method, survival.detection[:, index])


def _survival_through_dams(survival: InRiverSurvival, design: Design) -> Figure:
    values = survival.through_dams
    key = Key("in_river_survival", design.dams[0], design.dams[-1])
    figure = Figure(key, survival.method, values)
    if len(design.dams) == 1 or not np.isfinite(values[0]):
        return figure
    if reaches := survival.reaches_extrapolated:
        # The deaths in those reaches might be half as many, or half as many again.
        share = (1 - survival.reaches[0, -reaches:].prod()) / 2
        figure = doubted(
            figure, share, f"Reaches extrapolated per mile: {reaches}.", "extrapolated"
        )
    if (survival.reaches[0, 1:] > AT_BOUND).mean() > 0.5:
        figure = remarked(
            figure, Status.WEAK, "Survival is at or above 1 in most reaches.", "at_boundary"
        )
    if np.nanstd(values) > LARGEST_RELIABLE_CV * values[0]:
        note = f"In-river survival has a CV above {LARGEST_RELIABLE_CV:.0%}."
        figure = remarked(figure, Status.WEAK, note, "few_recaptures")
    return figure


def _smolt_figures(categories: StudyCategories, routes: Routes | None) -> Iterator[Figure]:
    cohort, dam = categories.cohort, categories.design.dams[0]
    smolts = {"all": categories.at_first_dam(cohort.everyone)}
    if routes:
        reported = (routes.transported, routes.undetected, routes.bypassed, routes.in_river)
        smolts |= {category.name: category.smolts for category in reported}
        if cohort.is_preassigned:
            smolts["T0"] = categories.t0(cohort.in_group_t).smolts
            smolts["group_t"] = categories.at_first_dam(cohort.in_group_t)
        has_shares = cohort.is_preassigned or categories.design.run_shares_transported
        for name, share in zip(("transported", "C0", "C1"), routes.shares, strict=True):
            figure = Figure(Key("route_share", dam, dam, name), "css", share)
            yield figure if has_shares else replace(figure, missing=NO_RUN_SHARES)
    for name, values in smolts.items():
        yield Figure(Key("tagged_smolts", dam, dam, name), "css", values)


def _holdover_share(cohort: Cohort, counts: Floats, design: Design) -> Figure:
    seen = tally(
        counts, cohort.held_over | (cohort.first_detected | cohort.in_spillway).any(axis=1)
    )
    return Figure(
        Key("holdover_share", design.dams[0], design.dams[-1]),
        "css",
        ratio(tally(counts, cohort.held_over), seen),
        out_of=float(seen[0]),
        is_counted=True,
        missing="No smolts were detected at the dams.",
    )
