"""Seasons that lack something, and the choice among methods."""

import pandas as pd
import pytest
from weir_seasons import assert_ledger_adds_up, basin_of, indicator, season


def setting(**columns):
    return lambda table: table.assign(**columns)


def with_rows(*rows):
    return lambda table: pd.concat([table, *(table.head(1).assign(**row) for row in rows)])


def keeping(condition):
    return lambda table: table.query(condition)


RECAUGHT = {"Count": "1", "Recap": "True", "Applied Marks": ""}

SEASONS = (
    season("No recaptures", carcasses=setting(weir_mark="no")),
    season("All recaptures", carcasses=setting(weir_mark="yes", count="3")),
    season("Too many recaptures", carcasses=setting(weir_mark="yes", count="30")),
    season("No carcasses", carcasses=None),
    season("No females", carcasses=setting(sex="M")),
    season("No survivors", carcasses=setting(percent_spawned="0")),
    season("No redds", redds=setting(count="0")),
    season("No redds or weir", redds=setting(count="0"), trapping=None, harvest=None),
    season("No redd survey", redds=None),
    season("No transects", transects=None),
    season("No origin", carcasses=setting(origin=""), trapping=setting(Origin="Unknown")),
    season(
        "Nothing known",
        carcasses=setting(origin="", sex="", fork_length_mm="", age=""),
        trapping=setting(Origin="", Sex="", Length=""),
    ),
    season("No ages", carcasses=setting(age="")),
    season("Few jacks", carcasses=keeping("age != '3'")),
    season(
        "Mouth",
        **dict.fromkeys(("carcasses", "redds", "transects"), keeping("transect == 'upper'")),
    ),
    season("Females below", carcasses=keeping("transect == 'upper' or sex == 'F'")),
    season(
        "Chosen", methods={"upstream_method": "chapman", "downstream_method": "Carcass expansion"}
    ),
    season("Chosen in vain", methods={"upstream_method": "tag_model"}),
    season("Respelt")
    | {
        kind: table
        for kind, table in season("RESPELT").items()
        if kind in ("redds", "harvest", "trapping")
    },
    season("By sex", methods={"strata": "sex"}),
    season("Sonar", trapping=None, methods={"mark_recapture_study": "seine"}),
    season("Passed unmarked", trapping=with_rows({"Count": "500", "Applied Marks": ""})),
    season("Unmeasured", trapping=with_rows({"Count": "78", "Length": ""})),
    season(
        "Recaught",
        trapping=with_rows(
            RECAUGHT | {"Existing Marks": "UNC, LOP"},
            RECAUGHT | {"Existing Marks": "LOP", "Disposition": "Ponded"},
            {"Count": "3", "Moved To": "Outplant - lower river", "Applied Marks": "UCP"},
            RECAUGHT | {"Count": "2", "Existing Marks": "UCP", "Applied Marks": "LOP"},
        ),
    ),
    season(
        "Kelts",
        species="Steelhead",
        carcasses=None,
        trapping=lambda table: with_rows(
            {"Count": "19", "Conditions": "KELT", "Existing Marks": "LOP", "Applied Marks": ""},
            {"Count": "20", "Conditions": "KELT", "Applied Marks": ""},
        )(table.assign(**{"Trapped Date": "04-01"})),
        redds=setting(survey_date="05-01"),
        methods={"prespawn_mortality": "0.25"},
    ),
)


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    return basin_of(
        tmp_path_factory.mktemp("thin"),
        *SEASONS,
        seine="study_id,species,year,place,marked,captured,recaptured\nseine,Chinook,2020,Pool,59,39,19",
    )


