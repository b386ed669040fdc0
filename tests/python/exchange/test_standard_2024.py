"""Version 20240517, with its time series, and what holds under both versions."""

import pandas as pd
import pytest
from basins import Basin
from reference import shared
from warehouses import CONTACT, exported, figure, picked, table

from fishway.cli import main
from fishway.export.population_list import populations, suggestions

POPULATIONS = "species,place,PopID,Run,PopFit,PopFitNotes\n"
BROODSTOCK = "species,place,year,natural_spawned,hatchery_spawned\n"
SERIES = "table,place,series,year,field,value\n"
ELK = POPULATIONS + "Chinook,Elk Creek,7,Spring,Same,\n"


def weir(**columns):
    rows = [figure("spawners", 400.0, **columns), figure("spawners", 300.0, "wild", **columns)]
    rows.append(figure("hatchery_spawner_fraction", 0.25, **columns))
    return [row | {"is_preferred": True} for row in rows]


def surveys(**columns):
    rows = [figure("spawners", 50.0, **columns), figure("spawners", 40.0, "wild", **columns)]
    return [row | {"level": "population", "study_id": "survey"} for row in rows]


def test_time_series_ids_choose_the_new_version(tmp_path, capsys):
    files = {
        "a.csv": ELK,
        "b.csv": CONTACT,
        "c.csv": BROODSTOCK + "Chinook,Elk Creek,2020,30,10\n",
    }
    _, folder = exported(tmp_path / "old", files, adult_indicators=weir())
    assert "CBFWApopName" in table(folder, "NOSA")[0]
    assert "needs a TimeSeriesID for 2 series" in capsys.readouterr().err

    blanks = pd.read_csv(folder / "unnumbered_series.csv")
    files["d.csv"] = blanks.assign(value=[22_500, 22_501]).to_csv(index=False)
    code, folder = exported(tmp_path / "new", files, adult_indicators=weir())
    assert code == 0
    assert picked(table(folder, "NOSA")[0], "TimeSeriesID NOSAIJ") == ["22500", "300"]
    assert picked(table(folder, "PNI")[0], "TimeSeriesID PNIIJ NOSIJH") == ["22501", "0.75", "30"]
    order = pd.read_csv(shared("more_samples/cax_fields_20240517.csv")).sort_values("position")
    for name in ("NOSA", "SAR", "RperS", "JuvenileOutmigrants", "PresmoltAbundance", "PNI"):
        assert list(pd.read_csv(folder / f"{name}.csv")) == list(
            order.field[order.table_name == name]
        )

    assert main(["export", str(folder.parent), "--standard", "20200715"]) == 0
    assert "TimeSeriesID" not in table(folder, "NOSA")[0]


def test_each_kind_of_broken_series_is_refused_by_its_field(tmp_path):
    chinook = [p for p in populations().values() if p.species == "Chinook salmon"]
    several = next(p.pop_id for p in chinook if p.is_superpopulation)
    coho = next(p.pop_id for p in populations().values() if p.species == "Coho salmon")
    ids = {"none": "", "range": 7, "twice": 30_001, "moved": 30_002, "sound": 30_003}
    ids |= {"several": 30_004, "coho": 30_005, "tables": 30_006}
    pop_ids = {place: 9000 + at for at, place in enumerate(ids)} | {
        "several": several,
        "coho": coho,
    }
    files = {
        "a.csv": POPULATIONS + "".join(f"Chinook,{p},{n},Fall,Same,\n" for p, n in pop_ids.items()),
        "b.csv": CONTACT,
        "c.csv": SERIES
        + "".join(f",{place},,,TimeSeriesID,{number}\n" for place, number in ids.items())
        + ",moved,weir,2021,PopID,9999\n",
        "d.csv": BROODSTOCK + "Chinook,tables,2020,3,1\n",
    }
    weirs = [row for place in ids for row in weir(place=place)] + weir(place="moved", year=2021)
    code, folder = exported(
        tmp_path, files, adult_indicators=weirs, spawner_abundance=surveys(place="twice")
    )
    assert (code, [row["WaterBody"] for row in table(folder, "NOSA")]) == (1, ["sound"])
    found = {(row["place"], row["field"]): row["problem"] for row in table(folder, "refused")}
    expected = {
        ("none", "TimeSeriesID"): "is required",
        ("range", "TimeSeriesID"): "no agency's range",
        ("twice", "TimeSeriesID"): "repeats a SpawningYear",
        ("tables", "TimeSeriesID"): "more than one table",
        ("moved", "PopID"): "the same throughout",
        ("several", "PopFit"): "must be Multiple",
        ("coho", "PopID"): "another species",
    }
    assert found.keys() == expected.keys()
    assert all(words in found[key] for key, words in expected.items())


