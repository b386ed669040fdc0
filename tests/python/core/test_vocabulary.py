"""One reading of each word in every kind of file, and a warning for any other word."""

import csv
import io
import random

import pytest
from basins import Basin
from tag_basins import history, river
from weir_seasons import basin_of, indicator, season

from fishway.pipeline.folders import project_folder
from fishway.pipeline.templates import Templates
from fishway.readers.kinds import all_kinds

MACROS = Templates().context
CATEGORY = MACROS["category_of"]
COLUMNS = [
    (kind, column)
    for kind, columns in MACROS["word_columns"]().items()
    for column in columns
    if CATEGORY(column) != "no_value"
]
with (project_folder() / "seeds/core/known_words.csv").open(encoding="utf-8") as file:
    KNOWN = list(csv.DictReader(file))
STOCKS = {
    "Spring/summer Chinook": ("Chinook", "spring_summer"),
    "Fall Chinook": ("Fall chinook", "fall"),
    "Summer steelhead": ("Steelhead", "summer"),
    "Winter steelhead": ("Winter steelhead", "winter"),
    "unknown": (None, None),
}
PHRASES = {
    "Spring Chinook": ("Chinook", "spring"),
    "Chinook salmon (spring/summer)": ("Chinook", "spring_summer"),
    "Fall-run Chinook salmon": ("Fall chinook", "fall"),
    "summer chinook": ("Summer chinook", "summer"),
    "Steelhead trout, winter run": ("Winter steelhead", "winter"),
}
FILLERS = {"integer": "2020", "number": "1", "boolean": "no", "time": "10:00:00"}
FILLERS |= {"date": "2020-06-15", "timestamp": "2020-06-15 10:00:00"}
NONSENSE = "Zebrafishy"


def words_for(category):
    """Each word in three spellings, with its meaning. A species means a stock and a run timing."""
    rng = random.Random(category)
    meanings = {row["word"]: row["meaning"] for row in KNOWN if row["category"] == category}
    if category == "species":
        meanings = {w: STOCKS.get(m, (m, None)) for w, m in meanings.items()} | PHRASES

    def respelt(word):
        letters = (rng.choice([c.upper(), c.lower()]) for c in word)
        return "".join(rng.choice(" -_") if c == " " else c for c in letters)

    return [(typed, m) for w, m in meanings.items() for typed in (w.title(), respelt(w), w + ".")]


def file_of(kind, column, words):
    columns = [c for c in all_kinds()[kind].columns if not c.derived]
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(c.title for c in columns)

    def cell(other, word, number):
        if other.name == column:
            return word
        if other.name in MACROS["word_columns"]()[kind]:
            default = {"species": "Coho", "life_stage": "adult", "fate": "removed"}
            default |= {"mark": "no", "weir_side": "above", "origin": "all"}
            is_needed = (other.required and not other.blank_ok) or other.name == "species"
            return default.get(CATEGORY(other.name), "1") if is_needed else ""
        return FILLERS.get(other.type, f"A{number}") if other.required else ""

    writer.writerows([cell(c, word, n) for c in columns] for n, word in enumerate(words))
    return text.getvalue()


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    files = {
        f"{kind}.{column}.csv": file_of(
            kind, column, [typed for typed, _ in words_for(CATEGORY(column))] + [NONSENSE] * 2
        )
        for kind, column in COLUMNS
    }
    basin = Basin(tmp_path_factory.mktemp("words"), files)
    taken_for = dict(basin.tuples("select file, coalesce(error, kind) from raw_files"))
    assert taken_for == {name: name.split(".")[0] for name in files}
    basin.query("stg_core__dictionary")
    return basin


def test_every_column_of_words_in_any_kind_is_read_by_the_vocabulary():
    named = {
        (kind.name, column.name)
        for kind in all_kinds().values()
        for column in kind.columns
        if CATEGORY(column.name) != "no_value"
    }
    # The exchange's Run is a field of its standard, and is exported as it was typed.
    assert named - set(COLUMNS) == {("exchange_populations", "run")}


@pytest.mark.parametrize(("kind", "column"), COLUMNS)
def test_each_known_word_has_one_reading_in_every_kind(basin, kind, column):
    MACROS["model"]["name"] = "stg_test"
    is_timed, is_species = column in ("species", "run_timing"), CATEGORY(column) == "species"
    rows, timing = MACROS["raw_rows"](kind, is_timed), "run_timing" if is_timed else "null"
    read = basin.build.session.execute(
        f"select {column}, {timing} from {rows} where _file = ? order by _line",
        [f"{kind}.{column}.csv"],
    ).fetchall()[:-2]
    expected = [meaning for _, meaning in words_for(CATEGORY(column))]
    if column == "run_timing":
        expected = [None if meaning == "unknown" else meaning for meaning in expected]
    if column == "species":
        assert read == expected
    else:
        assert [word for word, _ in read] == [m[0] if is_species else m for m in expected]


