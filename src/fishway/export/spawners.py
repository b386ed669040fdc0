"""NOSA records from weirs, spawning surveys and tag runs, and the PNI that follows from them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from fishway.export.drafts import Draft, grouped, has_figure
from fishway.export.warehouse import Row, Warehouse

_AGES = range(2, 11)
_LEVELS = ("population", "subpopulation", "section", "stratum", "esu")
_ESCAPEMENT_ONLY = ("EscapementLong", "EscapementLat", "EscapementTiming")
_NUMBERS = ("estimate", "lower", "upper", "interval_level")
_NO_ORIGINS = "No estimate of spawners by origin."

Figures = dict[tuple[str, str, str], Row]


def spawner_drafts(warehouse: Warehouse) -> Iterator[Draft]:
    weirs, surveys = list(_from_weirs(warehouse)), list(_from_surveys(warehouse))
    surveyed = {(draft.species, draft.place) for draft, _ in surveys}
    for draft, _ in weirs:
        draft.is_expected = (draft.species, draft.place) not in surveyed
    official = {(row["study_id"], row["place"]) for row in warehouse.rows("from official")}
    for draft, total in (*weirs, *surveys):
        draft.standing = ((total["study_id"], draft.place) not in official, draft.standing[1])
        yield draft
        yield from _natural_influence(warehouse, draft, total)
    for draft in _from_tags(warehouse):
        draft.standing = ((draft.study, draft.place) not in official, draft.standing[1])
        yield draft


def _from_weirs(warehouse: Warehouse) -> Iterator[tuple[Draft, Row]]:
    rows = warehouse.rows(
        "from indicators where metric in ('spawners', 'hatchery_spawner_fraction', 'age_structure')"
    )
    for study in grouped(rows, "study_id"):
        figures = _by_key(study)
        if total := figures.get(("spawners", "all", "all")):
            jack_free = {"EJ": "jack_free"} if _has_jacks(total) else {}
            draft = _spawners("weir", 2, figures, {"IJ": "all"} | jack_free)
            _add_ages(draft, _ages(figures, "age_structure"))
            yield draft, total


def _from_surveys(warehouse: Warehouse) -> Iterator[tuple[Draft, Row]]:
    rows = warehouse.rows("from surveys")
    with_populations = {row["species"] for row in rows if row["level"] == "population"}
    for place in grouped(rows, "species", "year", "place"):
        # One name can stand at several levels.
        level = min((row["level"] for row in place), key=_LEVELS.index)
        figures = _by_key(row for row in place if row["level"] == level)
        total = figures["spawners", "all", "all"]
        supplied = warehouse.supplied("NOSA", total["species"], total["place"])
        jacks = supplied.get("jacks", total["jacks"] if _has_jacks(total) else "included")
        # The basin chose these methods, whereas any redd file gives a place the weirs' fallback.
        draft = _spawners("surveys", 1, figures, {"EJ" if jacks == "excluded" else "IJ": "all"})
        if jacks == "mixed":
            draft.obstacle = ("NOSAIJ", "has jacks in some sections only: give the place's `jacks`")
        draft.is_expected = level == "population" or draft.species not in with_populations
        _add_ages(draft, _shares_by_age(warehouse, _ages(figures, "spawners")))
        yield draft, total


def _has_jacks(row: Row) -> bool:
    """Whether the standard recognises them in its species."""
    return row["species"].lower().endswith(("chinook", "coho", "chum"))


def _from_tags(warehouse: Warehouse) -> Iterator[Draft]:
    for run in grouped(warehouse.rows("from tag_figures"), "study_id", "place"):
        figures = _by_key(run)
        draft = _draft(run[0], "tags", 3, "Escapement")
        draft.study = run[0]["study_id"]
        total = figures.get(("population_escapement", "all", "all"))
        if wild := figures.get(("population_escapement", "wild", "all")):
            draft.add_indicator("NOSAIJ", wild)
            draft.add_figure("TSAIJ", total)
            # Medians need not add up to one; means do.
            ages = _ages(figures, "population_age_share")
            _add_ages(draft, {age: row | {"estimate": row["mean"]} for age, row in ages.items()})
        elif total:
            draft.obstacle = ("NOSAIJ", "needs wild fish fitted apart: set the run's origins")
        else:
            continue
        yield draft


def _spawners(series: str, rank: int, figures: Figures, subgroups: dict[str, str]) -> Draft:
    """`subgroups` holds the subgroup that includes jacks (IJ), or excludes them (EJ), or both."""
    total = figures["spawners", "all", "all"]
    draft = _draft(total, series, rank, "NOSA")
    draft.values |= dict.fromkeys(_ESCAPEMENT_ONLY)
    natural = {}
    for jacks, subgroup in subgroups.items():
        if row := figures.get(("spawners", "wild", subgroup)):
            natural[f"NOSA{jacks}"] = row
            draft.add_figure(f"NOSA{jacks}", row)
        draft.add_figure(f"TSA{jacks}", figures.get(("spawners", "all", subgroup)))
        share = figures.get(("hatchery_spawner_fraction", "all", subgroup))
        draft.add_figure(f"pHOS{jacks.lower()}", share)
    if natural:
        draft.add_indicator(*max(natural.items(), key=lambda named: has_figure(named[1])))
    else:
        draft.is_null = True
        draft.comments += filter(None, [_NO_ORIGINS, total["status_note"]])
    return draft


def _draft(row: Row, series: str, rank: int, estimate_type: str) -> Draft:
    return Draft(
        "NOSA",
        row["species"],
        row["place"],
        row["year"],
        series,
        rank=(rank,),
        values={"EstimateType": estimate_type, "SpawningYear": row["year"]},
        defaults={"WaterBody": row["place"]},
    )


def _by_key(rows: Iterable[Row]) -> Figures:
    return {(row["metric"], row["origin"], row["subgroup"]): row for row in rows}


def _ages(figures: Figures, metric: str) -> dict[int, Row]:
    """The natural-origin fish's rows by total age; none unless every age has a figure."""
    ages = {
        int(subgroup.removeprefix("age_")): row
        for (name, origin, subgroup), row in figures.items()
        if (name, origin) == (metric, "wild") and subgroup.startswith("age_")
    }
    return ages if all(map(has_figure, ages.values())) else {}


