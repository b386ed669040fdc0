"""From tag histories to each fish's fates, with the default Columbia River sites."""

import pytest
from basins import Basin

GROUPS = """
    group_id,year,species,origin,release_sites,tagged_from,tagged_to,min_length_mm,max_length_mm,dams,collector_dams,adult_sites
    chinook,2015,Chinook,wild,SALTRP SNKTRP,2014-07-25,2015-05-20,,,{route}
    steelhead,2015,Steelhead,wild,SNKTRP,2014-07-01,2015-06-30,130,300,{route}
""".format(route="LGR LGS LMN MCN JDA BON,LGR LGS LMN,BOA GRA")
MONITORS = """
    site_code,antenna_group,fate,start_date,end_date
    GRJ,raceway west/river exit,returned,2015-03-01,2015-04-30
    LMJ,NEW FLUME,transported,,
"""
HEADER = (
    "Tag Code,Mark Species Name,Mark Rear Type Name,Event Type Name,Event Site Code Value,"
    "Event Date Time Value,Antenna ID,Antenna Group Configuration Value,Antenna Group Name,"
    "Event Length mm,Event Conditional Comments Code"
)
STEELHEAD = {"species": "Steelhead"}
# Each fish's differences from the usual mark, its reads as site|time|monitor, and its row.
FISH = {
    "never seen": ({}, [], {"dam_fates": "000000", "outcome": "not_returned"}),
    "bypassed, then barged": (
        {},
        [
            "GRJ|2015-05-02 10:00|A-SEPARATOR GATE",
            "GRJ|2015-05-02 10:01|DIVERSION RIVER EXIT",
            "GOJ|2015-05-06 10:00|DIRECT BARGE LOAD",
            "TWX|2015-05-09 10:00|",
        ],
        {"dam_fates": "120000", "seen_in_estuary": True},
    ),
    "reads in the same minute": (
        {},
        ["GRJ|2015-05-02 10:00|FULL FLOW BYPASS", "GRJ|2015-05-02 10:00|RACEWAY EAST"],
        {"dam_fates": "200000"},
    ),
    "sampled": ({}, ["GRJ|2015-05-02 10:00|SAMPLE TANK"], {"dam_fates": "300000"}),
    "lost at a gate": ({}, ["GRJ|2015-05-02 10:00|SBYC GATE"], {"dam_fates": "300000"}),
    "raceway before barging began": (
        {},
        ["GRJ|2015-04-30 23:00|RACEWAY WEST / RIVER EXIT"],
        {"dam_fates": "100000"},
    ),
    "raceway after barging began": (
        {},
        ["GRJ|2015-05-01 07:00|RACEWAY WEST / RIVER EXIT"],
        {"dam_fates": "200000"},
    ),
    "monitor added by the basin": ({}, ["LMJ|2015-05-09 10:00|New Flume"], {"dam_fates": "002000"}),
    "in a raceway, yet seen below": (
        {},
        ["GRJ|2015-05-02 10:00|RACEWAY EAST", "JDJ|2015-05-12 10:00|RIVER EXIT"],
        {"dam_fates": "300010"},
    ),
    "lower dams": (
        {},
        ["MCJ|2015-05-12 10:00|", "BCC|2015-05-19 10:00|", "ESANIS|2016-10-01 10:00|"],
        {"dam_fates": "000101", "found_on_colony": True},
    ),
    "mini-jack": ({}, ["BO1|2015-07-20 10:00|"], {"outcome": "mini_jack", "ocean_age": None}),
    "jack": ({}, ["BO2|2016-05-20 10:00|"], {"outcome": "jack", "ladders_passed": "10"}),
    "adult that fell back": (
        {},
        ["BO4|2017-05-01 10:00|", "GRA|2017-05-20 10:00|", "GRJ|2017-05-21 10:00|SAMPLE TANK"],
        {"outcome": "adult", "ocean_age": 2, "dam_fates": "000000", "ladders_passed": "11"},
    ),
    "adult seen in the estuary and at a bypass before any ladder": (
        {},
        ["PD7|2017-04-20 10:00|", "BCC|2017-05-01 10:00|", "GRA|2017-05-20 10:00|"],
        {"outcome": "adult", "dam_fates": "000000", "seen_in_estuary": False},
    ),
    "too old": ({}, ["GRA|2020-05-20 10:00|"], {"outcome": "over_age"}),
    "held over": (
        {},
        ["GOJ|2016-04-20 10:00|FULL FLOW BYPASS", "GRA|2018-05-20 10:00|"],
        {"outcome": "held_over", "dam_fates": "000000"},
    ),
    "left the year before": (
        {"at": "2014-08-01 10:00"},
        ["GRJ|2014-10-01 10:00|FULL FLOW BYPASS"],
        {"left_out_for": "earlier_migration"},
    ),
    "steelhead that wintered in the river": (
        STEELHEAD,
        ["GRA|2017-03-20 10:00|"],
        {"outcome": "adult", "ocean_age": 1, "ladders_passed": "01"},
    ),
    "short steelhead": (STEELHEAD | {"length": 129}, [], {"left_out_for": "too_short"}),
    "long steelhead": (STEELHEAD | {"length": 301}, [], {"left_out_for": "too_long"}),
    "unmeasured steelhead": (STEELHEAD | {"length": ""}, [], {"left_out_for": "no_length"}),
    **{
        f"flagged {flags}": ({"flags": flags}, [], {"left_out_for": "dead_at_tagging"})
        for flags in ("M", "AD MB", "mk", "MS RE", "SM", "AD L CW")
    },
    "flagged, but alive": ({"flags": "MA ML LV SMP"}, [], {"left_out_for": None}),
    "tagged on the last day": ({"at": "2015-05-20 23:00"}, [], {"left_out_for": None}),
    "tagged late": ({"at": "2015-05-21 00:10"}, [], None),
    "hatchery": ({"rear": "H"}, [], None),
    "released elsewhere": ({"site": "LGRRRR"}, [], None),
}
TAGS = {name: f"3DD.{number:010X}" for number, name in enumerate(FISH)}


