from raw_files import RawFiles, read_one

CATCH = """
    Oak Creek screw trap
    Day,Chinook caught,Clipped,Back again,Crew
    2022-04-01,31,10,2,AB
"""
LAYOUT = """
    file,kind,column,header,value
    traps/*.csv,daily_trap_catch,trap_date,Day,
    traps/*.csv,daily_trap_catch,unmarked_catch,Chinook caught,
    traps/*.csv,daily_trap_catch,marked,Clipped,
    traps/*.csv,daily_trap_catch,recaptured,Back again,
    traps/*.csv,daily_trap_catch,species,,Chinook
    traps/*.csv,daily_trap_catch,place,,Oak Creek
"""


def by_name(scratch, layout):
    raw = RawFiles(scratch, {"traps/oak.csv": CATCH, "layouts.csv": layout})
    return raw, {file["file"]: file for file in raw.files}


def test_a_layout_says_which_column_is_which(tmp_path):
    raw, _ = by_name(tmp_path, LAYOUT)
    columns = "species, place, trap_date::varchar, unmarked_catch, marked, recaptured, _line"
    assert raw.session.sql(f"select {columns} from raw.daily_trap_catch").fetchall() == [
        ("Chinook", "Oak Creek", "2022-04-01", 31, 10, 2, 3)
    ]


def test_a_changed_layout_is_not_answered_from_the_cache(tmp_path):
    by_name(tmp_path, LAYOUT)
    raw, _ = by_name(tmp_path, LAYOUT.replace("Oak Creek", "Elm Creek"))
    assert raw.session.sql("select place from raw.daily_trap_catch").fetchall() == [("Elm Creek",)]


def test_a_layout_that_does_not_fit_says_why(tmp_path):
    _, files = by_name(tmp_path / "header", LAYOUT.replace("Clipped", "Marks"))
    assert '"Marks"' in files["traps/oak.csv"]["error"]
    _, files = by_name(tmp_path / "column", LAYOUT.replace(",marked,", ",markd,"))
    assert 'no column "markd". The nearest are marked' in files["layouts.csv"]["error"]
    _, files = by_name(tmp_path / "name", LAYOUT.replace("traps/", "trap/"))
    assert files["layouts.csv"]["warnings"] == ["No file is named trap/*.csv."]


def test_a_refusal_names_no_format_that_is_not_near(tmp_path):
    error = read_one(tmp_path, "Date,Species,Crew,Weather\n2022-04-01,Coho,AB,wet\n").file["error"]
    assert "nearest" not in error
    assert "file.csv,KIND,COLUMN,Weather," in error


def test_the_lines_of_a_refusal_make_the_file_readable(tmp_path):
    harvest = "species,year,place,harvested\nChinook,2020,Elk,3\n"
    error = read_one(tmp_path / "refused", harvest).file["error"]
    lines = error[error.index("file,kind") :]
    raw = RawFiles(tmp_path, {"file.csv": harvest, "layouts.csv": lines})
    assert raw.session.sql("select harvest from raw.harvest").fetchall() == [(3,)]


def test_the_narrower_of_two_patterns_holds(tmp_path):
    lines = LAYOUT.rstrip().splitlines(keepends=True)[2:]
    own = "".join(lines).replace("*", "oak").replace("Oak Creek", "Own Creek")
    raw, _ = by_name(tmp_path, LAYOUT.rstrip() + "\n" + own)
    assert raw.session.sql("select place from raw.daily_trap_catch").fetchall() == [("Own Creek",)]


def test_a_layout_does_not_hide_a_twin_or_a_telling_column(tmp_path):
    def read(crew):
        files = {"traps/oak.csv": CATCH.replace("Crew", crew), "layouts.csv": LAYOUT}
        return next(f for f in RawFiles(tmp_path / crew, files).files if "oak" in f["file"])

    assert "Two columns" in read("Clipped")["error"]
    assert "rows to leave out" in read("Void")["warnings"][0]
