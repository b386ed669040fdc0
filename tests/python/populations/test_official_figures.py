"""One official figure for each population, and totals that count no fish twice."""

import pytest
from basins import Basin
from tag_basins import river
from weir_seasons import basin_of, season

OUTSIDE = "species,year,population,place,origin,estimate,se,source,major_group,metric,jacks\n"
WISHES = "preferred_method,metric,place\n"


def unlisted(table):
    return table.drop(columns="population")


def official(basin, origin="all"):
    rows = basin.rows(f"select * from population_abundance where origin = '{origin}'")
    return {(row["population"], row["year"]): row for row in rows}


def spawners(basin, place, year=2020, origin="all"):
    [row] = basin.rows(
        "select * from estimates where is_preferred and metric = 'spawners' and subgroup = 'all' "
        f"and place = '{place}' and year = {year} and origin = '{origin}'"
    )
    return row


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    """Elk and Fox are the Elk River, Gull is in no population, and others measured Hare."""
    return basin_of(
        tmp_path_factory.mktemp("official"),
        season("Elk", transects=unlisted),
        season("Elk", 2021, transects=None),
        season("Fox", transects=unlisted),
        season("Gull", transects=unlisted),
        places="species,stream,population,major_group,esu\n"
        "Spring Chinook,elk,Elk River,Coast,West\nChinook,FOX,Elk River,Coast,\n",
        outside=OUTSIDE
        + "Chinook,2020,Hare River,,wild,300,30,State report,coast,,included\n"
        + "Chinook,2020,Hare River,,hatchery,100,40,State report,coast,,included\n"
        + "Chinook,2020,Elk River,,all,9999,10,State report,,,\n"
        + "Chinook,1975,Elk River,,all,700,,State report,,,\n"
        + "Chinook,1976,Elk River,,all,-99,-99,State report,,,\n",
        pools="species,pool,population\nChinook,Both,Gull\nChinook,Both,Hare River\n",
    )


def test_exactly_one_of_each_figures_rows_is_preferred_and_says_why(basin):
    groups = basin.tuples(
        "select count(*), count(*) filter (is_preferred), count(preferred_because) from estimates "
        "group by study_id, metric, year, place, origin, subgroup"
    )
    assert max(n for n, _, _ in groups) > 5
    assert {(n_preferred, n_reasons) for _, n_preferred, n_reasons in groups} == {(1, 1)}
    disagree = "select * from adult_indicators join estimates as e using (estimate_id)"
    assert basin.tuples(disagree + " where adult_indicators.is_preferred > e.is_preferred") == []


def test_every_key_leads_somewhere(basin):
    for mart, key, other in [
        ("estimates", "place_id", "places"),
        ("estimates", "study_id", "studies"),
        ("estimates", "method", "methods"),
        ("population_abundance", "estimate_id", "estimates"),
        ("population_abundance", "place_id", "populations"),
        ("group_abundance", "estimate_id", "draws"),
        ("draws", "estimate_id", "estimates"),
    ]:
        joined = (
            f"select count(*), count({other}.{key}) from {mart} left join {other} using ({key})"
        )
        [(n_rows,)] = basin.tuples(f"select count(*) from {mart}")
        assert basin.tuples(joined) == [(n_rows, n_rows)] != [(0, 0)], (mart, other)
    parents = "select parent_id from places where parent_id not in (select place_id from places)"
    assert basin.tuples(parents) == []


def test_a_population_is_the_sum_of_its_streams(basin):
    for origin in ("all", "wild", "hatchery"):
        row = official(basin, origin)["Elk River", 2020]
        elk, fox = (spawners(basin, place, origin=origin) for place in ("Elk", "Fox"))
        assert row["estimate"] == pytest.approx(elk["estimate"] + fox["estimate"])
        assert row["se"] == pytest.approx((elk["se"] ** 2 + fox["se"] ** 2) ** 0.5, rel=0.05)
    assert (row["run_timing"], row["major_group"], row["esu"]) == ("spring", "Coast", "West")
    assert (row["counts"], row["jacks"], row["method"]) == (
        "spawners",
        "included",
        "sum_of_streams",
    )


def test_a_year_that_lacks_a_stream_is_no_whole_figure(basin):
    row = official(basin)["Elk River", 2021]
    assert row["status"] != "ok" and "It lacks FOX." in row["status_note"]
    assert row["estimate"] == pytest.approx(spawners(basin, "Elk", 2021)["estimate"])


def test_a_stream_in_no_population_stands_as_its_own_and_the_others_do_not(basin):
    assert dict(basin.tuples("select population, is_listed from populations")) == {
        "Elk River": True,
        "Gull": False,
        "Hare River": True,
    }
    assert official(basin)["Gull", 2020]["estimate_id"] == spawners(basin, "Gull")["estimate_id"]


def test_estimates_made_elsewhere_join_the_series_and_say_so(basin):
    rows = official(basin)
    assert set(rows) == {
        *(("Elk River", year) for year in (1975, 2020, 2021)),
        *((population, 2020) for population in ("Gull", "Hare River")),
    }
    hare, old = rows["Hare River", 2020], rows["Elk River", 1975]
    assert (hare["estimate"], hare["se"], hare["status"]) == (400, pytest.approx(50), "ok")
    assert (old["estimate"], old["status"], old["lower"]) == (700, "weak", None)
    assert "From State report." in old["status_note"]
    source = f"select source from studies where study_id = '{hare['study_id']}'"
    assert basin.tuples(source) == [("State report",)]


