"""Trap seasons with gaps, slips and corrections, worked by hand. All rows are made up."""

import datetime as dt
import math

import pytest
from basins import Basin
from suites import failing_suites, suite_names
from tag_basins import HISTORY, RUNS, tag

RUN = [round(200 * math.exp(-(((day - 40) / 12) ** 2) / 2)) for day in range(81)]


def season(place, catches, first=dt.date(2021, 3, 1)):
    """Nineteen marks and one recapture a day; a catch of None has no row."""
    return "".join(
        f"Steelhead,{place},{first + dt.timedelta(day)},{catch},19,1\n"
        for day, catch in enumerate(catches)
        if catch is not None
    )


def session(modified, label, *events):
    rows = "".join(
        f"<MRREvent><SequenceNumber>{number}</SequenceNumber><EventSite>{site}</EventSite>"
        f"<EventDate>2021-04-10T09:00:00</EventDate><EventType>Tally</EventType><PDV1>{value}</PDV1>"
        f"<PITTag>{tag}</PITTag><SpeciesRunRearType>32W</SpeciesRunRearType></MRREvent>\n"
        for number, (site, tag, value) in enumerate(events, 1)
    )
    return (
        f"<MRRFile><Session><FileName>{events[0][0]}.xml</FileName><Modified>{modified}</Modified>"
        f"<DetailProjectDefinedField><Label>{label}</Label><PDVColumn>PDV1</PDVColumn>"
        f"</DetailProjectDefinedField><MRREvents>\n{rows}</MRREvents></Session></MRRFile>\n"
    )


FLAT = """\
event_site,event_date,event_type,pit_tag,species_run_rear_type,length,nfish,hours_sampled,file_name
SHORT,2021-04-13,Tally,,32W,,60,24,a
SHORT,2021-04-14,Tally,,32W,,30,12,b
SHORT,2021-04-15,Tally,,32W,,60,24,c
EARLY,2021-04-13,Tally,,32W,,50,20,d
EARLY,2021-04-14,Tally,,32W,,70,28,e
TWICE,2021-04-13,Tally,,32W,,25,12,f
TWICE,2021-04-13,Tally,,32W,,35,12,g
BARE,2021-04-13,Tally,,32W,,,24,h
SIZED,2021-04-13,Tally,,32W,9.5,1,24,i
SIZED,2021-04-13,Tally,,32W,95,1,24,i
SIZED,2021-04-13,Tally,,32W,97,1,24,i
"""


@pytest.fixture(scope="module")
def traps(tmp_path_factory):
    catch = "species,place,trap_date,unmarked_catch,marked,recaptured\n" + "".join(
        [
            season("Whole", RUN),
            season("Running", RUN[:41]),
            season("Holiday", [*RUN[:8], None, *RUN[9:]]),
            season("Flood", [*RUN[:38], *[None] * 6, *RUN[44:]]),
            season("Washed out", RUN[:41]) + season("Washed out", [2], dt.date(2021, 7, 5)),
            season("Winter", RUN) + season("Winter", [2], dt.date(2021, 7, 5)),
            season("Typo", [*RUN[:30], 10 * RUN[30], *RUN[31:]]),
        ]
    )
    files = {
        "catch.csv": catch,
        "flat.csv": FLAT,
        "b.xml": session("2021-04-10T12:00:00", "NFish", ("FIXED", "", 410)),
        "a.xml": session("2021-04-10T18:00:00", "NFish", ("FIXED", "", 41)),
        "c.xml": session("2021-04-10T12:00:00", "Envelope", ("CARDS", "3DD.0000000001", 812)),
    }
    return Basin(tmp_path_factory.mktemp("traps"), files)


def spring(traps, place):
    [row] = traps.rows(
        f"select * from emigrant_abundance where place = '{place}' and life_stage = 'spring'"
    )
    return row


@pytest.mark.parametrize(
    ("place", "days_not_fished", "status", "said"),
    [
        ("Whole", 0, "ok", ""),
        ("Winter", 0, "ok", ""),
        ("Holiday", 1, "ok", "Days not fished: 1."),
        ("Flood", 6, "weak", "Days not fished: 6."),
        ("Running", 0, "minimum", "Fish were passing where the records end on 2021-04-10."),
        ("Washed out", 81, "weak", "Days not fished: 81."),
        ("Typo", 0, "weak", "1,410 on 2021-03-31"),
    ],
)
def test_a_season_is_ok_only_if_what_it_missed_cannot_matter(
    traps, place, days_not_fished, status, said
):
    row = spring(traps, place)
    assert (row["days_not_fished"], row["status"]) == (days_not_fished, status)
    assert said in (row["status_note"] or "")


def test_a_season_that_ends_at_its_peak_has_watched_about_half(traps):
    shares = dict(
        traps.tuples(
            "select place, share_watched from int_juveniles__effort where subgroup = 'spring'"
        )
    )
    assert shares["Whole"] > 0.99
    assert shares["Running"] == pytest.approx(sum(RUN[:41]) / sum(RUN), abs=0.1)


@pytest.mark.parametrize(
    ("place", "caught", "filled"),
    [("SHORT", 150, 30), ("EARLY", 120, 0), ("TWICE", 60, 0), ("FIXED", 41, 0), ("CARDS", 1, 0)],
)
def test_p4_records_count_as_their_labels_hours_and_versions_say(traps, place, caught, filled):
    assert traps.tuples(
        "select sum(unmarked_catch), sum(filled_catch) from int_juveniles__trap_days "
        f"where place = '{place}'"
    ) == [(caught, filled)]