@pytest.mark.parametrize(
    ("place", "metric", "key", "note"),
    [
        ("No recaptures", "upstream_abundance", {"method": "chapman"}, "No recaptures."),
        (
            "Too many recaptures",
            "upstream_abundance",
            {"method": "chapman"},
            "More recaptures than marks.",
        ),
        (
            "No carcasses",
            "upstream_abundance",
            {"method": "chapman"},
            "No fish were examined for marks.",
        ),
        ("No carcasses", "spawners", {}, "No female carcasses of known egg retention."),
        (
            "No females",
            "downstream_abundance",
            {"method": "female_per_redd"},
            "No female carcasses below",
        ),
        ("No females", "tributary_escapement", {"method": "low_precision"}, "No female carcasses."),
        ("No females", "spawners", {}, "No female carcasses of known egg retention."),
        ("No survivors", "spawners", {"method": "low_precision"}, "died before spawning."),
        (
            "No redds",
            "downstream_abundance",
            {"method": "fish_per_redd"},
            "No redds above the weir.",
        ),
        ("No redds", "fish_per_redd", {}, "No redds."),
        ("No redd survey", "fish_per_redd", {}, "No redd survey."),
        ("No origin", "spawners", {"origin": "wild"}, "No carcasses of known origin."),
        ("No origin", "weir_hatchery_fraction", {}, "No fish at the weir of known origin."),
        ("No origin", "tributary_escapement", {"origin": "wild"}, "known origin"),
        ("Nothing known", "upstream_abundance", {"method": "stratified_chapman"}, "known size"),
        ("No ages", "age_structure", {}, "No fish were aged."),
        (
            "Few jacks",
            "age_structure",
            {"method": "length_key"},
            "No jacks were aged and measured.",
        ),
        (
            "Chosen in vain",
            "tributary_escapement",
            {"method": "fish_per_redd"},
            "chosen upstream method",
        ),
    ],
)
def test_what_is_missing_is_named(basin, place, metric, key, note):
    row = indicator(basin, place, metric, **key)
    assert (row["status"], row["estimate"], row["upper"]) == ("not_estimable", None, None)
    assert note in row["status_note"]


def test_an_estimate_below_the_fish_passed_is_weak(basin):
    row = indicator(basin, "Passed unmarked", "upstream_abundance", method="chapman")
    assert row["status"] == "weak"
    assert "More fish than this were passed" in row["status_note"]


def test_no_zero_is_silent_and_every_gate_passes(basin):
    assert basin.errors("stg_weirs__problems") == []
    assert basin.tuples(
        "select count(*) from adult_indicators where estimate = 0 and status_note is null"
    ) == [(0,)]
    statuses = basin.tuples(
        "select distinct status from adult_indicators "
        "where upper = 0 or (se = 0 and method not in ('redd_count', 'assumed'))"
    )
    assert set(statuses) == {("weak",), ("minimum",)}
    assert basin.tuples("select count(*) from adult_indicators where se = 0 and upper > lower") == [
        (0,)
    ]
    codes = basin.tuples("select distinct unnest(caveats).caveat from est_weirs__indicators")
    assert set(codes) <= set(basin.tuples("select caveat from caveat_definitions")) - {("other",)}
    assert_ledger_adds_up(basin, "weirs")
    for layer, subject in (
        ("intermediate", "weirs"),
        ("estimates", "weirs"),
        ("estimates", "core"),
    ):
        assert basin.failed_expectations(layer, subject) == []


@pytest.mark.parametrize(
    ("place", "upstream", "route", "status"),
    [
        ("No recaptures", "weir_count", "low_precision", "ok"),
        ("No carcasses", "weir_count", "fish_per_redd", "minimum"),
        ("No redds", "stratified_chapman", "carcass_expansion", "ok"),
        ("No transects", "weir_count", "low_precision", "ok"),
        ("Few jacks", "chapman", "fish_per_redd", "ok"),
        ("Mouth", "stratified_chapman", "upstream_only", "ok"),
        ("Females below", "stratified_chapman", "female_per_redd", "ok"),
        ("Chosen", "chapman", "carcass_expansion", "ok"),
        ("Sonar", "mark_recapture", "fish_per_redd", "ok"),
    ],
)
def test_preferred_methods(basin, place, upstream, route, status):
    assert indicator(basin, place, "upstream_abundance")["method"] == upstream
    escapement = indicator(basin, place, "tributary_escapement")
    assert (escapement["method"], escapement["status"]) == (route, status)


@pytest.mark.parametrize(
    ("place", "metric", "expected"),
    [
        ("By sex", "upstream_abundance", 59 + 50 * 35 / 20 - 1),
        ("Respelt", "tributary_escapement", 148 * 1.2 + 13 + 10),
        ("Sonar", "tributary_escapement", 119 * 1.2 + 10),
        ("Unmeasured", "upstream_abundance", 119 * 40 / 20 - 1 + 39 * 15 / 10 - 1),
        # One marked fish was taken out again and two outplants came back: 60 marks, 15 removed.
        ("Recaught", "weir_escapement", 61 * 40 / 20 - 1 + 29 + 15),
        ("Kelts", "spawners", (79 * 40 / 20 - 1) * 1.2 * 0.75),
    ],
)
def test_fish_are_counted_once(basin, place, metric, expected):
    assert indicator(basin, place, metric)["estimate"] == pytest.approx(expected)
