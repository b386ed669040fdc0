"""PTAGIS reports and reader downloads, from their rows to nodes."""

from datetime import datetime

import pytest
from basins import Basin
from reference import shared
from tag_basins import HISTORY, final_sites, history, river, tag

from fishway.readers.kinds import all_kinds

STARTED = "DAM 2020-05-01"
NODES = "select node from passage_events order by tag_code, event_number"


def nodes(basin):
    return [node for (node,) in basin.tuples(NODES)]


def test_an_antenna_that_lost_its_zero_still_matches(tmp_path):
    basin = river(tmp_path, f"{STARTED}, LOW/2 2020-05-09, LOW/1.0 2020-05-10")
    assert nodes(basin) == ["DAM", "LOW_U", "LOW_D"]


def test_a_scheduled_report_in_utf16_with_short_headers(tmp_path):
    report = f"Tag,Site,Obs Time,Rear Type Code\n{tag(1)},TOP - Top Creek,5/19/2020 1:02:03 PM,W\n"
    basin = river(tmp_path, STARTED, scheduled=report.encode("utf-16-le"))
    assert basin.tuples("select node, last_detected_at from passage_events order by event_number")[
        1
    ] == (
        "TOP",
        datetime(2020, 5, 19, 13, 2, 3),
    )


def test_an_interrogation_summary_gives_its_first_and_last_reads(tmp_path):
    basin = river(
        tmp_path,
        STARTED,
        configuration="site_code,config_id,antenna_id,antenna_group\n"
        "LOW,100,01,Upstream Array\nLOW,100,02,Downstream Array\n",
        summary="Tag Code,Site Name,First Time Value,Last Time Value,First Antenna Group Name,"
        f"Last Antenna Group Name\n{tag(1)},LOW - Low,5/19/2020,5/20/2020,DOWNSTREAM ARRAY,"
        "UPSTREAM ARRAY\n",
    )
    assert nodes(basin) == ["DAM", "LOW_D", "LOW_U"]


def test_rows_that_are_no_fish_are_set_aside_with_their_reason(tmp_path):
    rows = [
        f"{tag(2)},Unknown,Orphan,ORPHAN,1/1/1900,NA,0,",
        f"{tag(3)},Unknown,Disown,DISOWN,5/19/2020,NA,0,",
        "3E7.0000001D01,Unknown,Observation,LOW,5/19/2020 1:00,01,100,",
        "3E7.0000001D01,Unknown,Observation,LOW,5/19/2020 2:00,01,100,",
    ]
    basin = river(tmp_path, STARTED, overlap=history(STARTED) + "\n".join(rows) + "\n")
    assert basin.tuples("select line, reason from rows_set_aside where file = 'overlap.csv'") == [
        (2, "Repeat of another row."),
        (3, "Orphan tag: it has no mark record."),
        (4, "Disowned tag."),
        (5, "Test tag."),
        (6, "Test tag."),
    ]
    assert basin.tuples("select n_detections from passage_events") == [(1,)]
    assert basin.tuples("select site, antenna_id, n_hours from test_tag_days") == [("LOW", "01", 2)]
    assert basin.errors() == basin.failed_expectations("staging", "core") == []


@pytest.mark.parametrize(("n_bad", "n_errors"), [(1, 0), (2, 1)])
def test_bad_rows_stop_the_build_only_above_the_stated_share(tmp_path, n_bad, n_errors):
    basin = river(tmp_path, *[STARTED] * (20 - n_bad), *["DAM someday"] * n_bad)
    [told] = basin.errors() if n_errors else basin.warnings()
    assert told.startswith(f'history.csv, line {22 - n_bad}: Event Date Time Value "someday"')
    assert len(basin.errors()) == len(basin.failed_expectations("staging", "core")) == n_errors


