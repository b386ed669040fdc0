"""From hand-made marts to the exchange's tables."""

from datetime import date

import duckdb
import numpy as np
import openpyxl
import pytest
from warehouses import CONTACT, ELK, MARTS, exported, figure, picked, publish, table

from fishway.cli import main
from fishway.export import records
from fishway.spreadsheets import guarded

NO_REMOVALS = "NOBroodStockRemoved,0,,,\n"


def weir(wild=300.4, ages=(0.2, 0.8), **columns):
    rows = [
        figure("spawners", 400.0, **columns),
        figure("spawners", wild, "wild", **columns),
        figure("hatchery_spawner_fraction", 0.25, **columns),
        *(figure("age_structure", s, "wild", f"age_{a}", **columns) for a, s in enumerate(ages, 4)),
        figure("age_structure", 1.0, "hatchery", "age_3", **columns),
    ]
    other = figure("spawners", 999.0, **columns) | {"is_preferred": False, "method": "other"}
    return [*(row | {"is_preferred": True} for row in rows), other]


def refusals(folder):
    return {(row["place"], row["field"]): row["problem"] for row in table(folder, "refused")}


@pytest.fixture(scope="module")
def elk(tmp_path_factory):
    """One place seen by a weir, by surveys and by tags, and with no figure in a second year."""
    surveyed = [
        figure("spawners", 50.0),
        figure("spawners", 40.0, "wild"),
        figure("spawners", 10.0, "wild", "age_3"),
        figure("spawners", 30.0, "wild", "age_4"),
    ]
    surveyed = [row | {"study_id": "population/Chinook/2020"} for row in surveyed]
    keys = ("study_id", "metric", "place", "origin", "subgroup", "method")
    young = np.linspace(0, 20, 4000)
    sar = {"group_id": "Elk Creek", "species": "Chinook", "origin": "wild", "year": 2020}
    sar |= {"metric": "sar", "category": "overall", "from_place": "LGR", "jacks": "included"}
    sar |= {"method": "css", "status": "ok", "returns_incomplete": False, "out_of": 2000.2}
    sar |= {"lower": 0.01, "upper": 0.03, "interval_level": 0.9}
    code, folder = exported(
        tmp_path_factory.mktemp("elk"),
        {
            "populations.csv": ELK + "Chinook,Elk Creak,8,Fall,Same,,,,,,\n",
            "values.csv": CONTACT
            + NO_REMOVALS
            + "DataStatus,Reviewed,,,\nDataStatus,final,NOSA,Elk Creek,2020\n",
            "brood.csv": "species,place,year,natural_spawned,hatchery_spawned,natural_removed\n"
            "Chinook,Elk Creek,2020,30,10,33\n",
        },
        adult_indicators=weir() + weir(None, (), year=2021) + weir(place="Far Creek"),
        spawner_abundance=[row | {"level": "population"} for row in surveyed],
        draws=[
            {key: row[key] for key in keys} | {"draws": list(draws)}
            for row, draws in zip(surveyed[1:], (young * 0 + 40, young, 40 - young), strict=True)
        ],
        estimates=[figure("population_escapement", 350.0, "wild")],
        hydrosystem_estimates=[
            sar | {"to_place": "BOA", "estimate": 0.025, "adults": 50},
            sar | {"to_place": "GRA", "estimate": 0.019998, "adults": 40},
            sar | {"to_place": "GRA", "estimate": 0.015, "adults": 30, "jacks": "excluded"},
            sar | {"to_place": "GRA", "estimate": 0.01, "adults": 9, "category": "C0"},
            sar | {"to_place": "MCA", "estimate": 0.01, "adults": 9, "origin": "hatchery"},
        ],
    )
    assert code == 0
    return folder


def test_a_weirs_record_holds_its_preferred_figures_as_the_standard_writes_them(elk):
    record = table(elk, "NOSA")[2]
    assert len(record) == 104
    assert picked(record, "CommonName Run PopID PopFit WaterBody DataStatus Publish") == [
        *("Chinook salmon", "Spring/summer", "7", "Same", "Elk Creek", "Final", "No")
    ]
    assert picked(record, "NOSAIJ NOSAIJLowerLimit NOSAIJUpperLimit NOSAIJAlpha TSAIJ pHOSij") == [
        *("300", "150", "451", "0.05", "400", "0.25")
    ]
    assert picked(record, "Age3Prop Age4Prop Age5Prop Age5PropUpperLimit") == [
        "",
        "0.2",
        "0.8",
        "1",
    ]
    assert picked(record, "EstimateType EscapementLat NOBroodStockRemoved") == ["NOSA", "", "33"]


