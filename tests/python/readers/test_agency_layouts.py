"""Files as agencies and their programs lay them out, and files that are no data."""

import gzip
import io
import json
import zipfile

import openpyxl
import pytest
from basins import Basin
from raw_files import RawFiles, read_one
from reference import shared
from tag_basins import final_sites, river, tag

HARVEST = b"species,year,place,harvest\nChinook,2020,Elk,3\n"


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def workbook(*rows):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(buffer)
    return buffer.getvalue()


def test_archives_are_read_as_the_files_in_them(tmp_path):
    members = {"../../h.csv": HARVEST, "__MACOSX/._h.csv": b"\0", "map.png": b"\x89PNG\r\n"}
    raw = RawFiles(tmp_path, {"a.csv.gz": gzip.compress(HARVEST), "b.zip": zipped(members)})
    assert [(file["file"], file["kind"], file["rows_read"]) for file in raw.files] == [
        ("a.csv.gz", "harvest", 1),
        ("b.zip#../../h.csv", "harvest", 1),
        ("b.zip#map.png", None, 0),
    ]
    assert not list(tmp_path.parent.glob("h.csv")) + list(tmp_path.rglob("h.csv"))


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (gzip.compress(HARVEST * 50)[:-12], "damaged or half copied"),
        (zipped({"h.csv": HARVEST * 50})[:-30], "damaged"),
        (zipped({"inner.zip": zipped({"h.csv": HARVEST})}), "inside an archive"),
    ],
    ids=["gzip", "zip", "nested"],
)
def test_a_broken_archive_is_refused(tmp_path, content, said):
    assert said in read_one(tmp_path, content).file["error"]


def test_files_that_cannot_be_data_are_passed_over_with_a_remark(tmp_path):
    files = {
        "protocol.pdf": b"%PDF-1.7\n",
        "notes.docx": zipped({"[Content_Types].xml": "", "word/document.xml": ""}),
        "weir.jpg": b"\xff\xd8\xff\xe0",
        "README.txt": "Ask before you change these.",
    }
    found = RawFiles(tmp_path, files).files
    assert [(file["error"], len(file["remarks"])) for file in found] == [(None, 1)] * 4


def test_a_sheet_of_bare_codes_is_a_tag_list(tmp_path):
    assert read_one(tmp_path, workbook([tag(1)], [tag(2)])).values("tag_code") == [
        (tag(1),),
        (tag(2),),
    ]


def test_a_reader_log_may_give_each_reads_signal(tmp_path):
    log = read_one(tmp_path, f"TAG: B1 07/02/2022 04:00:01.120 {tag(1)} 87 mV\n")
    assert log.values("tag_code") == [(tag(1),)]


def test_a_percentage_may_have_its_sign(tmp_path):
    header = "dam,date,flow_kcfs,spill_kcfs,dissolved_gas_pct\n"
    assert read_one(tmp_path, header + "LGR,2020-05-01,80,20,104.5%\n").values(
        "dissolved_gas_pct"
    ) == [(104.5,)]


def test_an_export_with_no_rows_is_warned_of(tmp_path):
    [warning] = read_one(tmp_path, HARVEST.splitlines()[0] + b"\n").file["warnings"]
    assert "no rows" in warning


def test_a_p4_grid_and_a_p5_session_count_their_tallies(tmp_path):
    event = {
        "pitTag": "..........",
        "eventType": "Tally",
        "eventDate": "2025-04-02T23:30:00-07:00",
        "eventSite": "OAKTRP",
        "speciesRunRearType": "11W",
        "pdV2": 40,
    }
    labels = [{"label": "Fish count", "pdvColumn": "PDV2"}]
    session = {"mrrProject": "XYZ", "detailProjectDefinedFields": labels, "mrrEvents": [event]}
    files = {
        "session.json": json.dumps(session),
        "grid.csv": """
            PIT Tag,Event Type,Event Date (PST),Event Site,Tally Count,SRR Code
            ..........,Tally,4/14/2025 9:10,OAKTRP,17,11W
        """,
    }
    found = Basin(tmp_path, files).tuples(
        "select event_date::varchar, n_fish from stg_juveniles__p4_events order by 1"
    )
    assert found == [("2025-04-02", 40), ("2025-04-14", 17)]


def test_darts_tag_file_gives_each_fish_one_mark_and_its_detections(tmp_path):
    text = "## Query\n\n#RelGrpStartDate,TagID,SpRRT,RelVTime,RelSite,ObsDateLast,ObsSite\n"
    for number, seen in [(1, "2016-05-01 01:00:00,GRJ"), (1, "2016-05-09 02:00:00,MCJ"), (2, ",")]:
        text += f"2016-03-01,{tag(number)} ,32W,2016-03-20 10:00:00,OAKTRP,{seen}\n"
    assert read_one(tmp_path, text).values("tag_code, event_site") == [
        *((tag(1), site) for site in ("OAKTRP", "GRJ", "MCJ")),
        (tag(2), "OAKTRP"),
    ]


def test_older_pitcleanr_headers_are_read(tmp_path):
    basin = river(
        tmp_path,
        "DAM 2020-05-01, TOP 2020-06-20",
        network="ParentNode,ChildNode\nDAM,TOP\n",
        configuration="SiteID,ConfigID,AntennaID,Node\nTOP,100,01,TOP\n",
    )
    assert final_sites(basin) == ["TOP"]


def test_a_reviewed_pitcleanr_workbook_decides_where_a_fish_ended(tmp_path):
    fish = "DAM 2020-05-01, LOW 2020-06-01, SIDE 2020-07-20"
    review = workbook(
        ["tag_code", "node", "min_det", "node_order", "auto_keep_obs", "user_keep_obs"],
        [tag(1), "DAM", "2020-05-01", 1, True, True],
        [tag(1), "LOW_D", "2020-06-01", 2, False, True],
        [tag(1), "SIDE", "2020-07-20", 2, True, False],
        [tag(2), "LOW_D", "2020-06-01", 2, False, None],
    )
    assert final_sites(river(tmp_path, fish, fish, review=review)) == ["LOW", "SIDE"]


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("dart_adult_daily_LWG_2026_excerpt.csv", "dart_daily_counts"),
        ("dart_tribpit_potlatch.csv", "complete_tag_history"),
        ("ptagis_complete_tag_history_no_antenna.csv", "complete_tag_history"),
        ("ptagis_scheduled_interrogation_detail.csv", "interrogation_detail"),
        ("ptagis_scheduled_interrogation_summary.csv", "interrogation_summary"),
        ("ptagis_sites_interrogation.csv", "site_operations"),
    ],
)
def test_real_files_are_read_with_no_bad_row(tmp_path, name, kind):
    raw = RawFiles(tmp_path, {name: shared(f"more_samples/{name}")})
    assert raw.file["kind"] == kind
    assert set(raw.values("_fault")) == {(None,)}
