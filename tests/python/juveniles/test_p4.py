from datetime import date

import pytest
from basins import Basin

EVENTS = """\
SequenceNumber,EventSite,EventDate,EventType,PITTag,SpeciesRunRearType,Length,Weight,\
BroodYear,ConditionalComments,TextComments,CaptureMethod,PDV1,SPDV3,SPDV7
1,TRP,2022-04-01T08:00:00,Mark,3DD.0000000001,11W,100,10.0,,,TU,SCREWT,1,24,S1
2,TRP,2022-04-01T08:00:00,Mark,3DD.0000000002,11W,80,6.4,,,tu,SCREWT,,24,S1
3,TRP,2022-04-01T08:00:00,Tally,..........,11W,,,,CU,,SCREWT,17,24,S1
4,TRP,2022-04-01T08:00:00,Tally,..........,11W,,,,,STUNNED,SCREWT,11,24,S1
5,TRP,2022-04-01T08:00:00,Tally,..........,11H,120,,,,,SCREWT,500,24,S1
6,TRP,2022-04-01T08:00:00,Tally,..........,G0W,,,,,,SCREWT,9,24,S1
7,TRP,2022-04-01T08:00:00,Tally,..........,11W,,,,,YOY,SCREWT,4,24,S1
8,TRP,2022-04-01T08:00:00,Tally,..........,11W,,,2021,,,SCREWT,2,24,S1
1,TRP,2022-04-02T08:00:00,Recapture,3DD.0000000001,11W,,,,RE,RC,SCREWT,1,24,S1
2,TRP,2022-04-02T08:00:00,Recapture,..........,11W,,,,RE CU,,SCREWT,8,24,S1
3,TRP,2022-04-02T08:00:00,Recapture,3DD.0000000008,11W,,,,RE,DS,SCREWT,1,24,S1
4,TRP,2022-04-02T08:00:00,Recapture,3DD.0000000009,11W,,,,RE,,SCREWT,1,24,S1
5,TRP,2022-04-02T08:00:00,Tally,..........,11W,,,,,,SHOCK,70,24,S1
1,TRP,2022-04-03T08:00:00,Tally,..........,NFD,,,,,,SCREWT,0,24,S1
1,TRP,2022-04-04T08:00:00,Tally,..........,11W,,,,,,SCREWT,1,,S3
1,TRP,2022-04-05T23:45:00,Tally,..........,11W,,,,,,SCREWT,10,24,S1
"""
SESSION = """\
<?xml version="1.0" encoding="utf-16"?>
<MRRFile xmlns="urn:example"><Session>
  <MRRProject>ABC</MRRProject>
  <MRREvents>
    <MRREvent>
      <SequenceNumber>1</SequenceNumber><EventSite>TRP</EventSite>
      <EventDate>2022-04-{day}T23:45:00-06:00</EventDate><EventType>Tally</EventType>
      <PITTag>..........</PITTag><SpeciesRunRearType>11W</SpeciesRunRearType>
      <Length /><PDV1>10</PDV1><PDV2>25</PDV2>
    </MRREvent>
  </MRREvents>
  <SPDV3>24</SPDV3>
</Session></MRRFile>
"""


@pytest.fixture(scope="module")
def trap(tmp_path_factory):
    files = {
        "export.csv": EVENTS,
        "same_day.xml": SESSION.format(day="05"),
        "next_day.xml": SESSION.format(day="06").encode("utf-16"),
    }
    return Basin(tmp_path_factory.mktemp("p4"), files)


def test_comments_tell_catch_from_trials_and_a_day_in_two_files_counts_once(trap):
    assert trap.errors("stg_juveniles__problems") == []
    assert trap.tuples(
        "select day(day), unmarked_catch, marked, recaptured, filled_catch "
        "from int_juveniles__trap_days where life_stage = 'smolt' order by day"
    ) == [
        (1, 30, 19, 9, 0),
        (2, 1, 0, 0, 0),
        (3, 0, 0, 0, 0),
        (4, 1, 0, 0, 4),
        (5, 10, 0, 0, 0),
        (6, 10, 0, 0, 0),
    ]


def test_a_comment_or_a_brood_year_marks_young_of_the_year(trap):
    assert trap.tuples("select year, unmarked_catch from trap_strata where life_stage = 'yoy'") == [
        (2021, 6)
    ]


def test_size_and_condition_by_origin(trap):
    # 10.0 g at 100 mm is a condition of 1, and 6.4 g at 80 mm one of 1.25.
    assert trap.tuples(
        "select origin, period_start, n_measured, mean_length_mm, mean_condition_factor "
        "from juvenile_size where period = 'season' order by origin"
    ) == [("hatchery", date(2022, 4, 1), 1, 120, None), ("wild", date(2022, 4, 1), 2, 90, 1.125)]


def test_settings_give_a_programmes_own_fields_and_place(tmp_path):
    settings = "setting,value,applies_to\np4_count_field,PDV2,\ntrap_place,Bear Creek,TRP\n"
    basin = Basin(tmp_path, {"day.xml": SESSION.format(day="05"), "settings.csv": settings})
    assert basin.tuples("select place, n_fish, _line from stg_juveniles__p4_events") == [
        ("Bear Creek", 25, 5)
    ]


def test_a_session_cut_short_or_with_entities_is_refused(tmp_path):
    session = SESSION.format(day="05")
    entities = session.replace("?>", '?><!DOCTYPE MRRFile [<!ENTITY a "b">]>')
    outside = session.replace("?>", '?><!DOCTYPE MRRFile SYSTEM "p4.dtd">').replace(
        "</", "&a;</", 1
    )
    files = {"a.xml": session[:300], "b.xml": entities, "c.xml": outside}
    cut, expanded, skipped = Basin(tmp_path, files).errors()
    assert "declares entities" in skipped
    assert "XML breaks on line" in cut
    assert "declares entities" in expanded