@pytest.mark.parametrize(
    ("kind", "column"), [pair for pair in COLUMNS if pair[1] in ("species", "origin", "sex")]
)
def test_staging_keeps_that_reading(basin, kind, column):
    staged = all_kinds()[kind].staged_in
    read = "counts[1].species" if kind == "window_counts" else column
    if staged == "stg_populations__status_rows" and column == "species":
        read = "stock_name(species, run_timing)"
    found = basin.tuples(
        f"select {read} from {staged} where _file = '{kind}.{column}.csv' order by _line"
    )
    meanings = [m[0] if column == "species" else m for _, m in words_for(CATEGORY(column))]
    if kind in ("window_counts", "dart_ladder_detail"):
        # A dam's counts are parted into runs by their dates.
        meanings = [
            m and m.split()[-1].title() if m in dict(PHRASES.values()) else m for m in meanings
        ]
    pairs = [
        (m, w)
        for m, (w,) in zip(meanings, found, strict=False)
        if m not in (None, "unknown", "all")
    ]
    assert len(pairs) > 20
    assert [pair for pair in pairs if pair[0] != pair[1]] == []


def test_an_unknown_word_is_warned_of_once_in_every_kind_and_no_known_word_is(basin):
    warned = basin.tuples(
        "select file, message from stg_core__word_problems "
        "union all select file, message from stg_tags__word_problems"
    )
    assert all(f'"{NONSENSE}" is not understood, in 2 row(s)' in message for _, message in warned)
    # A life stages file is where a basin names stages of its own.
    due = {f"{kind}.{column}.csv" for kind, column in COLUMNS if CATEGORY(column) != "life_stage"}
    assert sorted(file for file, _ in warned) == sorted(due)


def test_the_warehouses_functions_read_as_the_build_does(basin):
    session = basin.build.session
    for function, category in (("origin_name", "origin"), ("recorded_sex", "sex")):
        for typed, meaning in words_for(category):
            [(read,)] = session.execute(f"select {function}(?)", [typed]).fetchall()
            assert read == (None if meaning in ("unknown", "all") else meaning)
    for typed, (stock, _) in words_for("species")[::3]:
        assert session.execute("select species_name(?)", [typed]).fetchall() == [(stock,)]


def test_ptagis_commonest_words_mean_what_the_seed_says():
    seeded = {(row["category"], row["word"]): row["meaning"] for row in KNOWN}
    for category in MACROS["word_categories"]():
        for word, meaning in MACROS["commonest_words"](category).items():
            assert seeded[category, word.lower()] == meaning


def test_an_agencys_hatchery_origins_count_as_hatchery(tmp_path):
    def renamed(table):
        return table.replace({"Hatchery": "Hatchery-Supplementation", "Natural": "Native"})

    basin = basin_of(tmp_path, season("Elk", trapping=renamed))
    assert indicator(basin, "Elk", "weir_hatchery_fraction")["estimate"] == pytest.approx(38 / 91)
    assert basin.warnings("stg_core__word_problems") == []


def test_a_basin_adds_its_own_words(tmp_path):
    def renamed(table):
        return table.replace({"Origin": {"Hatchery": "Hachery"}})

    untaught = basin_of(tmp_path / "a", season("Elk", trapping=renamed))
    [warning] = untaught.warnings("stg_core__word_problems")
    assert 'origin "Hachery"' in warning and "in 5 row(s)" in warning
    assert 'nearest known word is "hatchery"' in warning

    words = "category,word,meaning\norigin,HACHERY,H\nspecies,Tyee,Chinook salmon\n"
    taught = basin_of(tmp_path / "b", season("Elk", species="Tyee", trapping=renamed), words=words)
    found = indicator(taught, "Elk", "weir_hatchery_fraction")
    assert (found["species"], found["estimate"]) == ("Chinook", pytest.approx(38 / 91))
    assert taught.warnings("stg_core__word_problems") == []


def test_an_unknown_life_stage_is_warned_of_unless_the_basin_defines_it(tmp_path):
    files = {
        "strata.csv": "study_id,species,year,place,stratum_start,unmarked_catch,marked,recaptured,"
        "life_stage\ns,Coho,2020,Elk,2020-04-01,9,9,3,smolts\ns,Coho,2020,Elk,2020-05-01,9,9,3,smlot\n"
    }
    [warning] = Basin(tmp_path / "a", files).warnings("stg_core__word_problems")
    assert '"smlot"' in warning and '"smolt"' in warning
    files["stages.csv"] = (
        "species,life_stage,start_month,start_day,end_month,end_day,year_basis,years_after\n"
        "Coho,smlot,1,1,12,31,migration,0\n"
    )
    assert Basin(tmp_path / "b", files).warnings("stg_core__word_problems") == []