def test_of_three_sources_only_the_first_is_the_best_value(elk):
    surveys, tags, weirs = [row for row in table(elk, "NOSA") if row["SpawningYear"] == "2020"]
    assert picked(surveys, "BestValue MethodNumber NOSAIJ NOSAEJ") == ["Yes", "1", "40", ""]
    assert picked(weirs, "BestValue MethodNumber") == ["No", "3"]
    ages = map(float, picked(surveys, "Age3Prop Age3PropLowerLimit Age4PropUpperLimit"))
    assert list(ages) == pytest.approx([0.25, 0.0125, 0.9875], abs=0.0006)
    assert picked(tags, "BestValue MethodNumber EstimateType NOSAIJ EscapementLat") == [
        *("No", "2", "Escapement", "350", "45.1235")
    ]
    assert tags["EscapementLong"] == "-117.5"


def test_a_year_with_no_figure_is_a_null_record_that_says_why(elk):
    [record] = [row for row in table(elk, "NOSA") if row["SpawningYear"] == "2021"]
    assert picked(record, "NullRecord BestValue MethodNumber DataStatus") == [
        *("Yes", "No", "3", "Reviewed")
    ]
    assert "No carcasses." in record["Comments"]


def test_sar_is_a_percentage_and_each_kind_has_its_own_best_value(elk):
    sars = table(elk, "SAR")
    assert [row["BestValue"] for row in sars] == ["Yes"] * 3
    best = sars[-1]
    assert picked(best, "AdultLocation SARtype SAR SARUpperLimit SARAlpha TSO TAR") == [
        *("GRA", "Including jacks", "2", "3", "0.1", "2000", "40")
    ]


def test_pni(elk):
    [record] = [row for row in table(elk, "PNI") if row["NullRecord"] == "No"]
    # pNOB is 30 / 40, and pHOS 0.25.
    assert picked(record, "PNIij PNIej NOSijH HOSijH NOSAij HOSAij BestValue") == [
        *("0.75", "", "30", "10", "300", "100", "Yes")
    ]


def test_the_workbook_and_parquet_hold_the_same(elk):
    sheets = openpyxl.load_workbook(elk / "coordinated_assessments.xlsx")
    header, *rows = sheets["NOSA"].values
    assert len(sheets.sheetnames) == 7
    assert [row[header.index("NOSAIJ")] for row in rows] == [40, 350, 300, None]
    assert sorted(path.stem for path in elk.glob("parquet/*.parquet")) == sorted(MARTS)
    assert duckdb.read_parquet(str(elk / "parquet/estimates.parquet")).estimate.fetchall() == [
        (350,)
    ]


def test_what_is_still_to_supply_is_named(elk, capsys):
    assert main(["export", str(elk.parent), "--to", str(elk.parent / "again")]) == 0
    said = capsys.readouterr().err
    assert "for want of a PopID: Far Creek (Chinook)" in said
    assert "Nothing to export is at Elk Creak" in said
    assert [row["place"] for row in table(elk, "unlisted_places")] == ["Far Creek"]
    assert (elk.parent / "again/NOSA.csv").read_bytes() == (elk / "NOSA.csv").read_bytes()


def test_an_id_outlasts_new_figures_methods_and_rivals(elk, tmp_path):
    files = {
        "populations.csv": ELK.replace(",7,", ",9,")
        + "Chinook,Ash Creek,9,Fall,Portion,Half,1,,,,\n",
        "values.csv": CONTACT,
    }
    changed = weir(123.0, method="another") + weir(place="Ash Creek")
    _, folder = exported(tmp_path, files, adult_indicators=changed)
    ash, now = table(folder, "NOSA")
    before = table(elk, "NOSA")[2]
    assert now["ID"] == before["ID"] != ash["ID"]
    assert (ash["BestValue"], now["BestValue"]) == ("Yes", "No")
    # A new ID would make a twin of every record that was ever submitted.
    assert now["ID"] == "61bf249e-d284-5ba6-ae36-df14a14ca605"