def test_a_null_ratio_has_no_missing_recruits_and_a_trap_is_within_one_population(tmp_path):
    ratio = figure("recruits_per_spawner", None)
    ratio = {k: v for k, v in ratio.items() if k not in ("year", "origin", "subgroup", "study_id")}
    smolts = [figure("emigrants", 90.0, "wild", stage) for stage in ("smolt", "all")]
    days = {"year_basis": "brood", "first_day": "2022-03-01", "last_day": "2022-05-30"}
    seasons = [
        {k: row[k] for k in row.keys() - {"metric", "origin", "subgroup"}}
        | days
        | {"life_stage": row["subgroup"]}
        for row in smolts
    ]
    files = {
        "a.csv": POPULATIONS + "Chinook,Elk Creek,7,Spring,Multiple,Two forks\n",
        "b.csv": CONTACT + "TimeSeriesID,40001,RperS,,\nTimeSeriesID,40002,JuvenileOutmigrants,,\n",
    }
    _, folder = exported(
        tmp_path,
        files,
        productivity=[ratio | {"brood_year": 2020, "variant": "total_per_total"}],
        estimates=smolts,
        emigrant_abundance=seasons,
    )
    assert picked(table(folder, "RperS")[0], "NullRecord RecruitsMissing") == ["Yes", "N/A"]
    [refused] = table(folder, "refused")
    assert refused["field"] == "PopFit"
    assert "must be Same or Portion when SmoltEqLocationCategory" in refused["problem"]


@pytest.mark.parametrize(
    ("species", "limit", "expected"),
    [
        ("Chinook", "0", ["40", ""]),
        ("Chinook", "600", ["", "40"]),
        ("Steelhead", "400", ["40", ""]),
    ],
)
def test_only_a_length_limit_takes_jacks_out_of_a_survey(tmp_path, species, limit, expected):
    _, folder = exported(
        tmp_path,
        {"a.csv": ELK.replace("Chinook", species), "b.csv": CONTACT},
        spawner_abundance=surveys(species=species),
        settings=[{"setting": "min_spawner_length_mm", "value": limit}],
    )
    assert picked(table(folder, "NOSA")[0], "NOSAIJ NOSAEJ") == expected


def test_the_best_value_is_the_official_figure(tmp_path):
    weirs = [row | {"estimate_id": str(at)} for at, row in enumerate(weir())]
    _, folder = exported(
        tmp_path,
        {"a.csv": ELK, "b.csv": CONTACT},
        format_version=2,
        estimates=weirs,
        adult_indicators=weir(),
        spawner_abundance=[row | {"jacks": "included"} for row in surveys()],
        population_abundance=[{"estimate_id": "0"}],
    )
    best = {row["NOSAIJ"]: row["BestValue"] for row in table(folder, "NOSA")}
    assert best == {"300": "Yes", "40": "No"}


def test_one_live_count_does_not_displace_a_weirs_whole_river(tmp_path):
    files = {
        "methods.csv": """
            place,upstream_method,downstream_method,mark_recapture_study
            Oak,mark_recapture,fish_per_redd,marks
        """,
        "marks.csv": """
            study_id,species,year,place,marked,captured,recaptured
            marks,Chinook,2020,Oak,299,99,49
        """,
        "redds.csv": """
            species,place,transect,weir_side,survey_date,redd_id,count
            Chinook,Oak,upper,above,2020-09-10,,200
            Chinook,Oak,lower,below,2020-09-10,,100
        """,
        "carcasses.csv": """
            species,place,survey_date,sex,fork_length_mm,adipose_clipped,weir_side,percent_spawned,count
            Chinook,Oak,2020-09-10,F,800,no,above,100,60
            Chinook,Oak,2020-09-10,M,800,no,above,100,39
        """,
        "live.csv": "study_id,species,year,place,survey_date,live\n"
        "l,Chinook,2020,Oak,2020-09-10,20\n",
    }
    official = "select subject, estimate from population_abundance where origin = 'all'"
    # Chapman gives 599 above the weir, and there are half as many redds below.
    assert Basin(tmp_path, files).tuples(official) == [("weirs", pytest.approx(898.5, rel=0.01))]


def test_a_place_is_matched_to_the_standards_list():
    assert suggestions("Steelhead", "Tucannon")[0].name == "Tucannon River - summer Steelhead"
    assert suggestions("Steelhead", "Nowhere Slough") == []
