"""The figures that the exchange needs, from hand-worked parts.

Draws that run evenly from a to b have their 95% limits 2.5% of the way in from each end.
"""

from datetime import date

import duckdb
import numpy as np
import pyarrow as pa
import pytest
from pytest import approx

from fishway.pipeline.templates import Templates

KEYS = "study_id varchar, species varchar, year integer, place varchar, origin varchar"
PARTS = f"""
    {KEYS}, level varchar, metric varchar, subgroup varchar, estimate double, mean double,
    upper double, status varchar, status_note varchar, draws double[], is_surveyed boolean,
    first_day date, n_left double, left_draws double[], jacks varchar
"""
ENTRIES = "table_name varchar, species varchar, place varchar, year int, field text, value text"


def evenly(first, last):
    return list(np.linspace(first, last, 4000))


def part(metric, estimate, draws=None, **columns):
    return {
        **{"study_id": "s", "species": "Chinook", "year": 2020, "place": "Elk Creek"},
        **{"origin": "all", "subgroup": "all", "metric": metric, "is_surveyed": False},
        **{"estimate": estimate, "mean": estimate, "draws": draws and evenly(*draws)},
        "status": "not_estimable" if estimate is None else "ok",
        "status_note": "No carcasses." if estimate is None else None,
    } | columns


def entries(**values):
    scope = {"species": "Chinook", "place": "elk-creek", "year": 2020}
    return [scope | {"field": field, "value": str(value)} for field, value in values.items()]


@pytest.fixture(scope="module")
def derive():
    templates, session = Templates(), duckdb.connect()
    session.execute(templates.functions())
    tables = {"spawners": PARTS, "stages": PARTS, "passages": PARTS, "entries": ENTRIES}

    def derived(wanted, **given):
        for name, columns in tables.items():
            session.execute(f"create or replace table given ({columns})")
            for row in given.get(name, []):
                session.register("given_row", pa.Table.from_pylist([row]))
                session.execute("insert into given by name from given_row")
            added = "" if name == "entries" else ", caveats_from(status, status_note) as caveats"
            session.execute(f"create or replace table {name} as select *{added} from given")
        figures = templates.context["exchange_figures"](*tables)
        rows = session.sql(
            "select * replace (status_of(caveats) as status, array_to_string("
            f"[one.seen for one in told_caveats(caveats)], ' ') as status_note) from ({figures})"
        ).to_arrow_table()
        found = [row for row in rows.to_pylist() if row["metric"] == wanted]
        return sorted(found, key=lambda row: (row["year"], row["subgroup"]))

    return derived


def numbers(row):
    return [row["estimate"], row["lower"], row["upper"]]


def standing(row):
    return row["status"], row["status_note"] or None


PNI, PHOS = "proportionate_natural_influence", "hatchery_spawner_fraction"
RIVER = [
    part("spawners", 400, (400, 400), status="weak", status_note="Few redds."),
    part(PHOS, 0.25, (0.05, 0.45)),
    part("spawners", 300, (300, 300), subgroup="jack_free"),
    part(PHOS, 0.2, (0.1, 0.3), subgroup="jack_free", status="weak", status_note="Few adults."),
]
BROODSTOCK = entries(NOSijH=30, HOSijH=10, NOSejH=24, HOSejH=6)


def test_pni_with_and_without_jacks(derive):
    with_jacks, without = derive(PNI, spawners=RIVER, entries=BROODSTOCK)
    # pNOB is 30 / 40 and 24 / 30. The limits of pHOS are 0.06 to 0.44, and 0.105 to 0.295.
    assert numbers(with_jacks) == approx([0.75, 0.75 / 1.19, 0.75 / 0.81])
    assert numbers(without) == approx([0.8, 0.8 / 1.095, 0.8 / 0.905])
    assert [standing(with_jacks), standing(without)] == [("ok", None), ("weak", "Few adults.")]


def test_hatchery_origin_spawners(derive):
    with_jacks, without = derive("hatchery_origin_spawners", spawners=RIVER, entries=BROODSTOCK)
    assert numbers(with_jacks) == approx([100, 24, 176])
    assert numbers(without) == approx([60, 31.5, 88.5])
    assert standing(with_jacks) == ("weak", "Few redds.")


