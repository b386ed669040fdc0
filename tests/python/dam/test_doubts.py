"""Rates that are borrowed or disputed, counts that cannot be right, and where a dam's rows go."""

import pytest
from basins import Basin
from dam_files import LADDER, LOG, TRAP, WEEKS, daily, days, read, run, sample, steady, tag

DAYS = days("2021-05-03", 21)


def total(basin):
    [row] = basin.rows("select * from dam_escapement where origin = 'all'")
    return row


def three_weeks(scratch, **files):
    files = {"runs": run(end="2021-05-23"), "counts": steady(count=21)} | files
    return Basin(scratch, {f"{name}.csv": text for name, text in files.items() if text})


def test_night_passage_borrowed_for_most_of_the_run_is_weak(tmp_path):
    weeks = WEEKS + "".join(
        f"r,{day},True,{count},{tags},{tags * 3 // 4},0,False,False,0,0,0,0,0\n"
        for day, count, tags in zip(DAYS[::7], (4500, 4500, 1000), (0, 0, 80), strict=True)
    )
    basin = three_weeks(tmp_path, counts="", weeks=weeks)
    assert total(basin)["status"] == "weak"
    assert "of the run passed in weeks with no ladder tags" in total(basin)["status_note"]
    [(share,)] = basin.tuples(
        "select share_watched from est_dam__effort where subgroup = 'ladder tags'"
    )
    assert share == pytest.approx(0.1, abs=0.02)


def test_an_extra_zero_in_a_window_count_is_told(tmp_path):
    counts = daily(dict.fromkeys(DAYS, (100, 1)) | {DAYS[9]: (1000, 1)})
    ladder = LADDER + "".join(read(n, DAYS[n % 21]) for n in range(63))
    basin = three_weeks(tmp_path, counts=counts, ladder=ladder)
    [warning] = basin.warnings("int_dam__findings")
    assert warning.startswith("counts.csv, line 11") and "2021-05-12 is 1,000" in warning
    assert total(basin)["status"] == "weak" and "is 1,000" in total(basin)["status_note"]


@pytest.mark.parametrize(("logged", "status"), [(0.1, "ok"), (0.04, "weak"), (None, "weak")])
def test_tags_that_miss_the_trap_give_way_only_to_the_log_and_window_together(
    tmp_path, logged, status
):
    """Each day 100 fish pass and 10 are trapped, but of 25 tags only one is."""
    ladder = [read(100 * at + n, day) for at, day in enumerate(DAYS) for n in range(25)]
    trap = [
        sample(100 * at + n, day, pit="" if n else tag(100 * at))
        for at, day in enumerate(DAYS)
        for n in range(10)
    ]
    log = logged and LOG + "".join(f"{day},172800,{logged},{logged}\n" for day in DAYS)
    basin = three_weeks(
        tmp_path, ladder=LADDER + "".join(ladder), trap=TRAP + "".join(trap), log=log
    )
    fish = total(basin)
    assert fish["status"] == status and "The trap caught 21 tags" in fish["status_note"]
    assert len(basin.warnings("int_dam__findings")) == 1
    if status == "ok":
        assert fish["estimate"] == pytest.approx(2100, rel=0.03)


def test_every_row_at_a_dam_is_accounted_for_once(tmp_path):
    both = run() + "s,adult,Steelhead,2021,LGR,2021-05-10,2021-05-16,,wild,\n"
    trap = [
        sample(1, "05/04/2021"),
        sample(2, "05/04/2021", diverted="Yes"),
        sample(3, "07/04/2021"),
        sample(4, "05/04/2021", "25W"),
    ]
    other = daily({DAYS[0]: (5, 5)}, "Bonneville")
    basin = three_weeks(tmp_path, runs=both, trap=TRAP + "".join(trap), other=other)
    assert basin.ledger("int_dam__ledger") == {
        ("counts.csv", "used"): 14,
        ("counts.csv", "outside the season"): 7,
        ("other.csv", "dam of no run"): 1,
        ("trap.csv", "used"): 1,
        ("trap.csv", "diverted by tag code"): 1,
        ("trap.csv", "outside the season"): 1,
        ("trap.csv", "another species"): 1,
    }
    shared = "select study_id, n_shared_rows from int_dam__ledger where n_shared_rows > 0"
    assert basin.tuples(shared) == [("s", 7)]


def test_trap_lengths_in_cm_are_told(tmp_path):
    trap = TRAP.replace("\n", ",LGDFLmm\n") + sample(1, "05/14/2021", bio=",,,76")
    [warning] = Basin(tmp_path, {"trap.csv": trap}).warnings("stg_dam__problems")
    assert "The median fork length is 76" in warning


@pytest.mark.parametrize(("n_trapped", "fish", "n_warnings"), [(10, 2100, 1), (0, 1700, 0)])
def test_zeros_are_days_not_counted_if_the_trap_caught_fish_on_them(
    tmp_path, n_trapped, fish, n_warnings
):
    zeros = DAYS[8:12]
    counts = daily(dict.fromkeys(DAYS, (100, 1)) | dict.fromkeys(zeros, (0, 0)))
    trap = [
        sample(100 * at + n, day)
        for at, day in enumerate(DAYS)
        for n in range(n_trapped if day in zeros else 10)
    ]
    basin = three_weeks(tmp_path, counts=counts, trap=TRAP + "".join(trap))
    assert total(basin)["estimate"] == pytest.approx(fish, rel=0.04)
    warnings = basin.warnings("int_dam__findings")
    assert len(warnings) == n_warnings
    assert all("4 window count(s) are 0" in each and "r on 2021-05-11" in each for each in warnings)
