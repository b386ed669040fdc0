"""One cohort's figures, each recomputed in every replicate of a bootstrap over fish."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from fishway.estimators.bootstrap import resample_counts, weighted_counts
from fishway.estimators.estimate import Floats, Ints, Status
from fishway.estimators.hydrosystem.adult_returns import NO_RUN_SHARES, RELEASE, AdultReturns
from fishway.estimators.hydrosystem.cohort import Cohort, Design, ratio, tally
from fishway.estimators.hydrosystem.figures import Figure, Key, Result, remarked, summarise
from fishway.estimators.hydrosystem.in_river_survival import (
    LARGEST_RELIABLE_CV,
    InRiverSurvival,
    bounded_survival,
    per_mile_survival,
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
) -> list[Result]:
    """Every figure of the study, from the number of fish with each of the cohort's histories."""
    counts = _sample_and_replicates(fish, generator, replicates, weighting)
    figures = cohort_figures(cohort, counts, design)
    if weighting:
        figures = [replace(figure, is_counted=False) for figure in figures]
    return [summarise(figure) for figure in figures]


def cohort_figures(cohort: Cohort, counts: Floats, design: Design) -> list[Figure]:
    """The first row of `counts` is the sample, and the others are its replicates."""
    if design.survival_form == "per_mile":
        survival = per_mile_survival(cohort, counts, design)
    else:
        survival = bounded_survival(cohort, counts)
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
        inherited = through_dams.remarks if figure.key.metric in NEED_SURVIVAL_THROUGH_DAMS else ()
        modelled.append(replace(figure, remarks=figure.remarks + inherited))

    holdovers = _holdover_share(cohort, counts, design)
    if (share := holdovers.values[0]) > LARGEST_HOLDOVER_SHARE:
        note = f"{share:.0%} of the smolts seen migrated in a later year; narrow the group."
        modelled = [remarked(figure, Status.WEAK, note) for figure in modelled]
    if not survival.converged:
        note = "The survival fit did not converge."
        modelled = [remarked(figure, Status.NOT_CONVERGED, note) for figure in modelled]
    ages = adults.age_shares(len(design.adult_sites) - 1)
    return [*modelled, holdovers, *ages.values(), *adults.upstream_success()]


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
            reach = remarked(reach, Status.WEAK, "Extrapolated from the reaches above.")
        elif reach.values[0] > AT_BOUND:
            reach = remarked(reach, Status.WEAK, "Survival is estimated at or above 1.")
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
        figure = remarked(figure, Status.OK, f"Reaches extrapolated per mile: {reaches}.")
    if (survival.reaches[0, 1:] > AT_BOUND).mean() > 0.5:
        figure = remarked(figure, Status.WEAK, "Survival is at or above 1 in most reaches.")
    if np.nanstd(values) > LARGEST_RELIABLE_CV * values[0]:
        note = f"In-river survival has a CV above {LARGEST_RELIABLE_CV:.0%}."
        figure = remarked(figure, Status.WEAK, note)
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
    seen = tally(counts, cohort.held_over | cohort.first_detected.any(axis=1))
    return Figure(
        Key("holdover_share", design.dams[0], design.dams[-1]),
        "css",
        ratio(tally(counts, cohort.held_over), seen),
        out_of=float(seen[0]),
        is_counted=True,
        missing="No smolts were detected at the dams.",
    )
