"""TIR, D and the survivals that follow from them, in every replicate of one study."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fishway.estimators.estimate import Floats, Status
from fishway.estimators.hydrosystem import survival_ratios
from fishway.estimators.hydrosystem.adult_returns import NO_RUN_SHARES, AdultReturns
from fishway.estimators.hydrosystem.cohort import Design, ratio, tally
from fishway.estimators.hydrosystem.figures import Figure, Key, remarked
from fishway.estimators.hydrosystem.routes import Routes

RIVER_MOUTH = "river_mouth"
WITH_TRANSPORT_SURVIVAL = "css_with_transport_survival"
BIAS_ADJUSTED = "css_bias_adjusted"


def transport_and_ocean_figures(adults: AdultReturns) -> Iterator[Figure]:
    design, survival = adults.design, adults.categories.survival
    key = Key("system_survival", design.dams[0], design.dams[-1])
    systems = [Figure(key, "css", survival.through_dams)]
    if routes := adults.routes:
        tir, transport, delayed = _transport_figures(adults, routes)
        yield from (tir, transport, delayed)
        yield from (_bias_adjusted(figure, adults, routes) for figure in (tir, delayed))
        share = routes.shares[0]
        has_shares = adults.categories.cohort.is_preassigned or design.run_shares_transported
        # The report's formula leaves out the deaths on the way to the lower collectors' barges.
        delivered: dict[str, Floats | float] = {
            "css": design.barge_survival,
            WITH_TRANSPORT_SURVIVAL: transport.values,
        }
        systems = [
            Figure(
                key,
                method,
                survival_ratios.system_survival(
                    survival.through_dams, share, delayed.values, alive
                ),
                adults=delayed.adults if share[0] > 0 else None,
                missing=delayed.missing if has_shares else NO_RUN_SHARES,
            )
            for method, alive in delivered.items()
        ]

    sars = [
        adults.overall_sar(adults.to_site(site, with_jacks=True))
        for site in range(len(design.adult_sites))
    ]
    ages = {age: share.values for age, share in adults.age_shares(0).items()}
    if at_mouth := _at_river_mouth(adults, sars[0], ages):
        sar, ages = at_mouth
        sars.insert(0, sar)
        yield sar
    for system in systems:
        if len(design.dams) > 1:
            yield system
        yield from _ocean_figures(design, sars, ages, system)


def _transport_figures(adults: AdultReturns, routes: Routes) -> tuple[Figure, Figure, Figure]:
    design, survival = adults.design, adults.categories.survival
    first_dam, last_dam = design.dams[0], design.dams[-1]
    home = adults.to_site(len(design.adult_sites) - 1, with_jacks=False)
    barged, in_river = adults.sar(routes.transported, home), adults.sar(routes.in_river, home)

    fewest = min(barged.adults or 0, in_river.adults or 0)
    key = Key("tir", first_dam, home.site, routes.in_river.name, home.jacks)
    values = survival_ratios.transport_to_in_river_ratio(barged.values, in_river.values)
    tir = Figure(key, "css", values, fewest)
    if fewest == 0:
        missing = "Needs adults from both the transported and the in-river smolts."
        tir = replace(tir, values=np.full_like(values, np.nan), missing=missing)

    key = Key("transport_survival", first_dam, last_dam)
    transport = Figure(key, "css", routes.transport_survival)
    if not routes.loaded_at.any():
        transport = replace(transport, missing="No smolts were transported.")
    elif not adults.categories.cohort.is_preassigned and not design.run_shares_transported:
        transport = remarked(transport, Status.OK, "Dams are weighted by the tags loaded at each.")

    delayed = replace(
        tir,
        key=tir.key._replace(metric="differential_delayed_survival", from_place=last_dam),
        values=survival_ratios.differential_delayed_survival(
            tir.values, survival.through_dams, transport.values
        ),
    )
    return tir, transport, delayed


def _bias_adjusted(figure: Figure, adults: AdultReturns, routes: Routes) -> Figure:
    """Dividing by a small count overshoots on average; dividing by one more does not."""
    home = adults.to_site(len(adults.design.adult_sites) - 1, with_jacks=False)
    in_river = tally(adults.categories.counts, routes.in_river.members & home.histories)
    with np.errstate(invalid="ignore"):
        adjusted = figure.values * in_river / (in_river + 1)
    # A replicate with no in-river adults stays unbounded, and so keeps its rank.
    values = np.where(in_river > 0, adjusted, figure.values)
    return replace(figure, method=BIAS_ADJUSTED, values=values)


def _at_river_mouth(
    adults: AdultReturns, sar: Figure, ages: dict[int, Floats]
) -> tuple[Figure, dict[int, Floats]] | None:
    """The SAR and age shares at the lowest site, with the adults that were lost below it."""
    design = adults.design
    survivals = dict(design.lower_river_by_age)
    if design.lower_river_survival is not None:
        survivals = dict.fromkeys(ages, design.lower_river_survival)
    if not survivals:
        return None
    entered = {
        age: np.where(share > 0, share / survivals.get(age, np.nan), 0)
        for age, share in ages.items()
    }
    total = np.sum(list(entered.values()), axis=0)
    # With no adults there are no ages to weight by, and only the upper limit depends on this.
    expansion = np.where(total == 0, 1 / min(survivals.values()), total)
    unknown = [str(age) for age, share in ages.items() if share[0] > 0 and age not in survivals]
    missing = f"No lower river survival is given for the returns of ocean age {', '.join(unknown)}."
    at_mouth = replace(
        sar,
        key=sar.key._replace(to_place=RIVER_MOUTH),
        values=sar.values * expansion,
        out_of=sar.out_of and float(sar.out_of / expansion[0]),
        missing=missing if unknown else sar.missing,
    )
    return at_mouth, {age: ratio(share, total) for age, share in entered.items()}


def _ocean_figures(
    design: Design, sars: list[Figure], ages: dict[int, Floats], system: Figure
) -> Iterator[Figure]:
    """Ocean survival to each site; first-year survival from the returns nearest the sea."""
    oceans = [_ocean_survival(sar, system, design.dams[-1]) for sar in sars]
    yield from oceans
    values = survival_ratios.first_year_ocean_survival(
        oceans[0].values, ages, design.subadult_survival
    )
    key = oceans[0].key._replace(metric="first_year_ocean_survival")
    yield replace(oceans[0], key=key, values=values)


def _ocean_survival(sar: Figure, system: Figure, last_dam: str) -> Figure:
    key = sar.key._replace(metric="ocean_survival", from_place=last_dam)
    values = survival_ratios.ocean_survival(sar.values, system.values)
    if sar.adults == 0:
        return Figure(
            key, system.method, np.full_like(values, np.nan), missing="No adults returned."
        )
    counts = [adults for adults in (sar.adults, system.adults) if adults is not None]
    missing = system.missing if np.isfinite(sar.values[0]) else sar.missing
    return Figure(key, system.method, values, min(counts), missing=missing)