def test_each_slip_is_one_warning(traps):
    [odd_day] = traps.warnings("int_juveniles__findings")
    assert "1,410 on 2021-03-31" in odd_day
    bare, sized = traps.warnings("stg_juveniles__problems")
    assert "1 tallies at BARE have no number of fish" in bare
    assert "1 fish at SIZED are not those of a juvenile" in sized
    assert spring(traps, "SIZED")["unmarked_catch"] == 3


def test_the_ledger_has_every_kept_row(traps):
    assert traps.ledger("int_juveniles__ledger") == {
        ("catch.csv", "used"): 4 * 81 + 2 * 41 + 81 - 7 + 2,
        ("flat.csv", "used"): 11,
        ("a.xml", "used"): 1,
        ("c.xml", "used"): 1,
    }


def test_lengths_in_centimetres_are_bad_rows(tmp_path):
    samples = "species,place,sample_date,fork_length_mm,weight_g\n" + "".join(
        f"Steelhead,Elk,2021-04-10,{length},{weight}\n"
        for length, weight in [(9.5, 9), (21, 95), (95, 9), (30, 0.3)]
    )
    basin = Basin(tmp_path, {"samples.csv": samples})
    kept = basin.tuples("select fork_length_mm from stg_juveniles__samples where _fault is null")
    assert sorted(kept) == [(30,), (95,)]


SPOILT = {
    "Trap strata keep every fish that was caught": "delete from int_juveniles__strata",
    "No occasion of an m-array releases more fish than it detected": (
        "insert into int_juveniles__m_arrays values ('run', 'all', 1, 2, 5)"
    ),
    "A trap's strata hold counts that can be expanded": (
        "update int_juveniles__strata set filled_catch = -1e6"
    ),
    "A growth curve is given lengths in millimetres": (
        "insert into int_juveniles__growth by name select [9.5] as mean_lengths"
    ),
    "Juvenile survival and its limits are probabilities": (
        "update est_juveniles__estimates set method = 'cormack_jolly_seber'"
    ),
    "A trap's days add up to its strata": "delete from trap_days where stratum = 1",
}


def test_each_suite_can_fail(traps):
    assert set(SPOILT) == suite_names("juveniles")
    assert failing_suites(traps, "juveniles") == set()
    for name, change in SPOILT.items():
        assert name in failing_suites(traps, "juveniles", change)


def test_blank_recaptures_are_a_doubt_where_nobody_writes_zero(tmp_path):
    def trials(place, none):
        rows = season(place, RUN).splitlines(keepends=True)
        return "".join(
            row.replace(",1\n", f",{none[at % len(none)]}\n") if at % 2 else row
            for at, row in enumerate(rows)
        )

    catch = "species,place,trap_date,unmarked_catch,marked,recaptured\n"
    basin = Basin(tmp_path, {"c.csv": catch + trials("Blank", [""]) + trials("Both", ["", 0, 0])})
    assert [spring(basin, place)["status"] for place in ("Blank", "Both")] == ["weak", "ok"]
    [said] = basin.warnings("int_juveniles__findings")
    assert "At Blank, 40 trials" in said


def test_sessions_are_told_apart_by_their_names_and_loads(tmp_path):
    head = FLAT.partition("length")[0] + "nfish,text_comments,file_name\n"
    files = {
        "am.csv": head + "TWO,2021-04-13,Tally,,32W,25,,am.xml\n",
        "pm.csv": head + "TWO,2021-04-13,Tally,,32W,25,,pm.xml\n",
        "s.csv": head + "LOAD,2021-04-13,Tally,,32W,410,,s.xml\n",
        "s-L_2.csv": head + "LOAD,2021-04-13,Tally,,32W,41,,s.json\n",
        "t.csv": head + "TAG,2021-04-13,Mark,3DD.0000000001,32W,1,TU,t\n"
        "TAG,2021-04-14,Recapture,3DD.0000000001,32W,1,,u\n",
    }
    assert Basin(tmp_path, files).tuples(
        "select place, sum(unmarked_catch), sum(recaptured) from int_juveniles__trap_days "
        "group by 1 order by 1"
    ) == [("LOAD", 41, 0), ("TAG", 1, 1), ("TWO", 50, 0)]


def test_a_fish_that_died_at_tagging_was_not_released_with_its_group(tmp_path):
    head = HISTORY.rstrip() + ",Event Conditional Comments Code\n"
    marks = [
        f"{tag(n)},Wild,Mark,TRP,2022-04-01,NA,0,2022-04-02,{'M' if n > 8 else ''}\n"
        for n in range(1, 11)
    ]
    reads = [f"{tag(n)},Wild,Observation,DAM,2022-04-20,01,100,,\n" for n in range(1, 5)]
    files = {
        "history.csv": head + "".join(marks + reads),
        "links.csv": "parent,child\nTRP,DAM\n",
        "runs.csv": RUNS + "r,juvenile,Chinook,2022,TRP,2022-04-01,2022-04-30,2022-12-31,all,\n",
    }
    assert Basin(tmp_path, files).tuples("select estimate from reach_survival") == [(0.5,)]
