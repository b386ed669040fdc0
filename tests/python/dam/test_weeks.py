"""From daily records to the weeks that the dam model takes, and the standing of what it gives."""

import numpy as np
import pytest
from basins import Basin
from dam_files import LADDER, LOG, TRAP, WEEKS, daily, days, read, run, sample, steady, tag


def weeks_of(tmp_path, columns, **files):
    basin = Basin(
        tmp_path, {f"{name}.csv": text for name, text in ({"runs": run()} | files).items()}
    )
    return basin.tuples(f"select {columns} from int_dam__weeks order by week_start")


def escapement_of(tmp_path, **files):
    basin = Basin(tmp_path, {f"{name}.csv": text for name, text in files.items()})
    assert basin.errors("stg_dam__problems") == []
    return {row["origin"]: row for row in basin.rows("dam_escapement")}


def test_a_steelhead_year_spans_1_july_in_weeks_from_monday(tmp_path):
    weeks = weeks_of(
        tmp_path,
        "week_start::varchar, week_end::varchar, window_count",
        runs=run("2018-07-01", "2019-06-30", "Steelhead"),
        counts=steady("2018-06-20", 400, fish=1),
    )
    assert weeks[:2] == [("2018-07-01", "2018-07-08", 8), ("2018-07-09", "2018-07-15", 7)]
    assert weeks[-1] == ("2019-06-24", "2019-06-30", 7)
    assert sum(count for *_, count in weeks) == 365


def test_ascents_are_counted_once_and_fish_tagged_at_the_dam_are_left_out(tmp_path):
    reads = [
        read(1, "2021.05.03", coil=12),
        read(1, "2021.05.03", coil=14),
        read(2, "2021.05.03", "N"),
        read(2, "2021.05.11", ascent=2),
        read(3, "2021.05.04", stage="A", released="LGRLDR"),
        read(4, "2021.05.04", stage="J", released="LGR"),
        read(5, "2021.05.04", stage="A", released="BONAFF"),
        read(6, "2021.05.04", species=3),
    ]
    weeks = weeks_of(
        tmp_path,
        "ladder_tags, day_tags, reascent_tags",
        counts=steady(),
        ladder=LADDER + "".join(reads),
        overlap=LADDER + reads[2],
    )
    assert weeks == [(4, 3, 0), (1, 1, 1)]


def test_a_second_climb_after_new_year_is_a_reascent(tmp_path):
    weeks = weeks_of(
        tmp_path,
        "ladder_tags, reascent_tags",
        runs=run("2020-12-28", "2021-01-10", "Steelhead"),
        counts=steady("2020-12-28"),
        ladder=LADDER + read(1, "2020.12.30", species=3) + read(1, "2021.01.05", species=3),
    )
    assert weeks == [(1, 0), (1, 1)]


def test_the_trap_rate_comes_from_tags_then_from_a_log_that_fits_the_catch(tmp_path):
    mondays = days("2021-05-03", 35)[::7]
    ladder = [read(number, "2021.05.04") for number in range(30)] + [read(40, "2021.05.11")]
    trap = [sample(number, "05/05/2021", pit=tag(number)) for number in range(3)]
    trap.append(sample(3, "05/05/2021", pit=tag(3), diverted="Yes"))
    trap += [sample(100 + number, mondays[1]) for number in range(70)]
    trap += [sample(200 + number, mondays[2]) for number in range(5)]
    rates = np.repeat([0.1, 0.1, 0.1, 0], 7)
    log = "".join(
        f"{day},172800,0.1,{rate}\n"
        for day, rate in zip(days("2021-05-03", 28), rates, strict=True)
    )
    weeks = weeks_of(
        tmp_path,
        "is_trap_open, trap_catch, rate_source, round(rate_trapped), round(rate_missed)",
        runs=run(end="2021-06-06"),
        counts=steady(count=35),
        ladder=LADDER + "".join(ladder),
        trap=TRAP + "".join(trap),
        log=LOG + log,
    )
    assert weeks == [
        (True, 3, "tags", 4, 27),
        (True, 70, "log", 25, 225),
        (True, 5, None, 0, 0),
        (False, 0, None, 0, 0),
        (None, 0, None, 0, 0),
    ]


