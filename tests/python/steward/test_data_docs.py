"""Data Docs, from a hand-made warehouse."""

import html
import re
import socket

import duckdb
import pytest

from fishway.cli import main
from fishway.data_docs import write_data_docs
from fishway.pipeline.folders import Folders
from fishway.pipeline.gates import Suite, _judge

RANGE = {"expect_column_values_to_be_between": {"column": "fish", "max_value": 50}}
COUNT = {"expect_table_row_count_to_equal": {"value": 2}}
PAIR = {"expect_column_pair_values_to_be_equal": {"column_A": "fish", "column_B": "fish"}}
SOUND = Suite("Counts are small", "select unnest([3, 41]) as fish", [RANGE, COUNT, PAIR])
BROKEN = Suite("Counts are sane", "select 977 as fish, 'Line 7 has too many.' as message", [RANGE])


def keep(path, table, layer, *suites, columns="*"):
    path.parent.mkdir(parents=True, exist_ok=True)
    with duckdb.connect(path) as session:
        session.register("verdicts", _judge(session, [(layer, suite) for suite in suites], False))
        session.execute(
            f"""
            create schema if not exists gates;
            create schema if not exists marts;
            create or replace table {table} as select {columns} from verdicts;
            create or replace table marts.publishes as
            select 4 as publish_id, timestamp '2025-03-02 01:00' as published_at
            """
        )


def publish(folders, *suites, **options):
    keep(folders.warehouse, "marts.gate_results", "marts", *suites, **options)


def text_of(page):
    body = page.read_text("utf-8").partition("<body>")[2]
    return " ".join(html.unescape(re.sub("<[^>]*>", " ", body)).split())


def pages_of(index):
    """The text of each page that the index leads to, by its link's."""
    links = re.findall(r'<a href="([0-9a-f]+\.html)">(.*?)</a>', index.read_text("utf-8"), re.S)
    return {html.unescape(name): text_of(index.parent / page) for page, name in links}


@pytest.fixture
def folders(tmp_path):
    return Folders(None, tmp_path / "out")


def test_a_page_has_what_was_expected_and_observed(folders, capsys):
    publish(folders, SOUND)
    assert main(["data-docs", str(folders.out)]) == 0
    index = folders.out / "data_docs/index.html"
    assert str(index) in capsys.readouterr().out
    assert "Publish 4, 2025-03-02 01:00 UTC" in text_of(index)
    page = pages_of(index)[SOUND.name]
    for words in ("Succeeded", "less than or equal to 50", "3 to 41", "exactly 2 rows"):
        assert words in page


def test_a_warehouse_of_the_release_is_served(folders):
    publish(folders, SOUND, columns="* exclude (expected, observed, n_unexpected)")
    page = pages_of(write_data_docs(folders))[SOUND.name]
    assert "Expect column values to be between" in page
    assert "any numerical value" not in page


@pytest.mark.parametrize("is_published", [True, False])
def test_a_failed_gate_is_a_run_of_its_own(folders, is_published):
    if is_published:
        publish(folders, SOUND)
    keep(folders.work_database, "gates.judge_staging", "staging", BROKEN)
    keep(folders.work_database, "gates.judge_marts", "marts", Suite("Old", "select 1", [COUNT]))
    index = write_data_docs(folders)
    pages = pages_of(index)
    assert list(pages) == [BROKEN.name, SOUND.name][: 1 + is_published]
    assert re.search("Failed build.*Failed 1 of 1 staging", text_of(index))
    for words in ("977 to 977", "1 unexpected values found", "Line 7 has too many."):
        assert words in pages[BROKEN.name]


def test_a_mended_build_leaves_no_page_of_the_failure(folders):
    publish(folders, SOUND)
    keep(folders.work_database, "gates.judge_staging", "staging", BROKEN)
    write_data_docs(folders)
    keep(folders.work_database, "gates.judge_staging", "staging", SOUND)
    index = write_data_docs(folders)
    assert "Failed" not in text_of(index)
    assert len(list(index.parent.glob("*.html"))) == 2


def test_a_damaged_work_database_is_left_out(folders, capsys):
    publish(folders, SOUND)
    folders.work.mkdir()
    folders.work_database.write_text("not a database")
    assert list(pages_of(write_data_docs(folders))) == [SOUND.name]
    assert "cannot be read" in capsys.readouterr().err


def test_a_folder_with_no_build_is_refused(tmp_path, capsys):
    assert main(["data-docs", str(tmp_path)]) == 1
    assert "holds no warehouse" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_users_text_stays_text(folders):
    name = '../<marquee>"Río" & $column {{ 1 }}</marquee>'
    column, value, allowed, message = (f"<marquee>{w} &amp;" for w in ("c", "v", "a", "m"))
    suite = Suite(
        name,
        f"""select '{value}' as "{column}", '{message}' as message""",
        [{"expect_column_values_to_be_in_set": {"column": column, "value_set": [allowed]}}],
    )
    keep(folders.work_database, "gates.judge_raw", "<marquee>", suite)
    index = write_data_docs(folders)
    page = pages_of(index)[name]
    assert [text for text in (name, column, value, allowed, message) if text not in page] == []
    assert [p for p in index.parent.glob("*.html") if "<marquee" in p.read_text("utf-8")] == []


def test_it_keeps_to_its_folder_and_off_the_network(folders, tmp_path, monkeypatch):
    publish(folders, SOUND)
    calls = []
    monkeypatch.setattr(socket.socket, "connect", lambda *arguments: calls.append(arguments))
    monkeypatch.setattr(socket, "getaddrinfo", lambda *arguments: calls.append(arguments) or [])
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    site = write_data_docs(folders).parent
    assert calls == []
    outside = {path for path in tmp_path.rglob("*") if not path.is_relative_to(site)}
    assert outside == {folders.out, folders.warehouse}
    for page in site.glob("*.html"):
        assert re.findall(r"https?://\S+|<script", page.read_text("utf-8")) == []


def test_no_file_of_the_users_is_lost(folders):
    publish(folders, SOUND)
    site = write_data_docs(folders).parent
    mine = {path: f"My {path.name}" for path in [*site.glob("*.html"), site / "notes.html"]}
    for path, text in mine.items():
        path.write_text(text)
    publish(folders, BROKEN)
    assert list(pages_of(write_data_docs(folders))) == [BROKEN.name]
    assert set(mine.values()) <= {path.read_text("utf-8") for path in site.rglob("*.html")}
