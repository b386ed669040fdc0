"""The one mechanism behind every status and note, in SQL and in Python."""

import datetime as dt
import math

import duckdb
import pyarrow as pa
import pytest

from fishway.estimators.caveats import (
    Caveat,
    Part,
    Status,
    caveats_in,
    inherited_caveats,
    matters,
    reversed_caveats,
    status_of,
)
from fishway.estimators.estimate import Estimate
from fishway.fits.studies import CAVEATS
from fishway.pipeline.templates import Templates

THIN = Caveat("few_fish", Status.WEAK, "Few fish.")
SHORT = Caveat("part_missing", Status.MINIMUM, "It lacks Elk.", "low")
REMARK = Caveat("remark", Status.OK, "Counted by hand.")


@pytest.fixture(scope="module")
def session():
    with duckdb.connect() as connection:
        connection.execute(Templates().functions())
        yield connection


def value(session, sql):
    return session.sql(f"select {sql}").fetchall()[0][0]


def inherited_in_sql(session, parts):
    names, sizes, caveats = zip(*parts, strict=True)
    rows = pa.table({"name": names, "size": sizes, "caveats": pa.array(caveats, CAVEATS)})
    session.register("parts", rows)
    return caveats_in(
        value(session, "inherited_caveats(list(part_of(name, size, caveats))) from parts")
    )


@pytest.mark.parametrize(
    ("parts", "status", "seen"),
    [
        ([("a", 91, ()), ("b", 9, (THIN,))], "ok", {"b: Few fish."}),
        ([("a", 88, ()), ("b", 6, (THIN,)), ("c", 6, (THIN,))], "weak", {"b, c: Few fish."}),
        ([("a", 99, (REMARK,)), ("b", 1, (SHORT,))], "minimum", {"b: It lacks Elk."}),
        ([("a", 0, (THIN, REMARK)), ("b", 0, (THIN, REMARK))], "weak", {THIN.seen, REMARK.seen}),
        (
            [("z", 1, ()), *((name, 1, (THIN,)) for name in "abcde")],
            "weak",
            {"a, b, c and 2 more: Few fish."},
        ),
    ],
)
def test_a_whole_inherits_the_doubts_that_matter(session, parts, status, seen):
    in_python = inherited_caveats([Part(*part) for part in parts])
    assert (status_of(in_python), {caveat.seen for caveat in in_python}) == (status, seen)
    assert set(inherited_in_sql(session, parts)) == set(in_python)


@pytest.mark.parametrize(
    ("shift", "estimate", "se", "does"),
    [(9, 100, None, False), (-10, 100, 50, True), (3, 100, 3, True), (3, 100, 0, False)],
)
def test_a_doubt_matters_at_a_tenth_or_a_standard_error(session, shift, estimate, se, does):
    assert matters(shift, estimate, se) is does
    assert (
        session.execute("select matters(?, ?, ?::double)", [shift, estimate, se]).fetchall()[0][0]
        is does
    )


def test_dividing_by_a_minimum_gives_no_minimum(session):
    least = "flagged(exact_figure(4), true, 'minimum', 'It lacks Elk.', 'part_missing')"
    ratio = value(session, f"figure_over(exact_figure(2), {least}, 'None.')")
    assert (ratio["estimate"], ratio["status"]) == (0.5, "weak")
    assert caveats_in(ratio["caveats"]) == reversed_caveats([SHORT])
    assert ratio["caveats"][0]["pushes"] == "high"
    assert value(session, f"figure_times(exact_figure(2), {least})")["status"] == "minimum"


def test_a_note_says_what_was_seen_which_way_and_what_would_mend_it(session):
    caveats = """list_concat(
        caveat('remark', 'ok', 'Counted by hand.'), null,
        caveat('part_missing', 'minimum', 'It lacks Elk.', mend := 'Survey Elk.')
    )"""
    assert value(session, f"note_of({caveats})") == (
        "It lacks Elk. Counted by hand. The figure may be too low. Survey Elk."
    )
    assert value(
        session, "message_of(caveat('odd_day', 'weak', 'June 3 has 180.', 'high')[1])"
    ) == ("June 3 has 180. The figure may be too high. Check that day's record.")
    assert value(session, "[status_of(no_caveats()), note_of(no_caveats())]") == ["ok", None]


@pytest.mark.parametrize(
    ("watched", "is_filled", "se", "statuses"),
    [
        (1, False, 5, []),
        (0.97, False, 20, ["ok"]),
        (0.85, False, 20, ["weak"]),
        (0.25, False, 20, ["minimum"]),
        (0.25, True, 20, ["weak"]),
        (0, False, 0, ["minimum"]),
    ],
)
def test_fish_not_watched_lower_the_status_by_their_share(
    session, watched, is_filled, se, statuses
):
    found = value(
        session, f"effort_caveat('gap_in_season', {watched}, {is_filled}, 'x', 100, {se})"
    )
    assert [caveat["status"] for caveat in found] == statuses


def test_a_status_given_with_no_code_becomes_a_caveat():
    estimate = Estimate("m", 1, status=Status.WEAK, status_note="Thin.")
    assert estimate.caveats == (Caveat("other", Status.WEAK, "Thin."),)
    marked = estimate.marked(Status.MINIMUM, "It lacks Elk.", "part_missing")
    assert (marked.status, marked.status_note) == ("weak", "Thin. It lacks Elk.")
    assert marked.caveats[1] == SHORT


RUN = {day: 200 * math.exp(-(((day - 60) / 15) ** 2) / 2) for day in range(121)}


def of_days(session, macro, counts):
    days = [dt.date(2020, 3, 1) + dt.timedelta(day) for day in counts]
    session.register(
        "days", pa.table({"k": [1] * len(days), "day": days, "n_fish": list(counts.values())})
    )
    return session.sql(Templates().context[macro]("days", "k")).to_arrow_table().to_pylist()


@pytest.mark.parametrize(
    "missed", [range(0), range(50, 64), range(61, 121), range(75, 121), range(40), range(10)]
)
def test_the_share_watched_is_near_the_true_one(session, missed):
    counts = {day: n for day, n in RUN.items() if day not in missed}
    [season] = of_days(session, "season_effort", counts)
    true_share = sum(counts.values()) / sum(RUN.values())
    assert season["share_watched"] == pytest.approx(true_share, abs=0.12 * (1 - true_share) + 0.03)


def test_an_extra_zero_is_an_odd_day_and_a_freshet_is_not(session):
    steady = dict.fromkeys(range(20), 18.0)
    [odd] = of_days(session, "odd_days", steady | {9: 180.0})
    assert (odd["n_fish"], odd["n_expected"]) == (180, 18)
    assert of_days(session, "odd_days", steady | {9: 180.0, 10: 90.0, 11: 40.0}) == []
