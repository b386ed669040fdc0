import datetime as dt
import json
import os

import pytest
from basins import Basin, write_files
from dam_files import steady
from services import Reply, service
from tag_basins import history

from fishway.fetch.command import fetch

REPORT = "ptagis_report,a@b.example,Night one,,,,"
SAVED = "downloads/ptagis_reports/a_b_example_Night_one.csv"
ONE, TWO = (history(*["DAM 2020-05-01, TOP 2020-06-01"] * n).encode() for n in (1, 2))


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    with service() as running:
        yield running


def listing(folder, server, *rows):
    address = f"http://127.0.0.1:{server.server_port}"
    settings = {f"{name}_address": f"{address}/{name}" for name in ("ptagis", "dart", "dart_sites")}
    settings |= {"fetch_pause_seconds": 0, "fetch_timeout_seconds": 1, "fetch_max_megabytes": 0.1}
    return write_files(
        folder,
        {
            "settings.csv": "setting,value\n" + "".join(f"{k},{v}\n" for k, v in settings.items()),
            "downloads.csv": "\n".join(["source,user,report,project,dam,species,year", *rows, ""]),
        },
    )


def state(folder):
    return {p: (p.read_bytes(), p.stat().st_mtime_ns) for p in folder.rglob("*") if p.is_file()}


def as_json(value):
    return [Reply(json.dumps(value).encode())]


def session(n_fish):
    event = {"eventType": "Tally", "eventDate": "2024-04-02", "eventSite": "OAKTRP", "pdv1": n_fish}
    return as_json({"mrrProject": "XYZ", "mrrEvents": [event | {"speciesRunRearType": "11W"}]})