def test_the_earliest_mark_counts_and_the_rest_are_listed(tmp_path):
    again = HISTORY + f"{tag(1)},Hatchery Reared,Mark Duplicate,DAM,2020-05-03,NA,0,\n"
    basin = river(tmp_path, STARTED, tag_list="tags.csv", tags=f"{tag(1)}\n{tag(1)}\n", again=again)
    assert basin.tuples("select rear_type, started_at from fish_fates") == [
        ("wild", datetime(2020, 5, 1))
    ]
    assert basin.tuples("select file, line from int_tags__findings") == [("again.csv", 2)]
    assert basin.tuples("select reason from rows_set_aside") == [("The tag is listed twice.",)]


def test_a_recapture_duplicate_is_a_recapture(tmp_path):
    again = HISTORY + f"{tag(1)},Unknown,Recapture Duplicate,TOP,2020-06-03,NA,0,\n"
    assert final_sites(river(tmp_path, STARTED, again=again)) == ["TOP"]


def test_a_fish_with_two_tags_counts_once(tmp_path):
    basin = river(
        tmp_path,
        STARTED,
        "SIDE 2018-05-01, DAM 2020-05-01 00:05, TOP 2020-06-01",
        seconds=f"tag_code,second_tag_code\n{tag(1)},{tag(2)}\n",
    )
    assert basin.tuples("select tag_code, final_site from fish_fates") == [(tag(1), "TOP")]


def test_mistyped_tags_are_listed_and_can_be_corrected(tmp_path):
    basin = river(
        tmp_path,
        STARTED,
        STARTED,
        tag_list="tags.csv",
        tags=f"{tag(1)}\n3DD.000000002\n3DD0000000003\n{tag(4)}\n",
        corrections=f"TagID,Corrected PITtag ID\n3DD.000000002,{tag(2)}\n",
    )
    assert basin.tuples("select tag_code from fish_fates order by 1") == [(tag(1),), (tag(2),)]
    [mistyped, unmatched] = basin.rows("input_problems")
    assert (mistyped["line"], unmatched["line"]) == (3, 4)
    assert "3DD0000000003" in mistyped["message"] and "in no tag history" in unmatched["message"]


LOG = f"""
    ALM: 01 00 01/01/2012 00:00:00.000 Controller Date/Time Lost
    TAG: 01 01 01/01/2012 00:04:22.030 {tag(1)}
    MSG: 01 00 05/20/2020 00:10:56.790 New Controller Date/Time
    TAG: 01 02 05/21/2020 10:00:00.500 {tag(1)}
    TAG: 01 05/22/2020 10:00:00.500 {tag(1)}
"""


def test_a_reader_log_needs_a_site_and_loses_the_reads_of_a_reset_clock(tmp_path):
    [error] = river(tmp_path / "unnamed", STARTED, log=LOG).errors("stg_tags__fish_problems")
    assert "does not name its site" in error
    basin = river(tmp_path, STARTED, log=LOG, sites="reader_file,site_code\nlog.csv,LOW\n")
    assert nodes(basin) == ["DAM", "LOW_U", "LOW_D"]
    assert basin.tuples("select line from rows_set_aside") == [(2,)]


def test_a_site_outside_ptagis_joins_the_network(tmp_path):
    basin = river(
        tmp_path,
        STARTED,
        network="parent,child\nDAM,MYCRK\n",
        portal=f"site,tag,detected,reader,antenna\nMYCRK,{tag(1)},2020-05-20 23:56:40,01,03\n",
    )
    assert final_sites(basin) == ["MYCRK"]


def test_an_antenna_changes_node_with_the_configuration(tmp_path):
    basin = river(
        tmp_path,
        f"{STARTED}, LOW 2020-05-09",
        configuration="site_code,config_id,antenna_id,node,start_date,end_date\n"
        "LOW,100,01,LOW_U,2010-01-01,2020-05-15\nLOW,130,01,LOW_D,2020-05-15,NA\n",
        later=HISTORY + f"{tag(1)},Unknown,Observation,LOW,2020-05-16,01,130,\n",
        portal=f"site,tag,detected,reader,antenna\nLOW,{tag(1)},2020-05-20 10:00:00,01,01\n",
    )
    assert basin.tuples("select node, n_detections from passage_events order by event_number")[
        1:
    ] == [
        ("LOW_U", 1),
        ("LOW_D", 2),
    ]


