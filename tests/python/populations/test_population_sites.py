"""Which sites make up a population, and what is said when they change or are mistyped."""

import pytest
from basins import Basin
from tag_basins import NETWORK, RUNS, river
from weir_seasons import basin_of, indicator, season

LISTED = "species,site,population,major_group,first_year,last_year\n"
TOTALS = "run_id,origin,total,total_se\n"


def populations(basin, run="r"):
    return dict(basin.tuples(f"select site, population from network_sites where run_id = '{run}'"))


@pytest.mark.parametrize(
    ("listed", "expected"),
    [
        ("LOW,Low", {"LOW": "Low", "TOP": "Low"}),
        ("LOW,Low\nChinook,TOP,Top", {"LOW": "Low", "TOP": "Top"}),
        # The sea is linked to the dam, but is not above it.
        ("DAM,All\nChinook,SIDE,Side", {"DAM": "All", "LOW": "All", "TOP": "All", "SIDE": "Side"}),
        ("LOW,Old,,,2019\nChinook,LOW,New,,2020,", {"LOW": "New", "TOP": "New"}),
        (
            "LOW,Low\nFall Chinook,LOW,Late\nSpring Chinook,SIDE,Early",
            {"LOW": "Low", "TOP": "Low", "SIDE": "Early"},
        ),
    ],
)
def test_a_population_is_its_sites_and_all_above_them(tmp_path, listed, expected):
    rows = "".join(
        row + "," * (5 - row.count(",")) + "\n" for row in f"Chinook,{listed}".split("\n")
    )
    basin = river(tmp_path, "DAM 2020-05-01", populations=LISTED + rows)
    assert basin.errors("stg_tags__network_problems") == []
    assert {site: name for site, name in populations(basin).items() if name} == expected


def test_a_site_cannot_be_in_two_populations_in_one_year(tmp_path):
    listed = LISTED + "Chinook,LOW,Old,,,2020\nChinook,LOW,New,,2020,\n"
    [error] = river(tmp_path, "DAM 2020-05-01", populations=listed).errors(
        "stg_tags__network_problems"
    )
    assert "Site LOW is given more than one population" in error


def both_arrays(year):
    return f"DAM {year}-05-01, LOW {year}-05-09, LOW/02 {year}-05-10"


def test_a_population_named_at_its_mouth_has_the_fish_that_passed_it(tmp_path):
    fish = [both_arrays(2020)] * 5 + [both_arrays(2020) + ", TOP 2020-06-01"] * 15
    basin = river(
        tmp_path,
        *fish,
        *["DAM 2020-05-01"] * 20,
        populations=LISTED + "Chinook,LOW,Low,,,\n",
        totals=TOTALS + "r,all,1000,0\n",
    )
    [(past_mouth,)] = basin.tuples("select estimate from site_escapement where site = 'LOW'")
    [official] = basin.rows("population_abundance")
    assert official["estimate"] == pytest.approx(past_mouth) == pytest.approx(500, rel=0.05)
    assert (official["counts"], official["run_timing"]) == ("escapement", "spring_summer")


def test_a_year_that_lacks_a_site_of_the_others_is_a_minimum(tmp_path):
    runs = RUNS + "".join(
        f"r{y},adult,Chinook,{y},DAM,{y}-03-01,{y}-08-31,{y}-12-31,all,\n" for y in (2020, 2021)
    )
    basin = river(
        tmp_path,
        *[both_arrays(2020), both_arrays(2021)] * 12,
        runs=runs,
        network="parent,child,first_year\nDAM,LOW,\nLOW,TOP,2021\nDAM,SIDE,2021\n",
        populations=LISTED + "".join(f"Chinook,{s},Low,Basin,,\n" for s in ("LOW", "TOP", "SIDE")),
        totals=TOTALS + "r2020,all,500,0\nr2021,all,500,0\n",
    )
    early, late = basin.rows("select * from population_abundance order by year")
    assert (early["status"], late["status"]) == ("minimum", "ok")
    # The fish of the other absent site passed the mouth.
    assert "Low lacks SIDE this year" in early["status_note"]
    assert basin.tuples("select sites_differ from populations") == [(True,)]
    assert basin.tuples("select status from group_abundance order by year") == [
        ("minimum",),
        ("ok",),
    ]


