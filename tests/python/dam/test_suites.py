"""An input on which each of the subject's suites fails."""

import pytest
from basins import Basin
from dam_files import TRAP, run, sample, steady
from suites import failing_suites, suite_names

COUNTED = {"runs.csv": run("2021-08-30", "2021-09-12"), "counts.csv": steady("2021-08-30")}
FAILURES = {
    "A dam's weeks add up": ({}, "update int_dam__weeks set day_tags = 5"),
    "The fish of a reconstructed run are of an age that fish reach": (
        {"trap.csv": TRAP + sample(1, "09/02/2021", "13H", bio="F,,1917-LYON")},
        None,
    ),
    "A dam's weeks and origins add up to its run": (
        {},
        "update fit_dam_escapement set mean = 2 * mean where metric = 'dam_escapement'",
    ),
}


def test_no_suite_lacks_a_failing_input():
    assert set(FAILURES) == suite_names("dam")


@pytest.mark.parametrize("name", FAILURES)
def test_a_suite_fails_on_what_cannot_be_true(tmp_path, name):
    files, change = FAILURES[name]
    basin = Basin(tmp_path, COUNTED | files)
    if change:
        assert failing_suites(basin, "dam") == set()
    layers = ["intermediate", "estimates"] if change else ["intermediate"]
    assert failing_suites(basin, "dam", change, layers) == {name}