def test_an_antenna_left_out_is_ignored_and_an_unknown_one_is_told(tmp_path):
    basin = river(
        tmp_path,
        f"{STARTED}, LOW/03 2020-05-09",
        f"{STARTED}, LOW/09 2020-05-09",
        more="site_code,config_id,antenna_id,node\nLOW,100,03,NA\nLOW,100,04,LOW_U\n",
    )
    assert nodes(basin) == ["DAM", "DAM", "LOW_D"]
    [(told,)] = basin.tuples("select message from int_tags__findings")
    assert "antenna 09" in told


@pytest.mark.parametrize(
    ("groups", "expected"),
    [
        (["Single Array", "Single Array"], ["LOW", "LOW"]),
        (["UPSTREAM LEFT", "Upstream Right", "Dwnstrm Left"], ["LOW_U", "LOW_U", "LOW_D"]),
        (["Upstream Array", "Middle Array", "Downstream Array"], ["LOW_U", "LOW_U", "LOW_D"]),
        (["Upper", "Middle A", "Middle B", "Lower"], ["LOW_U", "LOW_U", "LOW_D", "LOW_D"]),
        (["Array 1", "Array 2", "Array 3", "Array 4"], ["LOW_U", "LOW_U", "LOW_D", "LOW_D"]),
    ],
)
def test_without_nodes_the_antenna_groups_give_at_most_two(tmp_path, groups, expected):
    rows = "".join(f"LOW,100,{at},{group}\n" for at, group in enumerate(groups, 1))
    basin = Basin(tmp_path, {"c.csv": "site_code,config_id,antenna_id,antenna_group\n" + rows})
    found = basin.tuples("select node from int_shared__antenna_nodes order by antenna_id")
    assert [node for (node,) in found] == expected


@pytest.mark.parametrize("names", [("LOW_D", "LOW_M", "LOW_U"), ("LOWB0", "LOW", "LOWA0")])
def test_three_named_nodes_are_ordered(tmp_path, names):
    rows = "".join(f"LOW,100,{at},{name}\n" for at, name in enumerate(names, 1))
    basin = river(
        tmp_path,
        f"{STARTED}, LOW/01 2020-05-09, LOW/03 2020-05-10, LOW/02 2020-05-11",
        configuration="site_code,config_id,antenna_id,node\n" + rows,
    )
    assert basin.tuples("select direction from passage_events order by event_number") == [
        ("start",),
        ("forward",),
        ("forward",),
        ("backward",),
    ]


def test_files_with_only_a_header_give_empty_tables(tmp_path):
    kinds = [kind for kind in all_kinds().values() if not kind.parser and not kind.reshape]
    files = {f"{kind.name}.csv": ",".join(c.title for c in kind.columns) + "\n" for kind in kinds}
    basin = Basin(tmp_path, files)
    assert basin.errors() == []
    assert basin.tuples("select count(kind), sum(rows_read) from input_files") == [(len(kinds), 0)]
    assert basin.rows("site_escapement") == []


@pytest.mark.parametrize(
    ("sample", "kind", "n_rows", "n_test_tags"),
    [
        ("biologic_tag_observations.csv", "biologic_observations", 6455, 4605),
        ("biomark_device_manager_export.txt", "biomark_export", 73, 0),
        ("biomark_reader.log", "biomark_log", 329, 315),
        ("ptagis_cth_prosser_2022_excel_resaved.csv", "complete_tag_history", 139, 0),
        ("ptagis_interrogation_summary.csv", "interrogation_summary", 500, 0),
        ("ptagis_mark_recapture_lemhi_trap.csv", "handling_history", 1000, 0),
        ("ptagis_tagging_detail.csv", "tagging_detail", 500, 0),
    ],
)
def test_real_exports_read_whole(tmp_path, sample, kind, n_rows, n_test_tags):
    basin = Basin(tmp_path, {sample: shared("samples") / sample})
    assert basin.tuples("select kind from raw_files") == [(kind,)]
    assert basin.tuples(
        "select count(*), count(_fault), count(*) filter (_ignored = 'Test tag.') "
        "from stg_tags__events"
    ) == [(n_rows, 0, n_test_tags)]
