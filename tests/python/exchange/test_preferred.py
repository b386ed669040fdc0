"""The export, the report and the summary follow the warehouse's choice among rival methods."""

from datetime import date

import duckdb
import pytest
from warehouses import CONTACT, ELK, exported, figure, picked, table

from fishway.report.preferred import define_preferred
from fishway.summary import summarise
from fishway.warehouse import open_warehouse

SEASON = {"year_basis": "brood", "first_day": date(2021, 9, 1), "last_day": date(2021, 11, 30)}


def without(row, *columns):
    return {column: value for column, value in row.items() if column not in columns}


def estimate(subject, is_preferred, *arguments, **columns):
    return figure(*arguments, **columns) | {"subject": subject, "is_preferred": is_preferred}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    """Each subject's mart holds, or prefers, a method that the warehouse passes over."""
    weirs = [
        estimate("weirs", is_preferred, "spawners", fish, origin, method=method)
        for is_preferred, fish, method in ((True, 300.0, "wished"), (False, 999.0, "usual"))
        for origin in ("all", "wild")
    ]
    trap = [
        estimate("juveniles", is_preferred, "emigrants", fish, "wild", stage, method=method)
        for is_preferred, fish, method in ((True, 110.0, "better"), (False, 100.0, "report"))
        for stage in ("presmolt", "all")
    ]
    others = [
        estimate("exchange", True, "presmolt_emigrants", 111.0, "wild") | {"year": 2021},
        estimate("populations", True, "population_escapement", 5.0, "wild"),
    ]
    official = without(figure("spawners", 300.0), "metric", "subgroup", "place")
    code, folder = exported(
        tmp_path_factory.mktemp("preferred"),
        {
            "a.csv": ELK.replace("spring/summer", "fall"),
            "b.csv": CONTACT + "GeneralApproach,Down-migrant trapping,,,\n",
        },
        format_version=2,
        estimates=weirs + trap + others,
        adult_indicators=[
            without(row, "subject") | {"is_preferred": not row["is_preferred"]} for row in weirs
        ],
        emigrant_abundance=[
            without(row, "subject", "is_preferred", "metric", "origin", "subgroup")
            | {"life_stage": row["subgroup"], **SEASON}
            for row in trap[2:]
        ],
        population_abundance=[official | {"population": "Elk River", "counts": "spawners"}],
        metrics=[{"metric": "spawners", "unit": "fish"}],
        input_problems=[],
    )
    assert code == 0
    return folder.parent


def test_the_export_lays_out_preferred_and_derived_figures(out):
    [spawners], [at_trap], [presmolts] = (
        table(out / "export", name) for name in ("NOSA", "JuvenileOutmigrants", "PresmoltAbundance")
    )
    assert picked(spawners, "NOSAIJ Comments") == ["300", "fishway method: wished."]
    assert picked(at_trap, "TotalNatural Comments") == ["110", "fishway method: better."]
    assert picked(presmolts, "SurveyYear Abundance") == ["2021", "111"]


def test_the_report_takes_preferred_figures(out):
    with open_warehouse(out / "fishway.duckdb") as warehouse:
        define_preferred(warehouse)
        shown = "select estimate from preferred where metric = 'spawners' and subject = 'weirs'"
        assert warehouse.sql(shown).fetchall() == [(300,), (300,)]


def test_the_summary_leads_with_official_figures_and_shows_no_rival(out, tmp_path):
    lines = summarise(out / "fishway.duckdb").splitlines()
    assert " ".join(lines[2].split()) == "Chinook spawners Elk River 2020 all 300 (150 to 450) ok"

    copy = tmp_path / "fishway.duckdb"
    copy.write_bytes((out / "fishway.duckdb").read_bytes())
    with duckdb.connect(copy) as session:
        session.execute("delete from marts.population_abundance")
    words = summarise(copy).splitlines()[1].split()
    assert (words[0], words[5]) == ("spawners", "300")
