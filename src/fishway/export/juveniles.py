"""JuvenileOutmigrants with its detail, and PresmoltAbundance."""

from __future__ import annotations

import re
from collections.abc import Iterator

from fishway.export.drafts import Draft, grouped, has_figure
from fishway.export.population_list import population_of
from fishway.export.warehouse import Row, Warehouse

_LIFE_STAGES = {
    **{name.lower(): name for name in ("Fry", "Parr", "Presmolt", "Smolt")},
    **{"subyearling": "Subyearling", "yearling": "Yearling", "fall": "Presmolt", "spring": "Smolt"},
}
_BEFORE_SMOLTING = ("Fry", "Parr", "Presmolt", "Subyearling")
_TRAPPING, _MARKING = "down-migrant trapping", "mark/recapture estimate"
_UNLIKE_DETAILS = (
    "The total is made from another method's estimates at the trap than its details give, "
    "so they need not add up to it."
)
_NOT_SMOLTS = (
    "The total must be smolt equivalents, and parr or presmolts cannot be added to smolts without "
    "their survival. The detail has each life stage."
)

# A brood reaches the sea in the year of its species' last life stage. Parr and presmolts that leave
# after June winter on the way, unless their species goes to sea in its first year.
SEASONS = """
    select
        seasons.*,
        seasons.year + if(
            seasons.year_basis = 'brood',
            max(
                year(seasons.last_day) - seasons.year
                + (
                    seasons.life_stage in ('parr', 'presmolt') and month(seasons.last_day) > 6
                    and not regexp_matches(seasons.species, '(?i)^(fall chinook|.*chum|pink)$')
                )::int
            ) over (partition by seasons.species, seasons.year_basis),
            0
        ) as outmigration_year
    from emigrants as seasons
    where seasons.origin != 'hatchery'
    order by seasons.study_id, seasons.first_day, seasons.life_stage
"""


def trap_name(place: str) -> str:
    return f"{place} trap"


def juvenile_drafts(warehouse: Warehouse) -> Iterator[Draft]:
    equivalents = warehouse.rows(
        "from marts.smolt_equivalents where origin != 'hatchery' order by method desc"
    )
    smolts = {(row["study_id"], row["life_stage"]): row for row in equivalents}
    for study in grouped(warehouse.rows(SEASONS), "study_id"):
        total = next(row for row in study if row["life_stage"] == "all")
        stages = [row for row in study if row is not total] or [total]
        yield _at_trap(warehouse, total, stages)
        if (total["study_id"], "all") in smolts:
            yield _at_dam(warehouse, total, stages, smolts)
        yield from _trapped_presmolts(warehouse, stages)
    yield from _marked_presmolts(warehouse)


def _at_trap(warehouse: Warehouse, total: Row, stages: list[Row]) -> Draft:
    early = [
        stage
        for stage in stages
        if _LIFE_STAGES.get(stage["life_stage"]) in _BEFORE_SMOLTING
        and stage["estimate"] != 0
        and _counts_smolts(warehouse, total)
    ]
    figure = total | {"status": "not_estimable", "status_note": _NOT_SMOLTS} if early else total
    draft = _outmigrants(total, "trap", 2, figure)
    draft.values |= {"SmoltEqLocation": trap_name(total["place"]), "SmoltEqLocPTcode": None}
    draft.defaults["SmoltEqLocationCategory"] = "Within population boundary"
    for stage in stages:
        detail = _detail(draft, stage)
        if stage in early:
            detail.is_null = True
            detail.comments.append("Their survival to smolts here is not known.")
        elif not detail.is_null:
            detail.values["SurvivalRate"] = 1
            detail.comments.append("The total is counted here, so survival to it is 1.")
    return draft


def _counts_smolts(warehouse: Warehouse, total: Row) -> bool:
    """Of Chinook that may go to sea in their first year, the standard counts every outmigrant."""
    if total["species"] not in ("Chinook", "Summer chinook"):
        return not total["species"].lower().endswith(("chinook", "chum", "pink"))
    supplied = warehouse.supplied("JuvenileOutmigrants", total["species"], total["place"])
    listed = population_of(supplied.get("popid"))
    domain = supplied.get("recoverydomain", listed.recovery_domain if listed else "")
    is_interior = domain.lower() in ("", "interior columbia")
    run = f"{supplied.get('run', '')} {listed.name if listed else ''}".lower()
    return is_interior and not re.search(r"^fall|fall chinook|/fall", run)


