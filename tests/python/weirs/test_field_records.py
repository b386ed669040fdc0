"""Field files as they come: exports that overlap, survey totals, ages, places and mistakes."""

import random

from basins import Basin
from weir_seasons import assert_ledger_adds_up, basin_of, season

FINS = "Trapped Date,Trap,Count,Species,Run,Disposition,Moved To,Existing Marks,Applied Marks,Recap"
CDMS = "Species,Run,StreamName,LocationLabel,SurveyDate"
ELK = "Chinook salmon,Spring/summer,Elk Creek,Elk Creek: Transect - Upper"
TRAITS = ("Sex", "Origin", "Length", "sex", "origin", "fork_length_mm", "weir_mark", "age")
RECAPTURES = "study_id,species,year,place,stratum,marked,captured,recaptured"


def lines(*rows):
    return "\n".join(rows) + "\n"


def test_twin_fish_count_twice_and_overlapping_exports_once(tmp_path):
    twin = "6/1/2020,Elk Weir,3,Chinook,Spring,Released,Above Weir,UNC,LOP,False"
    later = twin.replace("6/1/", "6/2/")
    basin = Basin(
        tmp_path, {"a.csv": lines(FINS, twin, twin), "b.csv": lines(FINS, twin, twin, later)}
    )
    assert basin.tuples("select day(trapped_date), fish from weir_catch") == [(1, 6), (2, 3)]


def test_runs_and_spawn_years_are_kept_apart(tmp_path):
    rows = [
        f"{day},Elk Weir,1,{species},Released,Above Weir,,,False"
        for day, species in [
            ("6/1/2020", "Chinook,Summer"),
            ("10/1/2020", "Chinook,Fall"),
            ("10/1/2020", "Steelhead,Summer"),
            ("1/9/2021", "Coho,"),
            ("6/1/2020", "Sucker,"),
        ]
    ]
    basin = Basin(tmp_path, {"fins.csv": lines(FINS, *rows)})
    assert basin.tuples("select study_id from int_weirs__studies order by 1") == [
        ("Elk/Chinook/2020",),
        ("Elk/Coho/2020",),
        ("Elk/Fall chinook/2020",),
        ("Elk/Steelhead/2021",),
    ]


def test_release_sides_and_places_come_from_the_user_s_tables(tmp_path):
    rows = [
        f"6/21/2020,Site 4,{fish},Chinook,Spring,Released,{site},,,False"
        for fish, site in enumerate(
            ["Cabin Hole", "Outplant above town", "Below weir", "Bridge"], 1
        )
    ]
    basin = Basin(
        tmp_path,
        {
            "fins.csv": lines(FINS, *rows),
            "sides.csv": "moved_to,release_side\ncabin hole,Above\n",
            "weirs.csv": "trap,place\nSite 4,Elk Creek\n",
        },
    )
    assert basin.tuples("select place, release_side from weir_catch order by fish") == [
        ("Elk Creek", side) for side in ("above", "removed", "below", None)
    ]
    (warning,) = basin.warnings("int_weirs__findings")
    assert '4 fish were released at "Bridge"' in warning


def test_a_cdms_survey_total_is_not_summed_over_its_waypoints(tmp_path):
    export = lines(
        f"{CDMS},NewRedds,WPTName,WPTType,Latitude",
        f"{ELK},2020-08-20T00:00:00,3,R1,Redd,45.1",
        f"{ELK},2020-08-20T00:00:00,3,R2,Redd,45.2",
        f"{ELK},2020-08-20T00:00:00,3,T1,Test Dig,45.3",
        f"{ELK},2020-08-28T00:00:00,1,R1,Redd,45.1",
        f"{ELK},2020-08-28T00:00:00,1,R4,Redd,45.4",
        f"{ELK},2020-09-05T00:00:00,0,,,",
    )
    transects = "place,stream,transect,weir_side\nElk River,Elk Creek,upper,above\n"
    basin = Basin(tmp_path, {"redds.csv": export, "transects.csv": transects})
    assert basin.tuples("select place, new_redds from redd_timing") == [
        ("Elk River", redds) for redds in (3, 1, 0)
    ]
    located = (
        "select latitude, weir_side from int_shared__redds where latitude is not null order by 1"
    )
    assert basin.tuples(located) == [(45.1, "above"), (45.2, "above")]