def test_a_mistyped_site_is_warned_of_with_the_site_that_was_read(tmp_path):
    fish = "DAM 2020-05-01, SIDE 2020-06-01"
    assert river(tmp_path / "a", fish).warnings("int_tags__name_findings") == []
    basin = river(tmp_path / "b", fish, network=NETWORK.replace("SIDE", "SIED"))
    [warning] = basin.warnings("int_tags__name_findings")
    assert "The site SIED" in warning and "SIDE is in no network and has 1 reads" in warning


def test_a_weir_study_takes_the_tag_run_of_its_own_timing(tmp_path):
    runs = RUNS + "a_fall,adult,Chinook,2020,DAM,2020-08-18,2020-12-15,2020-12-31,all,\n"
    runs += "spring,adult,Chinook,2020,DAM,2020-03-01,2020-08-17,2020-12-31,all,\n"
    late = "DAM 2020-09-01, LOW 2020-09-09, LOW/02 2020-09-10"
    carcasses = "species,place,survey_date,sex,fork_length_mm\n"
    basin = river(
        tmp_path,
        *[both_arrays(2020), late] * 30,
        runs=runs,
        totals=TOTALS + "spring,all,200,0\na_fall,all,9000,0\n",
        carcasses=carcasses + "Chinook,Elk,2020-09-01,F,800\nFall Chinook,Elk,2020-11-01,F,800\n",
        methods="place,upstream_method,downstream_method,tag_site\nElk,,,LOW\n",
    )
    above = basin.tuples(
        "select species, estimate from adult_indicators "
        "where metric = 'upstream_abundance' and is_preferred"
    )
    assert dict(above) == pytest.approx({"Chinook": 200, "Fall chinook": 9000}, rel=0.05)


def test_streams_of_one_name_in_different_rivers_are_different_places(tmp_path):
    redds = """
        TRT_POPID,StreamName,TribToName,LocationLabel,SurveyDate,TargetSpecies,NewRedds
        A,Bear Creek,North River,Bear Creek: Transect - 1,2020-09-01,S_CHN,40
        A,Bear Creek,,Bear Creek: Transect - 2,2020-09-01,S_CHN,2
        B,Bear creek,South River,Bear Creek: Transect - 1,2020-09-01,S_CHN,7
        B,Elk Creek,South River,Elk Creek: Transect - 1,2020-09-01,S_CHN,3
    """
    basin = Basin(tmp_path, {"redds.csv": redds})
    counted = dict(
        basin.tuples("select lower(place), sum(redds) from int_shared__redds group by 1")
    )
    assert counted == {
        "bear creek (north river)": 42,
        "bear creek (south river)": 7,
        "elk creek": 3,
    }
    [warning] = basin.warnings("stg_weirs__problems")
    assert "is more than one stream" in warning and basin.errors("stg_weirs__problems") == []


def test_records_of_two_runs_in_one_study_are_warned_of(tmp_path):
    def mixed(table):
        return table.assign(Run=["Spring", "Summer", "Summer"] * 3)

    basin = basin_of(tmp_path, season("Elk", trapping=mixed))
    assert any("are of different runs in 2020" in w for w in basin.warnings("int_weirs__findings"))
    assert indicator(basin, "Elk", "spawners")["estimate"] > 0


def test_a_site_has_its_name_place_and_parent_once(tmp_path):
    configuration = """
        site_code,config_id,antenna_id,node,site_name,rkm,latitude,longitude
        LOW,100,01,LOW_D,Low Creek,520.001,45.5,-117.25
        LOW,110,02,LOW_U,Low Creek,520.001,45.5,-117.25
        HATCH,100,01,TOP,Top Hatchery,520.031,45.75,-117.5
    """
    basin = river(tmp_path, "DAM 2020-05-01", configuration=configuration)
    sites = basin.tuples(
        "select place, parent_id, name, river_km, latitude, longitude from places "
        "where level = 'site' and latitude is not null order by place"
    )
    assert sites == [
        ("HATCH", None, "Top Hatchery", "520.031", 45.75, -117.5),
        ("LOW", "site/DAM", "Low Creek", "520.001", 45.5, -117.25),
        ("TOP", "site/LOW", "Top Hatchery", "520.030", 45.75, -117.5),
    ]