def _shares_by_age(warehouse: Warehouse, ages: dict[int, Row]) -> dict[int, Row]:
    """Each with the standing of its spawners: the record itself shows a want of limits."""
    shares = {}
    for age, row in ages.items():
        share = warehouse.derived("spawner_age_share", row)
        if share is None or not has_figure(share):
            return {}
        shares[age] = row | {column: share[column] for column in _NUMBERS}
    return shares


def _add_ages(draft: Draft, shares: dict[int, Row]) -> None:
    if any(row["estimate"] > 0 and age not in _AGES for age, row in shares.items()):
        draft.comments.append("Ages are left out, since some are below 2 or above 10.")
        return
    for age in shares.keys() & _AGES:
        draft.add_figure(f"Age{age}Prop", shares[age])
        draft.values["AgePropAlpha"] = draft.values.pop(f"Age{age}PropAlpha", None)
    notes = {row["status_note"] for row in shares.values() if row["status"] != "ok"}
    draft.comments += [f"Ages: {note}" for note in sorted(notes - {*draft.comments})]


def _natural_influence(warehouse: Warehouse, spawners: Draft, total: Row) -> Iterator[Draft]:
    """A record for each year that has broodstock."""
    supplied = warehouse.supplied("PNI", spawners.species, spawners.place, spawners.year)
    if "nosijh" not in supplied:
        return
    draft = Draft(
        "PNI",
        spawners.species,
        spawners.place,
        spawners.year,
        spawners.series,
        rank=spawners.rank,
        values={"SpawningYear": spawners.year},
        comments=[*spawners.comments],
        standing=spawners.standing,
    )
    for jacks, subgroup in {"ij": "with_jacks", "ej": "without_jacks"}.items():
        natural, hatchery = (supplied.get(f"{origin}{jacks}h") for origin in ("nos", "hos"))
        draft.values |= {f"NOS{jacks}H": natural, f"HOS{jacks}H": hatchery}
        in_river = warehouse.derived(
            "hatchery_origin_spawners", total, origin="hatchery", subgroup=subgroup
        )
        if in_river is None or not has_figure(in_river):
            continue
        draft.values[f"NOSA{jacks}"] = spawners.values.get(f"NOSA{jacks.upper()}")
        draft.values[f"HOSA{jacks}"] = in_river["estimate"]
        influence = warehouse.derived("proportionate_natural_influence", total, subgroup=subgroup)
        if influence and has_figure(influence):
            draft.values[f"PNI{jacks}"] = influence["estimate"]
    if not draft.values.keys() & {"PNIij", "PNIej"}:
        draft.is_null = True
        draft.comments.append(
            "PNI needs broodstock and pHOS that both include jacks or both exclude them, "
            "and either pNOB or pHOS above zero."
        )
    yield draft
