"""SAR records from tagged groups and from traps, and RperS records."""

from __future__ import annotations

from collections.abc import Iterator

from fishway.export.drafts import Draft, has_figure
from fishway.export.juveniles import SEASONS, trap_name
from fishway.export.warehouse import Row, Warehouse

_PAST_A_POINT = "Smolts outmigrating past a point"
_TO_DAM, _TO_BOUNDARY = "Returns to a dam", "Returns to population boundary"
# Both in order of preference. The standard has no code for fishway's other ratios.
_TRAP_SARS = ("smolts_to_tributary", "smolts_to_dam", "emigrants_to_tributary", "emigrants_to_dam")
_RATIOS = {
    "total_per_total": "Total recruits per total spawners",
    "adult_per_adult": "Adult recruits per adult spawners",
    "female_per_female": "Female recruits per female spawners",
    "smolts_per_total": "Smolts per total spawners",
    "smolts_per_adult": "Smolts per adult spawners",
    "smolts_per_female": "Smolts per female spawners",
}


def return_drafts(warehouse: Warehouse) -> Iterator[Draft]:
    # The lowest SARs are those to the site furthest upstream.
    for row in warehouse.rows(
        """
        select *, avg(estimate) over (partition by group_id, from_place, to_place, jacks) as usual
        from tagged_groups
        where metric = 'sar' and category = 'overall' and origin != 'hatchery'
        """
    ):
        yield _tagged_sar(row)
    # A brood whose smolts leave in several years has no one outmigration year.
    for row in warehouse.rows(
        f"""
        select distinct broods.*, seasons.outmigration_year
        from marts.productivity as broods
        inner join ({SEASONS}) as seasons
            on
                broods.species = seasons.species and broods.place = seasons.place
                and broods.brood_year = seasons.year and seasons.year_basis = 'brood'
        where broods.metric = 'smolt_to_adult_return' and list_contains(?, broods.variant)
        """,
        list(_TRAP_SARS),
    ):
        yield _trap_sar(warehouse, row)
    for row in warehouse.rows(
        "from marts.productivity where list_contains(?, variant)", list(_RATIOS)
    ):
        yield _recruits_per_spawner(warehouse, row)


def _tagged_sar(row: Row) -> Draft:
    start, end = row["from_place"], row["to_place"]
    from_release, without_jacks = start == "release", row["jacks"] == "excluded"
    series = f"{start} {end} {row['jacks']}"
    draft = _sar(row, row["group_id"], row["year"], series, not row["returns_incomplete"])
    draft.rank = (0, from_release, without_jacks, 1 if row["usual"] is None else row["usual"])
    draft.values["SARtype"] = "Excluding jacks" if without_jacks else "Including jacks"
    draft.values["SmoltDef"] = "Number of smolts marked" if from_release else _PAST_A_POINT
    draft.defaults["ReturnDef"] = "Returns to mouth" if end == "river_mouth" else _TO_DAM
    draft.defaults["RearingType"] = "Natural" if row["origin"] == "wild" else "Unknown"
    # A supplied series need not name its places.
    places = {"SmoltLocation": start, "AdultLocation": end}
    draft.values |= {name: place for name, place in places.items() if place != "all"}
    # A SAR weighted over routes is not one count over another.
    if has_figure(row) and row["method"] != "css_weighted_categories" and row["out_of"]:
        draft.values |= {"TSO": row["out_of"], "TAR": row["adults"]}
        draft.comments.append("TSO and TAR count the group's tagged fish.")
    return draft


def _trap_sar(warehouse: Warehouse, row: Row) -> Draft:
    variant, place = row["variant"], row["place"]
    draft = _sar(row, place, row["outmigration_year"], variant, row["is_complete"])
    draft.rank = (1, _TRAP_SARS.index(variant))
    draft.values |= {"SARtype": "Including jacks", "SmoltDef": _PAST_A_POINT}
    draft.values |= {"RearingType": "Natural", "TSO": row["denominator"], "TAR": row["numerator"]}
    if variant.startswith("smolts"):
        _name_the_dam(warehouse, draft, "SmoltLocation")
    else:
        draft.values["SmoltLocation"] = trap_name(place)
    if variant.endswith("dam"):
        _name_the_dam(warehouse, draft, "AdultLocation")
        draft.values["ReturnDef"] = _TO_DAM
    else:
        draft.values |= {"AdultLocation": place, "ReturnDef": _TO_BOUNDARY}
    return draft


def _sar(row: Row, place: str, year: int, series: str, is_complete: bool) -> Draft:
    draft = Draft("SAR", row["species"], place, year, series, values={"OutmigrationYear": year})
    draft.add_indicator("SAR", row, scale=100)
    _note_missing(draft, "Returns", is_complete)
    return draft


def _recruits_per_spawner(warehouse: Warehouse, row: Row) -> Draft:
    variant, place = row["variant"], row["place"]
    draft = Draft("RperS", row["species"], place, row["brood_year"], variant)
    draft.rank = (list(_RATIOS).index(variant),)
    draft.values |= {"BroodYear": row["brood_year"], "RperSType": _RATIOS[variant]}
    draft.values |= {"TotalSpawners": row["denominator"], "Recruits": row["numerator"]}
    draft.add_indicator("RperS", row)
    _note_missing(draft, "Recruits", row["is_complete"])
    if variant.startswith("smolts"):
        _name_the_dam(warehouse, draft, "RecruitLocation")
        draft.values["SpawnerLocation"] = f"Above {trap_name(place)}"
        draft.values["RecruitDef"] = "Juveniles migrating past a point(s)"
    else:
        draft.defaults |= {"SpawnerLocation": place, "RecruitLocation": place}
        draft.defaults["RecruitDef"] = _TO_BOUNDARY
    return draft


def _note_missing(draft: Draft, what: str, is_complete: bool) -> None:
    draft.values[f"{what}Missing"] = "No" if is_complete else "Yes"
    if not is_complete:
        draft.values[f"{what}MissingExplanation"] = "Some ages or life stages have no estimate yet."


def _name_the_dam(warehouse: Warehouse, draft: Draft, field: str) -> None:
    supplied = warehouse.supplied("JuvenileOutmigrants", draft.species, draft.place)
    draft.values[field] = supplied.get("smolteqlocation")
    if draft.values[field] is None:
        draft.obstacle = (field, "comes from the place's SmoltEqLocation, which is blank")