def history():
    lines = [HEADER]
    for name, (differences, reads, _) in FISH.items():
        usual = {"species": "Chinook", "rear": "W", "site": "SNKTRP", "at": "2015-04-10 09:00"}
        mark = usual | {"length": 130, "flags": ""} | differences
        fish = f"{TAGS[name]},{mark['species']},{mark['rear']}"
        noted = f"{mark['length']},{mark['flags']}"
        lines.append(f"{fish},Mark,{mark['site']},{mark['at']},,0,,{noted}")
        for antenna, read in enumerate(reads):
            site, at, monitor = read.split("|")
            event = "Recovery" if site == "ESANIS" else "Observation"
            lines.append(f"{fish},{event},{site},{at},0{antenna},100,{monitor},,")
    return "\n".join(lines)


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    files = {"groups.csv": GROUPS, "monitors.csv": MONITORS, "history.csv": history()}
    return Basin(tmp_path_factory.mktemp("fish"), files)


@pytest.mark.parametrize("name", FISH)
def test_each_fish(basin, name):
    rows = basin.rows(f"select * from study_fish where tag_code = '{TAGS[name]}'")
    expected = FISH[name][2]
    assert [{column: row[column] for column in expected or row} for row in rows] == (
        [expected] if expected else []
    )


def test_doubtful_monitors_and_unmeasured_fish_are_reported(basin):
    warnings = " ".join(basin.warnings("int_shared__smolt_findings"))
    assert "1 have no known fate, last read at GRJ by SBYC GATE (1)" in warnings
    assert "seen at another dam, and count as removed: GRJ by RACEWAY EAST (1)" in warnings
    [unmeasured] = basin.warnings("int_hydrosystem__findings")
    assert "no length are left out by this group's length limits: 1" in unmeasured


def test_returns_are_complete_only_as_far_as_the_groups_own_tags_were_seen(basin):
    studies = basin.tuples("select group_id, returns_incomplete from int_hydrosystem__studies")
    assert dict(studies) == {"chinook": False, "steelhead": True}


def test_a_handful_of_fish_passes_the_gates_with_honest_statuses(basin):
    assert basin.failed_expectations("intermediate", "hydrosystem") == []
    assert basin.failed_expectations("estimates", "hydrosystem") == []
    statuses = basin.tuples(
        "select distinct status from hydrosystem_estimates where metric = 'tir'"
    )
    assert statuses == [("not_estimable",)]


def test_listed_tags_make_a_group_and_strata_weight_it(tmp_path):
    strata = {"jack": "small", "never seen": "large", "sampled": "large", "flagged M": "small"}
    files = {
        "history.csv": history(),
        "groups.csv": """
            group_id,year,species,release_sites,tagged_from,tagged_to,dams,collector_dams,adult_sites
            listed,2015,Chinook,,2015-01-01,2015-12-31,MCN BON,,BOA
            nobody,2015,Chinook,IMNTRP,2015-01-01,2015-12-31,MCN BON,,BOA
        """,
        "tags.csv": "tag_code,assignment,group_id,stratum\n"
        + "".join(f"{TAGS[name]},,listed,{stratum}\n" for name, stratum in strata.items()),
        "strata.csv": "group_id,year,stratum,smolts_released\n"
        "listed,2015,small,1000\nlisted,2015,large,9000\n",
    }
    basin = Basin(tmp_path, files)
    sar = "from hydrosystem_estimates where metric = 'sar' and jacks = 'included' and "
    assert basin.tuples(f"select estimate {sar} from_place = 'release'") == [(pytest.approx(0.1),)]
    assert basin.tuples(f"select status {sar} group_id = 'nobody'") == [("not_estimable",)]
    ledger = basin.ledger("int_hydrosystem__ledger")
    assert (ledger["tags.csv", "used"], ledger["tags.csv", "dead at tagging"]) == (3, 1)
