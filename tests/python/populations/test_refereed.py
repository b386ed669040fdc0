"""Official figures where studies overlap, complete each other, or spell one thing two ways."""

import pytest
from basins import Basin
from tag_basins import RUNS, history, river

OUTSIDE = """
    species,year,population,place,origin,estimate,se,source,major_group,jacks
    Sockeye,2001,Big River,Tiny Creek,all,30,3,Report,,
    Sockeye,2002,Big River,,all,1000,50,Report,,
    Sockeye,2002,Big River,Tiny Creek,all,30,3,Report,,
    Pink,2000,,Elk,all,500,50,Report,,
    Pink,2000,,Fox,all,40,4,Report,,
    Chum,2000,,Ash,all,500,50,Report,,
    Chum,2000,,Oak,all,100,10,Report,,
    Chum,2000,Ash,,all,500,50,Memo,Coast,
    Steelhead,2000,Jay,,wild,300,5,Report,,excluded
    Steelhead,2000,Jay,,hatchery,100,5,Report,,included
    Bull trout,2000,Old,,all,300,5,Report,,
    Bull trout,2010,New,,all,300,5,Report,,
    Spring Chinook,2000,,Mill,all,300,5,Report,,
    Fall Chinook,2000,Late,,all,900,9,Report,,
    Coho,1990,,Upper Yew,all,77,5,Report,,
"""
PLACES = """
    species,place,population,major_group,first_year,last_year
    Pink,Fox,Elk,,,
    Chum,Ash,Ash River,Coast,,
    Chum,Oak,Ash River,Coast,,
    Bull trout,Gull,Old,Coast,,2005
    Bull trout,Gull,New,Coast,2006,
    Spring Chinook,Mill,Early,,,
    Chinook,Mill,Any,,,
"""
SITES = """
    species,site,population,major_group,first_year,last_year
    Spring Chinook,LOW,Low,Basin,2020,2020
    Summer Chinook,SIDE,Side,Basin,2020,2020
    Chinook,LOW,Two Roots,,2021,2021
    Chinook,FAR,Two Roots,,2021,2021
    Chinook,LOW,Halves,,2022,2022
    Chinook,LOW,Late Run,,2023,2023
    Fall Chinook,SIDE,late-run,,2023,2023
    Chinook,LOW,Origins,,2024,2024
    Chinook,LOW,East,Upper Basin,2025,2025
    Chinook,SIDE,West,upper basin,2025,2025
"""


@pytest.fixture(scope="module")
def streams(tmp_path_factory):
    """Each species is a case of its own."""
    files = {
        "outside.csv": OUTSIDE,
        "places.csv": PLACES,
        "census.csv": "species,year,place,passed_upstream\n"
        "Coho,2020,Upper Yew,300\nCoho,2020,Lower Yew,100\n",
        "methods.csv": "species,year,place,method,subpopulation\n"
        "Coho,2020,Upper Yew,census,Yew\nCoho,2020,Lower Yew,census,Yew\n",
        "wishes.csv": "preferred_method,species\noutside,Spring Chinook\n",
    }
    return Basin(tmp_path_factory.mktemp("streams"), files)


def run(name, year, species="Chinook", root="DAM", start="03-01", end="08-31", origins="all"):
    dates = f"{year}-{start},{year}-{end},{year}-12-31"
    return f"{name},adult,{species},{year},{root},{dates},{origins},\n"


def ten_fish(year, site, root="DAM", month="05"):
    day = f"{year}-{month}"
    return [f"{root} {day}-01, {site} {day}-09, {site}/02 {day}-10"] * 10


@pytest.fixture(scope="module")
def tags(tmp_path_factory):
    """Each year is a case of its own. Every run is of 1,000 fish."""
    fish = [
        *ten_fish(2020, "LOW"),
        *ten_fish(2020, "SIDE"),
        *ten_fish(2021, "LOW"),
        *ten_fish(2021, "FAR", root="WEIR"),
        *ten_fish(2022, "LOW"),
        *ten_fish(2022, "LOW", month="07"),
        *ten_fish(2023, "LOW", month="09"),
        *ten_fish(2023, "SIDE", month="09"),
        *ten_fish(2024, "LOW"),
        *ten_fish(2024, "LOW", month="06"),
        *ten_fish(2025, "LOW"),
        *ten_fish(2025, "SIDE"),
    ]
    events = [
        event.replace("Wild Fish or Natural Production", "Hatchery Reared")
        if ",2024-06-" in event
        else event
        for event in history(*fish).splitlines(keepends=True)
    ]
    runs = [
        run("both", 2020),
        run("dam", 2021),
        run("weir", 2021, root="WEIR"),
        run("early", 2022, end="06-15"),
        run("late", 2022, start="06-16"),
        run("fall", 2023, "Fall Chinook", start="08-20", end="11-30"),
        run("wild", 2024, origins="wild"),
        run("hatchery", 2024, origins="hatchery"),
        run("groups", 2025),
    ]
    return river(
        tmp_path_factory.mktemp("tags"),
        history="".join(events),
        runs=RUNS + "".join(runs),
        network="parent,child\nDAM,LOW\nDAM,SIDE\nWEIR,FAR\n",
        configuration="site_code,config_id,antenna_id,node\n"
        + "".join(f"{s},100,01,{s}_D\n{s},100,02,{s}_U\n" for s in ("LOW", "SIDE", "FAR")),
        totals="run_id,origin,total,total_se\n"
        + "".join(f"{row.split(',')[0]},{row.split(',')[-2]},1000,0\n" for row in runs),
        populations=SITES,
    )