def test_closed_missing_and_zero_stay_distinct(tmp_path):
    calendar = days("2021-05-03", 70)
    counted = dict.fromkeys(calendar[:7], (0, 1)) | dict.fromkeys(
        calendar[14:18] + calendar[63:], (5, 1)
    )
    weeks = weeks_of(
        tmp_path,
        "window_count, round(window_coverage * 7), is_ladder_open",
        runs=run(end="2021-07-11"),
        counts=daily(counted),
        ladder=LADDER + read(1, "2021.05.25"),
    )
    assert weeks == [
        (0, 7, True),
        (None, 0, True),
        (20, 4, True),
        (None, 0, True),
        *[(None, 0, False)] * 5,
        (35, 7, True),
    ]


def test_a_week_left_out_of_a_weekly_file_is_interpolated(tmp_path):
    mondays = days("2021-05-03", 35)[::7]
    lines = [f"r,{day},True,1000,50,50,0,True,True,50,50,0,5,50\n" for day in mondays]
    del lines[2]
    total = escapement_of(tmp_path, runs=run(end="2021-06-06"), weeks=WEEKS + "".join(lines))
    assert total["all"]["estimate"] == pytest.approx(5000, rel=0.05)
    assert "of the run passed in weeks with no count" in total["all"]["status_note"]
    assert total["hatchery_no_clip"]["status"] == "weak"


def test_a_season_in_progress_with_no_trap_or_tags_gives_the_count_to_date(tmp_path):
    total = escapement_of(tmp_path, runs=run(end="2021-08-17"), counts=steady(count=24))
    assert total["all"]["estimate"] == pytest.approx(2400, rel=0.02)
    assert total["all"]["status"] == "weak"
    assert "The run to date: counts end on 2021-05-26" in total["all"]["status_note"]
    assert "no tags in the ladder" in total["all"]["status_note"]
    assert total["wild"]["status"] == "not_estimable"


def test_a_stated_window_error_sets_the_width_of_the_interval(tmp_path):
    files = {"runs": run(end="2021-08-17"), "counts": steady(count=24)}
    assumed = escapement_of(tmp_path / "assumed", **files)["all"]
    stated = escapement_of(tmp_path, **files, settings="setting,value\nwindow_cv,0.3\n")["all"]
    assert stated["method"] == "dam_state_space_stated_window"
    assert stated["se"] > 2 * assumed["se"]
    assert "its weekly error is assumed" in assumed["status_note"]
    assert "its weekly error is assumed" not in stated["status_note"]


def test_a_negative_week_is_floored_and_the_note_says_so(tmp_path):
    counts = daily(
        dict.fromkeys(days("2021-05-03", 7), (-1, 1))
        | dict.fromkeys(days("2021-05-10", 7), (100, 1))
    )
    total = escapement_of(tmp_path, runs=run(), counts=counts)["all"]
    assert total["estimate"] == pytest.approx(700, rel=0.03)
    assert "1 negative weekly window count(s) are taken as 0" in total["status_note"]


def test_a_trap_catch_alone_gives_no_figure(tmp_path):
    total = escapement_of(tmp_path, runs=run(), trap=TRAP + sample(1, "05/04/2021"))
    assert {row["status"] for row in total.values()} == {"not_estimable"}


def test_the_valid_tags_are_the_random_sample(tmp_path):
    trap = [
        sample(1, "05/04/2021", pit=tag(1)),
        sample(2, "05/09/2021", pit=tag(1)),
        sample(3, "05/04/2021", "15H", "AI", tag(3)),
        sample(4, "05/04/2021", pit=tag(4), valid=0),
        sample(5, "05/04/2021", pit=tag(5), diverted="Yes"),
        sample(6, "06/04/2021", pit=tag(6)),
        sample(7, "05/04/2021", "32W", pit=tag(7)),
        sample(8, "05/04/2021", "15H", "AD", tag(8)),
        sample(9, "05/04/2021", "15H", "AD"),
        sample(10, "05/04/2021", "15H", "AD"),
    ]
    basin = Basin(tmp_path, {"runs.csv": run(), "trap.csv": TRAP + "".join(trap)})
    assert basin.tuples("select tag_code, origin, sample_id from valid_tags") == [
        (tag(1), "wild", "1"),
        (tag(3), "hatchery_no_clip", "3"),
    ]


def test_the_gate_fails_on_weeks_that_do_not_add_up(tmp_path):
    basin = Basin(tmp_path, {"runs.csv": run(), "counts.csv": steady()})
    assert basin.failed_expectations("intermediate", "dam") == []
    basin.build.session.execute("update int_dam__weeks set day_tags = 5, window_coverage = 0")
    assert len(basin.failed_expectations("intermediate", "dam")) == 2
