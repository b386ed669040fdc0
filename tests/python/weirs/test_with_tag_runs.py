"""A tag run as the upstream estimate, and its run timing."""

import pytest
from basins import Basin
from weir_seasons import basin_of, indicator, season


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    """Forty fish pass a dam on 1 June. Half reach Elk Creek's array, one a day from 11 June."""
    history = [
        "Tag Code,Mark Species Name,Mark Rear Type Name,Event Type Name,Event Site Code Value,"
        "Event Date Time Value,Antenna ID,Antenna Group Configuration Value,"
        "Event Release Site Code Code"
    ]
    for number in range(40):
        fish = f"3DD.00000000{number:02},Chinook,Hatchery Reared,Observation"
        pond = "POND" if number < 8 else "LAKE"
        history.append(f"{fish.replace('Observation', 'Mark')},HAT,4/1/2018 8:00:00 AM,,0,{pond}")
        history.append(f"{fish},DAM,6/1/2020 8:00:00 AM,01,100,")
        if number < 20:
            history += [
                f"{fish},ELK,6/{11 + number}/2020 8:0{n}:00 AM,0{n + 1},100," for n in (0, 1)
            ]
    return basin_of(
        tmp_path_factory.mktemp("tags"),
        season("Elk Creek", methods={"tag_site": "ELK"}),
        season("Open Creek", trapping=None, methods={"tag_site": "elk"}),
        history="\n".join(history),
        sites="site_code,config_id,antenna_id,node\nDAM,100,01,DAM\nELK,100,01,ELK_D\nELK,100,02,ELK_U",
        links="parent,child\nDAM,ELK",
        runs="run_id,life_stage,species,year,root_site,start_date,end_date,last_detection_date,"
        "origins,tag_list\nrun,adult,Chinook,2020,DAM,2020-05-01,2020-08-01,,all,",
        totals="run_id,origin,total,total_se\nrun,all,300,",
    )


def test_the_tag_model_stands_beside_a_weir_and_in_for_none(basin):
    assert not indicator(basin, "Elk Creek", "upstream_abundance", method="tag_model")[
        "is_preferred"
    ]
    above = indicator(basin, "Open Creek", "upstream_abundance")
    assert (above["method"], above["estimate"]) == ("tag_model", pytest.approx(150, abs=4))
    escapement = indicator(basin, "Open Creek", "tributary_escapement")
    assert escapement["estimate"] == pytest.approx(above["estimate"] * 1.2 + 10)
    assert escapement["se"] > above["se"] * 1.2


def test_run_timing_and_travel_time_at_an_array(basin):
    assert basin.tuples(
        "select subgroup, n_fish, day(columns('passed_')), median_travel_days "
        "from adult_run_timing where place = 'ELK' and origin = 'hatchery' order by subgroup"
    ) == [
        ("all", 20, 11, 12, 20, 28, 30, 19.5),
        ("released at LAKE in 2018", 12, 19, 20, 24, 29, 30, 23.5),
        ("released at POND in 2018", 8, 11, 11, 14, 18, 18, 13.5),
    ]


def test_a_doubt_about_the_tag_run_reaches_the_spawners(basin):
    tags = basin.query("est_tags__estimates").to_arrow_table()
    doubted = Basin(basin.build.folders.basin.parent / "doubted", basin.build.folders.basin)
    doubted.build.session.register("tags", tags)
    doubted.build.session.execute(
        "create table est_tags__estimates as "
        "select * replace (caveat('site_silent', 'weak', 'ELK was down.') as caveats) from tags"
    )
    doubted.build.built.add("est_tags__estimates")
    spawners = indicator(doubted, "Open Creek", "spawners")
    assert spawners["status"] == "weak"
    assert "ELK was down." in spawners["status_note"]