def test_broken_records_are_refused_by_field_and_the_rest_are_written(tmp_path, capsys):
    broken = {
        "coded": ("Run", "Autumn", 'cannot be "Autumn"'),
        "long": ("ContactPhone", "0" * 31, "at most 30 characters"),
        "typed": ("RefID", "twelve", "must be a number"),
        "whole": ("RefID", "1.5", "whole number"),
        "negative": ("NOBroodStockRemoved", "-1", "at least 0"),
        "dated": ("UpdDate", "soon", "must be a date"),
        "formed": ("OtherDataSources", "A|B", "its form"),
    }
    places = [*broken, "sound", "part", "blank", "aged", "pooled", "array"]
    fits = {"part": "Portion", "blank": ""}
    files = {
        "populations.csv": "species,place,PopID,Run,PopFit\n"
        + "".join(f"1,{p},{n},Fall,{fits.get(p, 'Same')}\n" for n, p in enumerate(places)),
        "values.csv": CONTACT + "".join(f"{f},{v},NOSA,{p},\n" for p, (f, v, _) in broken.items()),
    }
    weirs = [
        row for p in places[:-2] for row in weir(place=p, ages=(0.2, 0.7 if p == "aged" else 0.8))
    ]
    tags = [
        figure("population_escapement", 5.0, place="pooled"),
        figure("population_escapement", 5.0, "wild", place="array"),
    ]
    code, folder = exported(tmp_path, files, adult_indicators=weirs, estimates=tags)
    assert code == 1
    assert [row["WaterBody"] for row in table(folder, "NOSA")] == ["sound"]
    found, said = refusals(folder), capsys.readouterr().err
    expected = {(place, field): words for place, (field, _, words) in broken.items()} | {
        ("part", "PopFitNotes"): "is required when PopFit is Portion",
        ("blank", "PopFit"): "is required",
        ("aged", "Age2Prop to Age11PlusProp"): "not 0.900",
        ("pooled", "NOSAIJ"): "set the run's origins",
        ("array", "EscapementTiming"): "when EstimateType is Escapement",
    }
    for (place, field), words in expected.items():
        assert words in found[place, field]
        assert f"{field} {found[place, field]}" in said


def test_with_no_contacts_every_missing_field_is_named(tmp_path):
    code, folder = exported(tmp_path, {"populations.csv": ELK}, adult_indicators=weir())
    assert (code, table(folder, "NOSA")) == (1, [])
    assert {field for _, field in refusals(folder)} == {
        *(line.split(",")[0] for line in CONTACT.splitlines()[1:-1]),
        "ProtMethURL or ProtMethDocumentation",
    }


def test_two_best_values_stop_the_export(elk, tmp_path, monkeypatch, capsys):
    def mark_all(population):
        for record in population:
            record.cells["BestValue"] = "Yes"

    monkeypatch.setattr(records, "_mark_best_values", mark_all)
    assert main(["export", str(elk.parent), "--to", str(tmp_path)]) == 1
    assert "expect_column_values_to_be_unique" in capsys.readouterr().err
    assert not (tmp_path / "NOSA.csv").exists()


def test_names_stay_text(tmp_path):
    names = ["'; drop table", "<script>", "=1+1"]
    listed = "".join(f"Chinook,{guarded(name)},{n},Fall,Same\n" for n, name in enumerate(names))
    files = {"populations.csv": "species,place,PopID,Run,PopFit\n" + listed, "values.csv": CONTACT}
    code, folder = exported(
        tmp_path, files, adult_indicators=[row for name in names for row in weir(place=name)]
    )
    assert code == 0
    assert [row["WaterBody"] for row in table(folder, "NOSA")] == [*names[:2], "'=1+1"]
    sheet = openpyxl.load_workbook(folder / "coordinated_assessments.xlsx")["NOSA"]
    [cells] = [column[1:] for column in sheet.columns if column[0].value == "WaterBody"]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in names]