def official(basin, species, year):
    where = f"species = '{species}' and year = {year}"
    return basin.rows(f"select * from population_abundance where {where}")


def is_right_or_doubted(row, truth):
    return row["status"] != "ok" or row["estimate"] == pytest.approx(truth, rel=0.1)


def is_warned_of(basin, name):
    return any(name in warning for warning in basin.warnings("est_populations__findings"))


def test_a_redd_of_unknown_species_does_not_stop_the_build(tmp_path):
    redds = "species,place,survey_date,redd_id\nCoho,Elk,2020-11-01,a\nunknown,Elk,2020-11-01,b\n"
    assert Basin(tmp_path, {"redds.csv": redds}).errors() == []


def test_one_streams_figure_does_not_displace_that_of_its_whole_population(streams):
    [row] = official(streams, "Sockeye", 2002)
    assert row["estimate"] == 1000


def test_a_stream_known_to_be_a_small_part_is_no_whole_figure(streams):
    [row] = official(streams, "Sockeye", 2001)
    assert (row["estimate"], row["status"]) == (30, "minimum")


def test_a_population_has_both_its_namesake_and_its_listed_stream(streams):
    [row] = official(streams, "Pink", 2000)
    assert row["estimate"] == pytest.approx(540)


def test_a_listed_stream_that_a_source_calls_a_population_is_counted_once(streams):
    total = sum(row["estimate"] for row in official(streams, "Chum", 2000))
    assert total == pytest.approx(600) or is_warned_of(streams, "Ash")


def test_origins_that_treat_jacks_differently_are_both_kept(streams):
    found = {row["origin"]: row["estimate"] for row in official(streams, "Steelhead", 2000)}
    assert (found.get("wild"), found.get("hatchery")) == (300, 100)


def test_an_outside_estimate_does_not_open_its_populations_years(streams):
    totals = "select year, estimate, status from group_abundance where species = 'Bull trout'"
    assert sorted(streams.tuples(totals)) == [(2000, 300, "ok"), (2010, 300, "ok")]


def test_a_streams_row_for_one_run_outranks_that_for_the_species(streams):
    found = {row["population"]: row["estimate"] for row in official(streams, "Chinook", 2000)}
    assert found == {"Early": 300, "Late": 900}


def test_a_preference_for_spring_chinook_leaves_fall_chinook_alone(streams):
    reason = "select is_wished_for from est_core__measured where stock = 'Fall chinook'"
    assert streams.tuples(reason) == [(False,)]


def test_a_sections_figure_from_before_the_surveys_is_not_lost_in_silence(streams):
    found = [(row["estimate"], row["status"]) for row in official(streams, "Coho", 1990)]
    assert found == [(77, "minimum")] or is_warned_of(streams, "Upper Yew")


def test_a_summer_population_of_a_spring_and_summer_run_stays_in_its_group(tags):
    groups = {row["population"]: row["major_group"] for row in official(tags, "Chinook", 2020)}
    assert groups == {"Low": "Basin", "Side": "Basin"}
    [(total,)] = tags.tuples("select sum(estimate) from group_abundance where year = 2020")
    assert total == pytest.approx(1000, rel=0.1)


@pytest.mark.parametrize("year", [2021, 2022], ids=["two roots", "two halves of a season"])
def test_runs_that_each_count_a_part_of_a_population_are_not_rivals(tags, year):
    [row] = official(tags, "Chinook", year)
    assert is_right_or_doubted(row, 2000)


def test_a_population_spelt_two_ways_for_a_species_and_its_run_is_whole(tags):
    [row] = official(tags, "Chinook", 2023)
    assert row["estimate"] == pytest.approx(1000, rel=0.1)


def test_a_run_for_each_origin_gives_both_origins(tags):
    found = {row["origin"]: row["estimate"] for row in official(tags, "Chinook", 2024)}
    assert [found.get("wild"), found.get("hatchery")] == pytest.approx([1000, 1000], rel=0.1)


def test_a_major_group_spelt_two_ways_has_one_escapement(tags):
    found = tags.tuples(
        "select estimate from estimates where metric = 'major_group_escapement' and year = 2025"
    )
    assert [estimate for (estimate,) in found] == pytest.approx([1000], rel=0.1)


def test_outside_figures_that_cannot_all_be_true_are_weak(tmp_path):
    outside = """
        species,year,population,origin,estimate,se,source,major_group
        Coho,2000,Rivals,all,500,10,Report,
        Coho,2000,Rivals,all,900,10,Memo,
        Coho,2000,Agreed,all,500,10,Report,
        Coho,2000,Agreed,all,510,20,Memo,
        Coho,2000,Parts,all,500,10,Report,
        Coho,2000,Parts,wild,700,10,Report,
        Chinook,2000,Twice,all,500,10,Report,Basin
        Summer Chinook,2000,Twice,all,480,10,Memo,Basin
    """
    basin = Basin(tmp_path, {"outside.csv": outside})
    assert basin.tuples(
        "select population_key, status_of(caveats) from est_populations__official "
        "where origin = 'all' and stock = 'Coho' order by 1"
    ) == [("agreed", "ok"), ("parts", "weak"), ("rivals", "weak")]
    assert basin.tuples("select status_of(caveats) from est_populations__totals") == [("weak",)]
