"""Files that read without a fault and would still give a wrong figure. All rows are made up."""

import datetime as dt

import pytest
from basins import Basin
from raw_files import RawFiles, read_one

FINS = "Trapped Date,Trap,Count,Species,Sex,Origin,Length,Disposition,Moved To,"
FINS += "Existing Marks,Applied Marks,Recap\n"
FISH = [
    f"07/{day}/2021,Elk Weir,1,Chinook,Male,Natural,{length},Released,Above Weir,,,\n"
    for day, length in [(13, 700), (13, 700), (14, 810), (15, 760), (16, 640)]
]


def fish_at_the_weir(tmp_path, text):
    [(n_fish,)] = Basin(tmp_path, {"fins.csv": text}).tuples(
        "select sum(fish) from stg_weirs__trapping where _fault is null and _ignored is null"
    )
    return n_fish


@pytest.mark.parametrize(
    "lines",
    [
        [FINS, *FISH],
        [FINS, *FISH, FINS, *FISH],
        [FINS, *FISH, *FISH, *FISH],
        [FINS, *FISH[:3], FINS, *FISH],
        [FINS, *FISH[:3], FINS, *FISH[3:]],
    ],
    ids=["once", "twice", "with no header between", "and then a later one", "in two halves"],
)
def test_an_export_counts_once_however_it_is_pasted_and_its_twins_stay(tmp_path, lines):
    assert fish_at_the_weir(tmp_path, "".join(lines)) == 5


def test_a_pasted_export_keeps_its_lines_and_is_told_of(tmp_path):
    files = read_one(tmp_path, "".join([FINS, *FISH, FINS, *FISH]))
    assert [(file["file"], file["rows_read"], file["remarks"]) for file in files.files] == [
        ("file.csv", 5, []),
        ("file.csv#2", 5, ["It is the export pasted in at line 7."]),
    ]
    assert files.session.sql("select max(_line) from raw.fins_trapping").fetchall() == [(12,)]


NEXT = dt.date.today().year + 1
RUNS = "life_stage,origins,tag_list,run_id,species,year,root_site,start_date,end_date,"
RUNS += "last_detection_date\n"
HISTORY = "Tag Code,Event Site Code,Event Date Time,Antenna ID,Configuration\n"


@pytest.mark.parametrize(
    ("text", "is_possible"),
    [
        (FINS + FISH[0].replace("2021", str(NEXT)), True),
        (FINS + FISH[0].replace("2021", "2204"), False),
        (FINS + FISH[0].replace("2021", str(NEXT + 15)), False),
        (FINS + FISH[0].replace("2021", "1021"), False),
        (HISTORY + "3DD.0000000001,ELK,7/13/2021 8:38:01 AM,01,100\n", True),
        (HISTORY + "3DD.0000000001,ELK,7/13/2091 8:38:01 AM,01,100\n", False),
        (RUNS + "adult,,,r,Chinook,2023,ELK,2023-03-01,2203-08-17,\n", False),
        (RUNS + "adult,,,r,Chinook,2203,ELK,2023-03-01,2023-08-17,\n", False),
        (RUNS + f"adult,,,r,Chinook,2023,ELK,2023-03-01,{NEXT + 3}-08-17,9999-12-31\n", True),
    ],
)
def test_an_impossible_year_is_a_fault_in_any_kind(tmp_path, text, is_possible):
    [(fault,)] = read_one(tmp_path, text).values("_fault")
    assert fault is None if is_possible else fault.endswith("has an impossible year.")


def test_a_lone_row_years_from_the_rest_is_warned_of(tmp_path):
    rows = [row.replace("Male", sex) for row in FISH for sex in ("Male", "Female")]
    assert read_one(tmp_path / "a", FINS + "".join(rows)).file["warnings"] == []
    stray = read_one(tmp_path / "b", FINS + "".join(rows) + FISH[0].replace("2021", "2012"))
    assert "2012 (line 12)" in stray.file["warnings"][0]


@pytest.mark.parametrize(
    ("column", "said"),
    [
        ("nfish", "how many fish a row stands for"),
        ("Voided", "may mark rows to leave out"),
        ("percent_spawnd", 'meant for "percent_spawned"'),
        ("crew", None),
    ],
)
def test_a_column_that_looks_as_if_it_matters_is_warned_of(tmp_path, column, said):
    text = (
        f"species,place,survey_date,sex,fork_length_mm,{column}\nChinook,Elk,2021-09-01,F,700,3\n"
    )
    file = read_one(tmp_path, text).file
    assert file["kind"] == "carcasses"
    assert [said in warning for warning in file["warnings"]] == ([True] if said else [])


def test_a_tag_history_is_never_taken_for_tagging_detail(tmp_path):
    text = (
        "Tag Code,Event Site Code Value,Event Date Time Value,Mark Site Code Value,Mark Date\n"
        "3DD.0000000001,ELK,2016-09-01 10:00,DAM,2016-08-01\n"
    )
    assert "Complete Tag History" in read_one(tmp_path, text).file["error"]


LONG = "year,mm-dd,location,parameter,unit,datatype,value\n"
RIVER = "2024,7-1,BON,outflow,kcfs,Daily Average,170.5\n2024,7-1,BON,spill,kcfs,Daily Average,90\n"
DAILY = (
    "Project,Date,Outflow (kcfs),Spill (kcfs),Spill Percent (%),Temperature (C)\n"
    "BON,2024-07-01,170.5,90,53,\nNotes:\nColumbia River DART, University of Washington\n"
)


@pytest.mark.parametrize("text", [LONG + RIVER, DAILY])
def test_darts_river_files_are_river_conditions(tmp_path, text):
    files = read_one(tmp_path, text)
    assert files.file["kind"] == "river_conditions"
    assert files.values("dam, date, flow_kcfs, spill_kcfs, temperature_c") == [
        ("BON", dt.date(2024, 7, 1), 170.5, 90, None)
    ]


def test_darts_long_form_with_fish_in_it_stays_a_file_of_counts(tmp_path):
    text = LONG + RIVER + "2024,7-1,BON,Chin,fish/day,Adult Passage,800\n"
    assert RawFiles(tmp_path, {"long.csv": text}).file["kind"] == "dart_long_counts"