def test_pni_needs_the_broodstock_of_its_own_year(derive):
    last_year = [entry | {"year": 2019} for entry in BROODSTOCK]
    assert derive(PNI, spawners=RIVER, entries=last_year) == []


@pytest.mark.parametrize(
    ("said", "subgroup", "pni"),
    [("excluded", "without_jacks", 0.8 / 1.05), ("included", "with_jacks", 0.75)],
)
def test_surveys_have_jacks_only_where_the_basin_says_so(derive, said, subgroup, pni):
    surveys = [row | {"is_surveyed": True} for row in RIVER[:2]]
    choice = entries(jacks=said)[0] | {"year": None}
    [row] = derive(PNI, spawners=surveys, entries=[*BROODSTOCK, choice])
    assert (row["subgroup"], row["estimate"]) == (subgroup, approx(pni))


@pytest.mark.parametrize(
    ("natural", "hatchery", "phos", "why"),
    [
        (0, 0, 0.2, "No broodstock was spawned."),
        (0, 9, 0.0, "Both pNOB and pHOS are zero."),
        (9, 9, None, "No carcasses."),
    ],
)
def test_a_pni_that_cannot_be_had_says_why(derive, natural, hatchery, phos, why):
    [row] = derive(
        PNI, spawners=[part(PHOS, phos)], entries=entries(NOSijH=natural, HOSijH=hatchery)
    )
    assert (numbers(row), standing(row)) == ([None] * 3, ("not_estimable", why))


def test_age_shares_are_of_means_and_share_their_doubts(derive):
    wild = {"origin": "wild", "is_surveyed": True}
    doubt = {"status": "weak", "status_note": "Few scales."}
    young, old = derive(
        "spawner_age_share",
        spawners=[
            part("spawners", 40, (40, 40), **wild),
            part("spawners", 8, (0, 20), subgroup="age_3", mean=10, **wild, **doubt),
            part("spawners", 31, (40, 20), subgroup="age_4", mean=30, **wild),
        ],
    )
    assert numbers(young) == approx([0.25, 0.5 / 40, 19.5 / 40])
    assert numbers(old) == approx([0.75, 20.5 / 40, 39.5 / 40])
    assert standing(old) == ("weak", "Few scales.")


def test_survival_is_divided_draw_by_draw(derive):
    def passage(stage, smolts, draws, left, left_draws, **columns):
        leaving = {"n_left": left, "left_draws": evenly(*left_draws)}
        return part("smolt_equivalents", smolts, draws, subgroup=stage, **leaving, **columns)

    fry, parr, presmolt, smolt = derive(
        "trap_to_dam_survival",
        passages=[
            passage("fry", 0, (0, 0), 0, (0, 0)),
            passage("parr", 200, (100, 300), 1000, (1000, 1000), status="minimum"),
            passage("presmolt", 1, (0, 2), 4, (0, 8)),
            # All the doubt is in the emigrants, and cancels.
            passage("smolt", 300, (150, 450), 500, (250, 750)),
            passage("all", 501, (250, 752), 1504, (1250, 1758)),
        ],
    )
    assert standing(fry) == ("not_estimable", "No fish left.")
    assert (numbers(parr), parr["status"]) == (approx([0.2, 0.105, 0.295]), "weak")
    assert (numbers(presmolt), presmolt["status"]) == ([0.25, None, None], "weak")
    assert (numbers(smolt), smolt["status"]) == (approx([0.6, 0.6, 0.6]), "ok")


def test_presmolts_are_added_within_a_calendar_year(derive):
    def stage(name, first_day, *figure, **columns):
        return part("emigrants", *figure, subgroup=name, first_day=first_day, **columns)

    unknown, summed = derive(
        "presmolt_emigrants",
        stages=[
            stage("fall", date(2020, 9, 1), 50, (40, 60), status_note="A remark."),
            stage("fry", date(2020, 12, 1), None),
            stage("parr", date(2021, 7, 1), 100, (0, 200), status_note="A remark."),
            stage("presmolt", date(2021, 9, 1), 500, (400, 600), status="weak", status_note="Ice."),
            stage("smolt", date(2021, 12, 1), 900, (900, 900)),
        ],
    )
    assert (unknown["year"], *standing(unknown)) == (2020, "not_estimable", "fry: No carcasses.")
    assert (summed["year"], numbers(summed)) == (2021, approx([600, 410, 790]))
    assert standing(summed) == ("weak", "presmolt: Ice.")