def test_a_group_adds_each_of_its_populations_once(basin):
    rows = official(basin)
    totals = {
        (row["level"], row["year"]): row
        for row in basin.rows("select * from group_abundance where origin = 'all'")
    }
    elk, gull, hare = (rows[name, 2020] for name in ("Elk River", "Gull", "Hare River"))
    for level, other in (("major_group", elk), ("esu", elk), ("pool", gull)):
        assert totals[level, 2020]["estimate"] == pytest.approx(other["estimate"] + 400)
        spread = (other["se"] ** 2 + hare["se"] ** 2) ** 0.5
        assert totals[level, 2020]["se"] == pytest.approx(spread, rel=0.05)
    assert "It lacks Hare River." in totals["major_group", 2021]["status_note"]
    assert totals["major_group", 2021]["status"] != "ok"


def test_subgroups_have_plain_columns(basin):
    found = basin.tuples("select distinct subgroup, sex, age, jacks from estimates")
    assert {
        ("female_age_4", "female", 4, None),
        ("age_5", None, 5, None),
        ("male", "male", None, None),
        ("jack_free", None, None, "excluded"),
        ("jack", None, None, "only"),
    } <= set(found)


def test_a_basins_preferred_method_is_followed_by_all_that_is_made_from_it(tmp_path):
    wishes = WISHES + "carcass_expansion,spawners,elk\nsibship,,\n"
    basin = basin_of(tmp_path, season("Elk", transects=unlisted), wishes=wishes)
    rows = {origin: official(basin, origin)["Elk", 2020] for origin in ("all", "wild", "hatchery")}
    assert {row["method"] for row in rows.values()} == {"carcass_expansion"}
    assert rows["all"]["estimate"] == pytest.approx(
        rows["wild"]["estimate"] + rows["hatchery"]["estimate"]
    )
    assert spawners(basin, "Elk")["preferred_because"] == "The basin prefers this method."
    [warning] = basin.warnings("est_core__findings")
    assert "sibship" in warning


def tagged(scratch, **files):
    """Tags give the population Low about 500 fish; 40 carcasses and 20 redds give Elk about 40."""
    fish = ["DAM 2020-05-01, LOW 2020-05-09, LOW/02 2020-05-10", "DAM 2020-05-01"] * 20
    return river(
        scratch,
        *fish,
        populations="species,site,population,major_group\nChinook,LOW,Low,Basin\n",
        totals="run_id,origin,total,total_se\nr,all,1000,0\n",
        redds="species,place,survey_date,redd_id,count\nChinook,Elk,2020-09-01,,20\n",
        carcasses="species,place,survey_date,sex,fork_length_mm,percent_spawned,count\n"
        "Chinook,Elk,2020-09-01,F,800,100,18\nChinook,Elk,2020-09-01,F,800,0,2\n"
        "Chinook,Elk,2020-09-01,M,800,,20\n",
        **files,
    )


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({}, {"Low": "tags", "Elk": "weirs"}),
        ({"places": "species,place,population\nChinook,Elk,low\n"}, {"Low": "weirs"}),
        (
            {"places": "species,place,population\nChinook,Elk,Low\nChinook,Fox,Low\n"},
            {"Low": "tags"},
        ),
        (
            {
                "places": "species,place,population\nChinook,Elk,Low\n",
                "wishes": WISHES + "branch_occupancy,,Low\n",
            },
            {"Low": "tags"},
        ),
        (
            {
                "ids": "species,place,PopID,Run,PopFit\n"
                "Chinook,Low,7,Spring,Same\nChinook,Elk,7,Spring,Portion\n"
            },
            {"Low": "tags"},
        ),
    ],
    ids=["unlisted", "listed", "listed in part", "wished", "a portion by its exchange id"],
)
def test_two_subjects_on_one_population_give_one_figure(tmp_path, files, expected):
    basin = tagged(tmp_path, **files)
    assert {name: row["subject"] for (name, _), row in official(basin).items()} == expected
    warned = any("count twice" in w for w in basin.warnings("est_populations__findings"))
    assert warned == (not files)


def test_a_surveyed_subpopulation_is_not_counted_again_by_its_redds(tmp_path):
    files = {
        "census.csv": "species,year,place,passed_upstream\n"
        "Coho,2020,Upper Elk,300\nCoho,2020,Fox,50\n",
        "methods.csv": "species,year,place,method,subpopulation\nCoho,2020,Upper Elk,census,Elk\n",
        "hierarchy.csv": "subpopulation,population,stratum\n"
        "Elk,Elk River,Coast\nFox,Elk River,Coast\n",
        "redds.csv": "species,place,survey_date,redd_id,count\nCoho,Upper Elk,2020-11-01,,140\n",
    }
    basin = Basin(tmp_path, files)
    [row] = official(basin).values()
    assert (row["population"], row["subject"]) == ("Elk River", "spawners")
    assert row["estimate"] == pytest.approx(350)


@pytest.mark.parametrize(
    ("row", "error"),
    [
        ("Coho,2020,,,,5,1,Report,,,", "Name the population, or the place"),
        ("Coho,2020,Elk,,,-5,1,Report,,,", "cannot be negative"),
        ("Coho,2020,Elk,,,5,1,Report,,spawnrs,", 'The metric "spawnrs"'),
        ("Coho,2020,Elk,,,5,1,Report,,,\nCoho,2020,elk,,,6,1,Report,,,", "gives two figures"),
    ],
)
def test_an_outside_estimate_that_cannot_be_used_stops_the_build(tmp_path, row, error):
    [found] = Basin(tmp_path, {"outside.csv": OUTSIDE + row + "\n"}).errors()
    assert error in found
