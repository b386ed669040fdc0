"""From passage events to one final site for each fish."""

import random

import pytest
from tag_basins import HISTORY, NETWORK, RUNS, final_sites, history, river, tag

DECISIONS = "run_id,tag_code,final_site,reason\n"
# Each history, its final site, whether it is in doubt, and what it was doing at each event.
CHINOOK = {
    "DAM 2020-05-01": ("DAM", False, "spawner"),
    "DAM 2020-05-01, TOP 2020-06-01, LOW 2020-09-01": ("TOP", False, "spawner spawner fallback"),
    "DAM 2020-05-01, SIDE 2020-05-05, LOW 2020-05-06": ("LOW", False, "spawner dip_in spawner"),
    "DAM 2020-05-01, SIDE 2020-05-05, LOW 2020-08-06": ("LOW", False, "spawner dip_in spawner"),
    "DAM 2020-05-01, SEA 2020-05-05, DAM 2020-05-20": ("DAM", False, "spawner fallback spawner"),
    "DAM 2020-05-01, SEA 2020-05-05": ("SEA", False, "spawner spawner"),
    "DAM 2020-05-01, LOW 2020-06-01, SEA 2020-09-20": ("SEA", True, "spawner dip_in spawner"),
    "DAM 2020-05-01, SIDE* 2020-05-05, TOP 2020-06-06": ("TOP", True, "spawner dip_in spawner"),
    "DAM 2020-05-01, LOW 2020-05-05, DAM 2020-05-06": ("LOW", True, "spawner spawner fallback"),
    # Its life as a smolt is not part of the run.
    "TOP 2018-04-01, SEA 2018-05-01, DAM 2020-05-01": ("DAM", False, "spawner"),
    # A weir's batch date, before detections that came first, and even before the dam.
    "DAM 2020-05-01, TOP* 2020-05-02, LOW 2020-06-01": ("TOP", False, "spawner spawner fallback"),
    "DAM 2020-05-01, TOP* 2020-04-01": ("TOP", False, "spawner spawner"),
}
STEELHEAD = {
    "DAM 2019-10-01, TOP 2020-03-01, LOW 2020-04-20, SEA 2020-05-01": (
        "TOP",
        False,
        "spawner spawner kelt kelt",
    ),
    "DAM 2019-10-01, SIDE 2020-03-01, DAM 2020-04-20, SEA 2020-04-21": (
        "SIDE",
        False,
        "spawner spawner kelt kelt",
    ),
    "DAM 2019-10-01, LOW 2019-10-09, SEA 2019-11-01": ("SEA", False, "spawner dip_in spawner"),
    "DAM 2019-10-01, LOW 2019-10-09, SEA 2020-03-20": ("SEA", True, "spawner dip_in spawner"),
    "DAM 2019-10-01, SIDE 2019-11-01, TOP 2020-03-01": ("TOP", False, "spawner dip_in spawner"),
    "DAM 2019-10-01, SIDE 2020-03-01, TOP 2020-05-01": ("TOP", True, "spawner dip_in spawner"),
    # A look into another stream on the way out.
    "DAM 2019-10-01, TOP 2020-03-01, SIDE 2020-05-01, SEA 2020-05-02": (
        "TOP",
        False,
        "spawner spawner kelt kelt",
    ),
    "DAM 2019-10-01, LOW 2020-03-01, DAM 2020-10-01, TOP 2020-11-01": (
        "LOW",
        False,
        "spawner spawner repeat_spawner repeat_spawner",
    ),
}


@pytest.mark.parametrize(("species", "fish"), [("Chinook", CHINOOK), ("Steelhead", STEELHEAD)])
def test_final_sites_doubts_and_behaviours(tmp_path, species, fish):
    found = river(tmp_path, *fish, species=species).tuples(
        """
        select final_site, needs_review, string_agg(behaviour, ' ' order by event_number)
        from fish_fates join passage_events using (run_id, tag_code)
        group by tag_code, final_site, needs_review order by tag_code
        """
    )
    assert dict(zip(fish, found, strict=True)) == fish


