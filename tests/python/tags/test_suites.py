"""An input on which each of the subject's suites fails."""

import pytest
from dam_files import TRAP, run, sample, steady
from suites import failing_suites, suite_names
from tag_basins import river, tag

SAMPLED = {
    "runs": run("2020-04-27", "2020-05-10", root="DAM"),
    "dams": "dam,dam_name,ladder_sites\nDAM,Lower Granite,DAM\n",
    "counts": steady("2020-04-27"),
    "settings": "setting,value\ntrap_dam,DAM\n",
    "trap": TRAP + sample(1, "05/01/2020", pit=tag(1), bio="F,,1916-RAPH"),
    "populations": "species,site,population,major_group\nChinook,LOW,Low,\n",
}
FAILURES = {
    "Every fish has one fate and its events in order": (
        {},
        "update int_shared__judged_events set event_number = 1",
    ),
    "The histories that are fitted hold every fish of the run once": (
        {},
        "update int_tags__histories set n_fish = n_fish + 1",
    ),
    "A run's total is not a small part of its own tagged fish": (
        {"totals": "run_id,origin,total,total_se\nr,all,1.2,\n"},
        None,
    ),
    "The populations' sampled fish are of an age that fish reach": (SAMPLED, None),
    "A run's fish all stop somewhere": ({}, "update est_tags__estimates set mean = mean / 2"),
}
FISH = ["DAM 2020-05-01, LOW 2020-06-01"] * 20


def test_no_suite_lacks_a_failing_input():
    assert set(FAILURES) == suite_names("tags")


@pytest.mark.parametrize("name", FAILURES)
def test_a_suite_fails_on_what_cannot_be_true(tmp_path, name):
    files, change = FAILURES[name]
    basin = river(tmp_path, *FISH, **files)
    if change:
        assert failing_suites(basin, "tags") == set()
    layers = ["intermediate", "estimates"] if change else ["intermediate"]
    assert failing_suites(basin, "tags", change, layers) == {name}