def test_an_empty_warehouse_gives_empty_tables(tmp_path):
    assert main(["export", str(publish(tmp_path))]) == 0
    assert table(tmp_path / "export", "SAR") == []


@pytest.mark.parametrize(("content", "words"), [(None, "fishway build"), (b"x" * 9000, "damaged")])
def test_no_warehouse_or_a_damaged_one_gets_a_message(tmp_path, capsys, content, words):
    if content:
        (tmp_path / "fishway.duckdb").write_bytes(content)
    assert main(["export", str(tmp_path)]) == 1
    assert words in capsys.readouterr().err


def test_a_mark_recapture_study_is_of_presmolts_only_where_the_basin_says_so(tmp_path):
    about = {"GeneralApproach": "Mark/recapture estimate", "StartMonth": "july", "EndMonth": "July"}
    values = CONTACT + "".join(f"{field},{value},,,2020\n" for field, value in about.items())
    studies = [figure("abundance", 900.0, year=year, is_preferred=True) for year in (2020, 2021)]
    _, folder = exported(tmp_path, {"a.csv": ELK, "b.csv": values}, adult_indicators=studies)
    [record] = table(folder, "PresmoltAbundance")
    assert picked(record, "SurveyYear StartMonth Abundance") == ["2020", "July", "900"]


def test_a_total_is_refused_with_its_detail(tmp_path):
    """The trap's first season: presmolts only, and a survival estimated above 1."""
    season = {"year_basis": "brood", "first_day": date(2021, 9, 1), "last_day": date(2021, 11, 30)}
    emigrants, seasons, smolts = [], [], []
    for stage in ("presmolt", "all"):
        row = figure("emigrants", 100.0, "wild", stage, method="stratified_bailey")
        emigrants.append(row)
        shared = {key: row[key] for key in row.keys() - {"metric", "origin", "subgroup"}}
        seasons.append(shared | season | {"life_stage": stage})
        smolts.append(shared | {"life_stage": stage, "origin": "wild", "estimate": 120.0})
    files = {"a.csv": ELK, "b.csv": CONTACT + "SmoltEqLocation,A dam,,,\n"}
    _, folder = exported(
        tmp_path, files, estimates=emigrants, emigrant_abundance=seasons, smolt_equivalents=smolts
    )
    assert refusals(folder) == {("Elk Creek", "SurvivalRate"): "must be at most 1, not 1.2"}
    [total], [detail] = (table(folder, f"JuvenileOutmigrants{part}") for part in ("", "Detail"))
    assert picked(total, "SmoltEqLocation OutmigrationYear") == ["Elk Creek trap", "2022"]
    assert picked(detail, "JuvenileOutmigrantsID LifeStage") == [total["ID"], "Presmolt"]
    # Presmolts are not smolt equivalents.
    assert picked(total, "NullRecord TotalNatural") == ["Yes", ""]
    assert picked(detail, "TotalNatural SurvivalRate") == ["100", ""]


@pytest.mark.parametrize(
    ("species", "stage", "is_null", "year"),
    [
        ("Summer chinook", "parr", "Yes", "2022"),
        ("Coho", "subyearling", "Yes", "2021"),
        ("Fall chinook", "parr", "No", "2021"),
    ],
)
def test_only_fish_that_go_to_sea_that_year_are_outmigrants(
    tmp_path, species, stage, is_null, year
):
    season = {"year_basis": "brood", "first_day": date(2021, 5, 1), "last_day": date(2021, 7, 30)}
    emigrants = [figure("emigrants", 9.0, "wild", each, species=species) for each in (stage, "all")]
    seasons = [
        {key: row[key] for key in row.keys() - {"metric", "origin", "subgroup"}}
        | season
        | {"life_stage": row["subgroup"]}
        for row in emigrants
    ]
    listed = f"species,place,PopID,Run,PopFit\n{species},Elk Creek,30001,Summer,Same\n"
    files = {"a.csv": listed, "b.csv": CONTACT}
    _, folder = exported(tmp_path, files, estimates=emigrants, emigrant_abundance=seasons)
    [total] = table(folder, "JuvenileOutmigrants")
    assert picked(total, "NullRecord OutmigrationYear") == [is_null, year]