def test_cdms_carcass_codes_and_the_order_of_age_sources(tmp_path):
    export = lines(
        f"{CDMS},SampleNumber,Sex,ForkLength,PercentSpawned,SpawnedOut,AdiposeFinClipped,"
        "CWTScanned,CWTCode,Count",
        f"{ELK},2020-09-01,1,Female,-99,75,Yes,No,Yes,090123,",
        f"{ELK},2020-09-01,2,Female,700,-99,Yes,No,No,NA,",
        f"{ELK},2020-09-01,3,Unknown,700,NA,NA,Unknown,NA,NA,2",
        f"{ELK},2020-09-01,,,,,,,,,",
    )
    ages = lines(
        "sample_id,age,brood_year,age_source",
        "1,5,,genetic",
        "090123,,2016,CWT",
        "2,3,,scale",
        "2,4,,fin ray",
        "2,5,,genetic",
        "3,3,,scale",
        "3,4,,fin ray",
    )
    basin = Basin(tmp_path, {"carcasses.csv": export, "ages.csv": ages})
    assert basin.tuples(
        "select fish, sex, origin, fork_length_mm, is_prespawn, age "
        "from int_shared__carcasses order by sample_id, age"
    ) == [
        (1, "female", "hatchery", None, True, 4),
        (1, "female", "wild", 700, False, 5),
        (1, None, None, 700, None, 4),
        (1, None, None, 700, None, None),
    ]


def test_only_the_weir_s_own_punch_is_a_recapture(tmp_path):
    carcasses = lines(
        f"{CDMS},SampleNumber,Sex,ForkLength,OpercleLeft,OpercleRight",
        *(
            f"{ELK},2020-09-01,{number},Male,700,{punches}"
            for number, punches in enumerate(["LOP,NA", "No,ROP", "No,Unknown", "Unknown,No"])
        ),
    )
    basin = basin_of(tmp_path, season("Elk Creek", carcasses=None), cdms=carcasses)
    assert basin.tuples("select sum(captured), sum(recaptured) from int_weirs__fish") == [(3, 1)]


def test_strata_of_a_summed_study_add_up(tmp_path):
    study = lines(RECAPTURES, "a,Coho,2020,Elk,adults,59,39,19", "a,Coho,2020,Elk,jacks,19,14,9")
    found = Basin(tmp_path, {"study.csv": study}).tuples(
        "select subgroup, figure.estimate, round(figure.variance) from est_weirs__abundance "
        "order by subgroup"
    )
    assert found == [("adults", 119, 229), ("all", 148, 242), ("jacks", 29, 14)]


def test_contradictions_stop_the_build_and_say_where(tmp_path):
    files = {
        "counts.csv": lines(RECAPTURES, "a,Coho,2020,Elk,all,5,40,6"),
        "twice.csv": lines(RECAPTURES, "b,Coho,2020,Elk,all,9,40,6", "b,Coho,2020,Elk,all,9,41,6"),
        "transects.csv": lines(
            "place,transect,weir_side", "Elk,1,above", "Elk,1,below", "Elk,2,left"
        ),
        "methods.csv": lines("place,upstream_method,downstream_method", "Elk,,guess"),
        "harvest.csv": lines(
            "species,year,place,harvest,origin", "Coho,2020,Elk,5,", "Coho,2020,Elk,2,W"
        ),
        "shares.csv": lines(
            "species,place,survey_date,sex,fork_length_mm,percent_spawned",
            "Coho,Elk,2020-11-01,F,710,1",
        ),
        "lengths.csv": lines(
            "species,place,survey_date,sex,fork_length_mm", "Coho,Elk,2020-11-01,F,71"
        ),
    }
    errors = "\n".join(Basin(tmp_path, files).errors())
    for expected in (
        "counts.csv, line 2: There are more recaptures (6) than marks (5).",
        "twice.csv, line 3: Study b has two different rows",
        "transects.csv, line 3: Transect 1 of Elk is listed twice.",
        'transects.csv, line 4: The weir side "left"',
        'methods.csv, line 2: The downstream_method "guess" is not one of: fish_per_redd',
        "harvest.csv, line 3: The Coho harvest of Elk in 2020 is given twice.",
        "shares.csv, line 2: The percent spawned is never above 1.",
        "lengths.csv, line 2: A fork length of 71.0 is not that of an adult in mm.",
    ):
        assert expected in errors


def test_ragged_seasons_pass_the_gates_in_any_row_order(tmp_path):
    chance = random.Random(1)

    def ragged(table):
        table = table.sample(frac=chance.choice([0.2, 0.5, 1]), random_state=chance.randrange(999))
        for column in sorted({"Count", "count"} & set(table)):
            table[column] = [str(chance.choice([1, 1, 2, 9])) for _ in range(len(table))]
        for column in TRAITS:
            if column in table and chance.random() < 0.3:
                table[column] = [chance.choice([cell, ""]) for cell in table[column]]
        return table

    changes = dict.fromkeys(("trapping", "carcasses", "redds"), ragged)
    seasons = [season(f"Creek {number}", **changes) for number in range(8)]
    reversed_seasons = [{kind: rows[::-1] for kind, rows in one.items()} for one in seasons[::-1]]
    basin = basin_of(tmp_path / "a", *seasons)
    assert basin.failed_expectations("estimates", "core") == []
    assert basin.failed_expectations("estimates", "weirs") == []
    assert_ledger_adds_up(basin, "weirs")
    other = basin_of(tmp_path / "b", *reversed_seasons)
    assert basin.tuples("adult_indicators") == other.tuples("adult_indicators")