@pytest.mark.parametrize(
    ("row", "error"),
    [
        ("origin,N,hatchery", '"N" already means wild'),
        ("origin,X,feral", '"feral" is no known word for origin'),
        ("colour,X,red", 'The category "colour" is not one of'),
        ("sex,X,male\nsex,x,female", "is given two meanings"),
    ],
)
def test_a_word_that_cannot_be_added_stops_the_build(tmp_path, row, error):
    errors = Basin(tmp_path, {"words.csv": f"category,word,meaning\n{row}\n"}).errors()
    assert errors and all(error in each for each in errors)


def test_a_number_that_means_no_value_loses_no_carcass(tmp_path):
    header = "StreamName,LocationLabel,SurveyDate,CarcassSpecies,SampleNumber,Sex,ForkLength\n"
    rows = ["Elk,1,2020-09-01,S_CHN,-999,Female,-999\n"] * 3 + [
        "Elk,1,2020-09-01,S_CHN,-999,M,700\n"
    ]
    basin = Basin(tmp_path, {"carcasses.csv": header + "".join(rows)})
    kept = "select sum(fish), count(fork_length_mm), count(sample_id) from int_shared__carcasses"
    assert basin.tuples(kept) == [(4, 1, 0)]
    assert basin.warnings("stg_weirs__problems") == []


@pytest.mark.parametrize("species", ["Spring Chinook", "Summer Chinook", "S_CHN", "Fall Chinook"])
def test_a_run_that_names_its_timing_takes_the_fish_of_its_species(tmp_path, species):
    reads = history("DAM 2020-05-01", "DAM 2020-05-01").replace("Rear Type", "Species")
    for marked_as in ("Chinook", "Coho"):
        reads = reads.replace("Wild Fish or Natural Production", marked_as, 1)
    basin = river(tmp_path, species=species, history=reads)
    assert basin.tuples("select tag_code from fish_fates") == [("3DD.0000000001",)]


@pytest.mark.parametrize(
    ("species", "found_on", "own", "year"),
    [
        ("Chinook", "2020-02-03", "", 2019),
        ("Chinook", "2020-09-03", "", 2020),
        ("Coho", "2020-03-31", "", 2019),
        ("Winter steelhead", "2019-12-20", "", 2020),
        ("Steelhead", "2020-07-03", "Steelhead,,,9\n", 2020),
    ],
)
def test_a_carcass_belongs_to_its_spawn_year(tmp_path, species, found_on, own, year):
    files = {
        "carcasses.csv": "species,place,survey_date,sex,fork_length_mm\n"
        f"{species},Elk,{found_on},F,800\n"
    }
    if own:
        files["own.csv"] = "species,youngest_age,oldest_age,next_year_from_month\n" + own
    assert Basin(tmp_path, files).tuples("select year from int_shared__carcasses") == [(year,)]


@pytest.mark.parametrize(
    ("species", "scale_age", "brood_year"),
    [
        ("Coho", 1, 2020),
        ("Fall Chinook", 0, 2021),
        ("Chum", 0, 2021),
        ("Sockeye", 2, 2019),
        ("Steelhead", 2, 2020),
    ],
)
def test_an_emigrant_comes_from_the_brood_that_laid_its_egg(
    tmp_path, species, scale_age, brood_year
):
    samples = "species,place,sample_date,fork_length_mm,weight_g,scale_age\n"
    basin = Basin(
        tmp_path, {"samples.csv": samples + f"{species},Elk,2022-04-16,90,8,{scale_age}\n"}
    )
    assert basin.tuples("select brood_year from int_juveniles__fish") == [(brood_year,)]


def test_a_given_origin_outranks_a_wire_tag(tmp_path):
    files = {
        "census.csv": "species,year,place,passed_upstream\nChinook,2020,Elk,500\n",
        "carcasses.csv": """
            species,place,survey_date,sex,fork_length_mm,origin,adipose_clipped,cwt_code,count
            Chinook,Elk,2020-10-01,F,800,wild,no,630001,30
            Chinook,Elk,2020-10-01,F,800,,no,630002,7
            Chinook,Elk,2020-10-01,F,800,,yes,,5
        """,
    }
    clips = "select clip, sum(fish) from int_spawners__bio_samples group by 1 order by 1"
    assert Basin(tmp_path, files).tuples(clips) == [("adipose", 12), ("unclipped", 30)]