@pytest.mark.parametrize(
    ("reply", "said"),
    [
        (Reply(b"<html><body>Try later</body></html>"), "HTML web page"),
        (Reply(TWO[: len(ONE)], length=len(TWO)), "cut short"),
        (Reply(TWO[:-40]), "cannot be"),
        (Reply(), "is empty"),
        (Reply(history().encode()), "has no rows"),
        (Reply(is_slow=True), "silent for 1 s"),
        (Reply(status=429), "fewer requests"),
        (Reply(steady().encode()), "another kind of file"),
        (Reply(TWO * 500), "fetch_max_megabytes"),
        (Reply(status=302, headers=[("Location", "/ptagis/Night one")]), "without end"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_reply_keeps_the_last_good_file(tmp_path, server, capsys, reply, said):
    write_files(listing(tmp_path, server, REPORT), {SAVED: ONE})
    before, server.replies["Night one"] = state(tmp_path), [reply]
    assert not fetch(tmp_path)
    message = capsys.readouterr().err
    assert (said in message, "last good file is kept" in message) == (True, True), message
    assert state(tmp_path) == before


def test_a_passing_failure_is_tried_again(tmp_path, server):
    busy = Reply(status=429, headers=[("Retry-After", 0)])
    server.replies["Night one"] = [busy, Reply(b"<html></html>"), Reply(TWO)]
    assert fetch(listing(tmp_path, server, REPORT))
    assert (tmp_path / SAVED).read_bytes() == TWO


def test_a_redirect_to_another_service_is_not_followed(tmp_path, server, capsys):
    with service() as other:
        elsewhere = [("Location", f"http://127.0.0.1:{other.server_port}/")]
        server.replies["Night one"] = [Reply(status=302, headers=elsewhere)]
        assert not fetch(listing(tmp_path, server, REPORT))
        assert other.asked == []
    assert "another address" in capsys.readouterr().err


def test_a_new_footer_alone_leaves_the_basin_as_it_was(tmp_path, server):
    counts = [steady() + f"Notes:\nGenerated {hour}:00\n" for hour in (9, 10)]
    server.replies["adult_daily"] = [Reply(text.encode()) for text in counts]
    assert fetch(listing(tmp_path, server, "dart_counts,,,,LWG,,2021"))
    before = state(tmp_path)
    assert fetch(tmp_path)
    assert (len(server.asked), state(tmp_path)) == (2, before)


def test_a_source_that_has_gone_quiet_is_warned_of(tmp_path, server, capsys):
    write_files(listing(tmp_path, server, REPORT), {SAVED: ONE})
    then = (dt.datetime.now() - dt.timedelta(days=9)).timestamp()
    os.utime(tmp_path / SAVED, (then, then))
    server.replies["Night one"] = [Reply(ONE)]
    assert fetch(tmp_path)
    assert "has not changed for 9 days" in capsys.readouterr().err


def test_trap_files_are_paged_and_a_corrected_one_replaces_its_original(tmp_path, server, capsys):
    def page(*names, load=1):
        return as_json({"model": [{"name": name, "loadNumber": load} for name in names]})

    def counts():
        basin = Basin(tmp_path, tmp_path / "basin")
        return basin.tuples("select n_fish from stg_juveniles__p4_events order by 1")

    server.replies = {
        "pageNumber=1": page("XYZ-2024-001.json", "../../../out.json"),
        "pageNumber=2": page("XYZ-2024-002.json"),
        "pageNumber": page(),
        "001.json": session(5),
        "002.json": session(70),
    }
    assert fetch(listing(tmp_path / "basin", server, "ptagis_trap_files,,,XYZ,,,2024"))
    assert (counts(), "out.json" in capsys.readouterr().err) == ([(5,), (70,)], True)
    assert not list(tmp_path.rglob("out.json"))

    server.asked.clear()
    server.replies |= {"pageNumber=2": page("XYZ-2024-002.json", load=2), "002.json": session(7)}
    assert fetch(tmp_path / "basin")
    assert counts() == [(5,), (7,)]
    assert not any("001.json" in asked for asked in server.asked)


def test_sites_and_their_antennas_become_tables(tmp_path, server):
    site = {"siteCode": "LOW", "active": True, "firstYear": "2010", "rkm": "520.001"}
    antenna = {"siteCode": "LOW", "configurationSequence": "100", "antennaID": "A1"}
    server.replies = {
        "interrogation/configuration": as_json([antenna | {"startDate": "2010-05-01T00:00:00"}]),
        "interrogation": as_json([site]),
        "mrr": as_json([{"siteCode": "OAKC", "rkmMask": "520.044", "latitude": None}]),
    }
    rows = ("ptagis_sites,,,,,,", "ptagis_configurations,,,,,,")
    assert fetch(listing(tmp_path / "basin", server, *rows))
    basin = Basin(tmp_path, tmp_path / "basin")
    found = basin.tuples("select site_code, rkm from stg_tags__antennas order by 1")
    assert found == [("LOW", "520.001"), ("OAKC", "520.044")]


def test_one_bad_line_does_not_stop_the_others(tmp_path, server, capsys):
    server.replies["Night one"] = [Reply(ONE)]
    assert not fetch(listing(tmp_path, server, "dart_counts,,,,LWG,,soon", REPORT))
    assert "line 2: The year" in capsys.readouterr().err
    assert (tmp_path / SAVED).read_bytes() == ONE


def test_an_address_with_a_key_is_refused_and_not_shown(tmp_path, server, capsys):
    settings = listing(tmp_path, server, REPORT) / "settings.csv"
    settings.write_text(settings.read_text().replace("/ptagis", "/ptagis?apiKey=hush"))
    assert not fetch(tmp_path)
    assert ("hush" in "".join(capsys.readouterr()), server.asked) == (False, [])


@pytest.mark.parametrize(
    ("reply", "said"),
    [
        (steady("2019-05-04"), "is for 2019"),
        (steady().replace("Lower Granite", "Bonneville"), "another dam"),
    ],
    ids=["year", "dam"],
)
def test_counts_of_another_year_or_dam_replace_nothing(tmp_path, server, capsys, reply, said):
    server.replies["adult_daily"] = [Reply(steady().encode()), Reply(reply.encode())]
    assert fetch(listing(tmp_path, server, "dart_counts,,,,LWG,,2021"))
    before = state(tmp_path)
    assert not fetch(tmp_path)
    assert (said in capsys.readouterr().err, state(tmp_path)) == (True, before)