def test_a_steelhead_that_overshot_up_the_mainstem_is_no_kelt_where_it_stays(tmp_path):
    basin = river(
        tmp_path,
        "DAM 2019-09-20, UP 2019-10-11, SEA 2020-04-16, SEA 2020-04-23",
        "DAM 2019-09-20, UP 2019-10-11, SEA 2020-04-16",
        "DAM 2019-09-20, SIDE 2020-03-11, SEA 2020-04-16, SEA 2020-04-23",
        "DAM 2019-09-20, UP 2019-10-11, SIDE 2020-04-16",
        species="Steelhead",
        more="parent,child,parent_rkm,child_rkm\nDAM,UP,500,600\n",
    )
    assert final_sites(basin) == ["SEA", "UP", "SIDE", "SIDE"]
    assert basin.tuples("select count_if(needs_review) from fish_fates") == [(0,)]


def test_every_detection_on_the_path_counts_whatever_its_order(tmp_path):
    basin = river(tmp_path, "DAM 2020-05-01, TOP* 2020-05-02, SIDE 2020-05-03, LOW/02 2020-06-01")
    assert basin.tuples("select nodes, n_fish from int_tags__histories") == [(["LOW_U", "TOP"], 1)]


def test_a_listed_fish_whose_detections_are_all_too_late_stays_at_the_root(tmp_path):
    basin = river(tmp_path, "SEA 2017-05-01, TOP 2021-03-01", tag_list="tags.csv", tags=tag(1))
    assert basin.tuples("select final_site, needs_review from fish_fates") == [("DAM", True)]


def test_a_tagging_files_batch_date_gives_way_to_the_release(tmp_path):
    rows = [
        f"{tag(1)},Unknown,Mark,DAM,2020-03-01,NA,0,2020-05-20",
        f"{tag(1)},Unknown,Observation,SEA,2020-05-10,01,100,",
        f"{tag(2)},Unknown,Mark,DAM,2020-03-01,NA,0,2020-03-01",
    ]
    assert final_sites(river(tmp_path, history=HISTORY + "\n".join(rows))) == ["DAM", "DAM"]


def test_a_decision_overrides_the_rule_and_outlives_a_new_configuration(tmp_path):
    fish = "DAM 2020-05-01, SIDE* 2020-05-05, LOW/02 2020-06-06"
    decisions = DECISIONS + f"r,{tag(1)},SIDE,kept for broodstock\n"
    for name, more in {"old": {}, "new": {"configuration": ""}}.items():
        basin = river(tmp_path / name, fish, decisions=decisions, **more)
        assert basin.tuples(
            "select final_site, rule_final_site, needs_review, is_reviewed from fish_fates"
        ) == [("SIDE", "LOW", False, True)]
        assert basin.tuples("select is_kept from passage_events order by event_number") == [
            (True,),
            (True,),
            (False,),
        ]


def test_decisions_that_cannot_apply_are_reported(tmp_path):
    rows = [f"r,{tag(1)},SIDE,", f"r,{tag(2)},ELSE,", f"r,{tag(9)},DAM,", f"x,{tag(1)},DAM,"]
    fish = "DAM 2020-05-01, LOW 2020-06-06"
    basin = river(tmp_path, fish, fish, decisions=DECISIONS + "\n".join(rows))
    assert final_sites(basin) == ["LOW", "LOW"]
    told = basin.tuples("select message from int_tags__findings order by line")
    assert [message.partition("cannot apply: ")[2] for (message,) in told] == [
        "the fish was never detected at or beyond that site.",
        "that site is not in the run's network.",
        "the fish is not in the run.",
        "there is no such run.",
    ]


