"""One set of populations: their m-arrays go to the life-cycle model."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from fishway.estimators.estimate import Estimate
from fishway.estimators.river.covariates import Standing
from fishway.estimators.river.life_cycle_structure import ReleaseGroup, Route, Sharing, Site, State
from fishway.fits.river.doubts import with_doubts
from fishway.fits.river.results import fitted_row, ranking_row
from fishway.fits.studies import Row, Study

GROUP = ["population", "brood_year", "life_stage", "release_site", "ocean_ages"]


def fit_life_cycle(study: Study) -> Iterator[Row]:
    return with_doubts(study, _life_cycle_rows(study))


def _life_cycle_rows(study: Study) -> Iterator[Row]:
    # Importing Numba takes a second, which a basin with no such study need not pay.
    from fishway.estimators.river.life_cycle import METHOD, estimate_life_cycle

    groups = [_group(cells) for _, cells in study["cells"].groupby(GROUP)]
    if not groups:
        nothing = Estimate.not_estimable(METHOD, "No tagged fish of the study were released.")
        yield study.row("life_cycle_sar", nothing, record="estimate")
        return
    routes = {str(name): _route(sites) for name, sites in study["routes"].groupby("population")}
    rivals = tuple(Sharing) if study.about["life_cycle_models"] == "all" else ()
    fit = estimate_life_cycle(
        groups, routes, study.generator(), oldest_age=study.about["oldest_ocean_age"], rivals=rivals
    )

    diagnostics = next(
        (model.diagnostics for model in fit.models if model.sharing is fit.chosen), None
    )
    figures = [*fit.estimates.items(), *fit.neutral_sars.items()]
    for (population, year, metric, subgroup), estimate in figures:
        yield study.row(
            metric,
            estimate,
            diagnostics,
            record="estimate",
            year=year,
            place=population,
            subgroup=subgroup,
        )
    for rank, model in enumerate(fit.models, start=1):
        yield ranking_row(
            "m_array",
            model.sharing,
            rank,
            Standing.of(model.diagnostics.judge(Estimate(METHOD))),
            is_chosen=model.sharing is fit.chosen,
            parameters=model.criterion.p_v,
            deviance=model.criterion.mean_deviance,
            criterion="dic",
            criterion_value=model.criterion.dic,
            share_of_groups_fitting=np.mean([check.fits for check in fit.checks[model.sharing]]),
        )
    for group, check in zip(groups, fit.checks[fit.chosen], strict=True) if fit.chosen else ():
        route = routes[group.population]
        for (start, end), (observed, expected) in check.cells.items():
            journey = f"{_name(route, start)} to {_name(route, end)}"
            cell = f"{group.life_stage} from {group.release_site}: {journey}"
            yield fitted_row(
                study,
                "m_array",
                group.brood_year,
                cell,
                place=group.population,
                observed=observed,
                fitted=expected,
                p_value=check.p_value,
            )


def _group(cells: pd.DataFrame) -> ReleaseGroup:
    rows: list[Any] = cells.to_dict("records")
    m_array = {}
    for row in rows:
        is_seen = pd.notna(row["next_occasion"])
        end = State(int(row["next_occasion"]), row["next_ocean_age"]) if is_seen else None
        m_array[State(row["release_occasion"], row["release_ocean_age"]), end] = row["n_fish"]
    return ReleaseGroup(**{name: rows[0][name] for name in GROUP}, m_array=m_array)


def _route(sites: pd.DataFrame) -> Route:
    known = (
        None if np.isnan(value) else value for value in sites["known_detection"].to_numpy(float)
    )
    return Route(
        tuple(map(Site, sites["site"], sites["role"], known)), sites["adult_group"].iloc[0]
    )


def _name(route: Route, state: State | None) -> str:
    if state is None or state.occasion == 0:
        return "release" if state else "never seen"
    site = route.sites[state.occasion - 1].name
    return f"{site} at ocean age {state.ocean_age}" if state.ocean_age else site
