"""What became of a smolt at a collector, by DART's file, the defaults and the other smolts."""

from basins import Basin
from smolt_histories import fish, history

START = "TRAP 2019-03-01"
STUDY = (
    "group_id,year,species,release_sites,tagged_from,tagged_to,dams,collector_dams,adult_sites\n"
    "g,2019,Chinook,TRAP,2019-01-01,2019-06-01,LGR,LGR,GRA\n"
)
DART = """
    # Site Configuration
    configDate: 2021.1.1

    code: XYJ
    {
      range: 1-Mar-19 Present
      {
        B: U : 0 : FLUME : 01 02
        T: J : 0 : POND / EXIT : 11 12
        S: J : 0 : TANK : 21
        U: J : 0 : GATE : A1
      }

      range: 1-Jan-95 1-Mar-19
      {
        T: J : 0 : OLD POND : 01
      }

      exception: 01-Feb-19+07:00:00 20-Apr-19+13:00:00 { R: J : 0 : POND / EXIT : 11 12 }
      exception: 01-Feb-20+07:00:00 20-Apr-21+06:00:00 { R: J : 0 : POND / EXIT : 11 12 }
      exception: 01-Feb-21+07:00:00 20-Apr-21+06:00:00 { R: J : 0 : POND / EXIT : 11 12 }
    }

    site: XYJ
    {
      name: A made-up dam
    }
"""


def assert_fates(tmp_path, expected, files):
    files |= {"history.csv": history(*(fish(1, START, read) for read in expected))}
    found = Basin(tmp_path, files).tuples(
        "select fate from int_shared__smolt_passages order by tag_code"
    )
    assert dict(zip(expected, (fate for (fate,) in found), strict=True)) == expected


def test_darts_file_gives_fates_by_antenna_and_time(tmp_path):
    expected = {
        "XYJ 2019-05-01 #01": "returned",
        "XYJ 2018-05-01 #01": "transported",
        "XYJ 2019-04-20 #12": "returned",
        "XYJ 2019-04-21 #12": "transported",
        "XYJ 2019-04-21 Pond/Exit": "transported",
        "XYJ 2019-05-01 #21": "removed",
        "XYJ 2019-05-01 #A1": "unknown",
        "XYJ 2019-05-02 #11": "removed",
        "XYJ 2020-05-15 #11": "transported",
    }
    own = "site_code,antenna_group,fate,start_date,end_date\nXYJ,,removed,2019-05-02,2019-05-02\n"
    assert_fates(tmp_path, expected, {"sites_config.txt": DART, "fates.csv": own})


def test_the_defaults_know_when_barging_ran(tmp_path):
    expected = {
        "MCJ 2010-07-20 B-RACEWAY": "transported",
        "MCJ 2020-05-20 B-RACEWAY": "returned",
        "GRJ 2021-04-10 RACEWAY EAST": "returned",
        "GRJ 2021-05-10 RACEWAY EAST": "transported",
        "GRJ 2021-05-10 EAST RACEWAY 10": "transported",
    }
    assert_fates(tmp_path, expected, {})


def test_raceway_smolts_that_are_seen_below_as_often_as_others_were_not_barged(tmp_path):
    below = "JDJ 2019-05-30"
    reads = history(
        fish(20, START, "GRJ 2019-05-01 FULL FLOW BYPASS", below),
        fish(40, START, "GRJ 2019-05-01 FULL FLOW BYPASS"),
        fish(30, START, "GRJ 2019-05-01 RACEWAY EAST"),
        fish(6, START, "GRJ 2019-05-10 RACEWAY EAST", below),
        fish(12, START, "GRJ 2019-05-10 RACEWAY EAST"),
        fish(30, START, "GRJ 2019-05-20 RACEWAY EAST"),
        fish(2, START, "GRJ 2019-04-28 NEW EXIT"),
        fish(1, START, "GRJ 2019-05-05 NEW EXIT"),
        fish(3, "LGRRBR 2019-05-20"),
    )
    basin = Basin(tmp_path, {"history.csv": reads, "groups.csv": STUDY})
    assert basin.tuples("select count(*) from int_shared__migrations where is_barged") == [(63,)]
    warnings = " ".join(basin.warnings("int_shared__smolt_findings"))
    assert "18 in raceways count as returned" in warnings
    assert " 1 have no known fate" in warnings


def test_adults_that_pass_a_juvenile_runs_array_are_no_smolts(tmp_path):
    steelhead = {"species": "Steelhead"}
    files = {
        "runs.csv": "run_id,life_stage,species,year,root_site,start_date,end_date,origins,"
        "last_detection_date,tag_list\n"
        + "".join(
            f"{name},juvenile,{name},2019,TRAP,2019-03-01,2019-06-30,all,,\n"
            for name in ("Chinook", "Steelhead")
        ),
        "links.csv": "parent,child\nTRAP,ARRAY\nARRAY,DAM\n",
        "history.csv": history(
            fish(5, START, "ARRAY 2019-03-09"),
            fish(2, START, "ARRAY 2021-06-09"),
            fish(4, START, "ARRAY 2021-04-09", **steelhead),
            fish(3, START, "DAM 2019-05-01", "ARRAY 2021-04-09", **steelhead),
        ),
    }
    assert Basin(tmp_path, files).tuples(
        "select run_id, count(*) from int_juveniles__sightings where site = 'ARRAY' "
        "group by all order by all"
    ) == [("Chinook", 5), ("Steelhead", 4)]
