"""Each suite of the weirs, on something that it must refuse."""

import pytest
from suites import failing_suites, suite_names
from weir_seasons import basin_of, season

HALF_A_SEASON = """
Trapped Date,Trap,Count,Species,Disposition,Moved To,Existing Marks,Applied Marks,Recap
2020-08-01,Ash Weir,2,Chinook,Released,Above Weir,,LOP,False
2020-08-02,Ash Weir,9,Chinook,Ponded,Hatchery,LOP,,True
"""
CHANGES = {
    "Weir tallies can be true": "update int_weirs__strata set recaptured = captured + 1",
    "No more marked fish are removed than were marked": None,
    "Each weir record and carcass keeps its fish when it is placed and aged": (
        "update int_shared__carcasses set fish = 2 * fish"
    ),
    "Adult indicators are in range and have one preferred method": (
        "update est_weirs__indicators set is_preferred = true"
    ),
    "No sound figure is under the weir's own count": (
        "update est_weirs__indicators set estimate = estimate / 10"
    ),
}


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    return basin_of(tmp_path_factory.mktemp("suites"), season("Elk Creek"), ash=HALF_A_SEASON)


def test_no_suite_lacks_an_input_that_fails_it():
    assert set(CHANGES) == suite_names("weirs")


@pytest.mark.parametrize("suite", CHANGES)
def test_the_suite_fails(basin, suite):
    refused_as_built = {name for name, change in CHANGES.items() if not change}
    assert failing_suites(basin, "weirs") == refused_as_built
    assert suite in failing_suites(basin, "weirs", CHANGES[suite])