def _at_dam(
    warehouse: Warehouse, total: Row, stages: list[Row], smolts: dict[tuple[str, str], Row]
) -> Draft:
    study = total["study_id"]
    draft = _outmigrants(total, "dam", 1, smolts[study, "all"])
    draft.defaults["SmoltEqLocationCategory"] = "Downstream of population boundary"
    for stage in stages:
        name, detail = stage["life_stage"], _detail(draft, stage)
        survivors = smolts[study, name]
        rate = warehouse.derived("trap_to_dam_survival", survivors, subgroup=name)
        if rate and has_figure(rate):
            detail.add_figure("SurvivalRate", rate)
            if survivors["juveniles"] not in (None, stage["estimate"]):
                draft.comments.append(_UNLIKE_DETAILS)
        elif not detail.is_null:
            detail.is_null = True
            detail.comments.append(f"No survival. {survivors['status_note'] or 'No fish left.'}")
    return draft


def _outmigrants(season: Row, series: str, rank: int, figure: Row) -> Draft:
    year = season["outmigration_year"]
    draft = _draft("JuvenileOutmigrants", season, year, series, rank)
    draft.values["OutmigrationYear"] = year
    draft.add_indicator("TotalNatural", figure)
    if season["origin"] == "all":
        draft.comments.append("Origin was not recorded; unmarked fish are taken as natural.")
    return draft


def _detail(parent: Draft, stage: Row) -> Draft:
    detail = _draft("JuvenileOutmigrantsDetail", stage, parent.year, stage["life_stage"])
    detail.defaults["Location"] = trap_name(stage["place"])
    if life_stage := _LIFE_STAGES.get(stage["life_stage"]):
        detail.values["LifeStage"] = life_stage
    detail.add_indicator("TotalNatural", stage)
    parent.details.append(detail)
    return detail


def _trapped_presmolts(warehouse: Warehouse, stages: list[Row]) -> Iterator[Draft]:
    early = [
        stage | {"survey_year": stage["first_day"].year}
        for stage in stages
        if _LIFE_STAGES.get(stage["life_stage"]) in _BEFORE_SMOLTING
    ]
    for parts in grouped(early, "survey_year"):
        first, year = parts[0], parts[0]["survey_year"]
        if _approach(warehouse, first, year) != _TRAPPING:
            continue
        figure = warehouse.derived("presmolt_emigrants", first, year=year, subgroup="all")
        if figure is None:
            continue
        # How the fish were estimated says more than that they were added up.
        methods = "+".join(sorted({part["method"] for part in parts}))
        draft = _presmolts(figure | {"method": methods}, year, "trap")
        last_day = max(part["last_day"] for part in parts)
        draft.values |= {"StartMonth": f"{first['first_day']:%B}", "EndMonth": f"{last_day:%B}"}
        draft.comments.append("Only the fish that passed the trap; others stayed upstream.")
        yield draft


def _marked_presmolts(warehouse: Warehouse) -> Iterator[Draft]:
    for row in warehouse.rows("from indicators where metric = 'abundance' and subgroup = 'all'"):
        if _approach(warehouse, row, row["year"]) == _MARKING:
            yield _presmolts(row, row["year"], "mark_recapture")


def _approach(warehouse: Warehouse, row: Row, year: int) -> str:
    """Only the basin can say that a study measures a population's presmolts."""
    supplied = warehouse.supplied("PresmoltAbundance", row["species"], row["place"], year)
    return supplied.get("generalapproach", "").lower()


def _presmolts(figure: Row, year: int, series: str) -> Draft:
    draft = _draft("PresmoltAbundance", figure, year, series)
    draft.values["SurveyYear"] = year
    draft.defaults["Waterbody"] = figure["place"]
    draft.add_indicator("Abundance", figure)
    return draft


def _draft(table: str, row: Row, year: int, series: str, rank: int = 1) -> Draft:
    return Draft(table, row["species"], row["place"], year, series, row["study_id"], (rank,))