@pytest.mark.parametrize("seed", range(3))
def test_any_histories_give_one_path_each_whatever_the_row_order(tmp_path, seed):
    chance = random.Random(seed)
    places = ["DAM", "DAM*", "SEA", "LOW", "LOW/02", "TOP", "TOP*", "SIDE"]
    # Few dates, so that many events tie.
    dates = ["2019-10-01", "2019-10-02", "2020-03-01", "2020-04-20", "2020-04-21", "2020-08-01"]
    fish = [
        ", ".join(["DAM 2019-10-01", *(f"{chance.choice(places)} {day}" for day in days)])
        for days in (chance.choices(dates, k=chance.randrange(8)) for _ in range(200))
    ]
    header, *rows = history(*fish).splitlines(keepends=True)
    chance.shuffle(rows)
    ordered = river(tmp_path / "ordered", *fish, species="Steelhead")
    shuffled = river(tmp_path / "shuffled", history=header + "".join(rows), species="Steelhead")
    for mart in ("passage_events", "fish_fates"):
        assert shuffled.rows(f"from {mart} order by all") == ordered.rows(
            f"from {mart} order by all"
        )

    paths = {"DAM": {"DAM"}, "LOW": {"DAM", "LOW"}, "TOP": {"DAM", "LOW", "TOP"}}
    kept = ordered.tuples(
        "select final_site, list(site) "
        "from fish_fates join passage_events using (run_id, tag_code) "
        "where is_kept group by tag_code, final_site"
    )
    assert len(kept) == len(fish)
    for final_site, sites in kept:
        assert final_site in sites and set(sites) <= paths.get(final_site, {"DAM", final_site})
    assert ordered.failed_expectations("intermediate", "tags") == []


def test_names_are_matched_whole(tmp_path):
    basin = river(
        tmp_path,
        "DAM 2020-05-01, JD1 2020-06-01",
        "DAM 2020-05-01, BelowJD1 2020-06-01",
        "DAM 2020-05-01, JD 2020-06-01, JD11 2020-06-02",
        network="parent,child\nDAM,JD1\nDAM,BelowJD1\n",
    )
    assert final_sites(basin) == ["JD1", "BelowJD1", "DAM"]


def test_a_network_can_change_with_the_year(tmp_path):
    network = "parent,child,first_year,last_year\nDAM,TOP,,2019\nDAM,LOW,2020,\nLOW,TOP,2020,\n"
    basin = river(tmp_path, network=network)
    assert basin.errors("stg_tags__network_problems") == []
    assert basin.tuples("select parent from network_sites where site = 'TOP'") == [("LOW",)]


RUN = "r,adult,Chinook,2020,DAM,2020-03-01,2020-08-31,,all,"


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"network": NETWORK + "    TOP,DAM,,"}, "cycle through DAM, LOW, TOP"),
        ({"apart": "parent,child\nX,Y\nY,X\n"}, "apart.csv, line 2: The network has a cycle"),
        ({"more": "parent,child\nSIDE,TOP\n"}, "TOP has more than one parent in run r: LOW, SIDE"),
        ({"more": "site_code,config_id,antenna_id,node\nLOW,100,1,LOW_U\n"}, "more than one node"),
        ({"runs": RUNS + RUN + "lost.txt"}, 'tag list "lost.txt" is not in the basin'),
        (
            {"runs": RUNS + RUN.replace("DAM", "DAN") + "t.csv", "t": tag(1)},
            "root site DAN is in no link",
        ),
        ({"runs": RUNS + RUN.replace("08-31", "01-31")}, "line 2: The run ends before it starts"),
        ({"again": RUNS + RUN}, "run r is defined more than once"),
        ({"totals": "run_id,origin,total,total_se\nx,all,9,0\n"}, "No runs file has a run x"),
        ({"d": DECISIONS + f"r,{tag(1)},DAM,\nr,{tag(1)},TOP,\n"}, "different review decisions"),
        ({"s": f"tag_code,second_tag_code\n{tag(1)},{tag(2)}\n{tag(2)},{tag(1)}\n"}, "in a circle"),
        ({"s": "setting,value\nkelt_days,4\n"}, 'The nearest is "kelt_day"'),
        ({"s": "setting,value\nkelt_day,400\n"}, "it takes 1..366"),
    ],
)
def test_a_broken_structure_is_named(tmp_path, files, said):
    assert said in "\n".join(river(tmp_path, "DAM 2020-05-01", **files).errors())
