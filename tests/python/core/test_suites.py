"""Each of the core's suites fails on a small input. All rows are made up."""

import pytest
from basins import Basin
from suites import failing_suites, suite_names

OUTSIDE = "species,year,population,estimate,se,source\nChinook,2020,Elk,200,20,A report\n"
FILES = {
    "Every file is recognised and readable": ("raw", {"a.csv": "apples,pears\n1,2\n"}),
    "Every file is listed once": ("raw", {"\u00e9.csv": OUTSIDE, "e\u0301.csv": OUTSIDE}),
    "The basin's structure is sound and its bad rows are few": (
        "staging",
        {"a.csv": OUTSIDE.replace("2020", "2204")},
    ),
}
SPOILT = {
    "Rows read equal rows kept plus rows set aside": "update stg_core__row_counts set rows_read=9",
    "Every estimate is whole and has its standing": (
        "update est_populations__outside set lower = 300"
    ),
    "The ledger accounts for every kept row": "delete from est_core__ledger",
    "A suspect night is not published while it is held": (
        "insert into est_core__suspicions by name "
        "select true as holds, false as is_accepted, 'Cut.' as message, 'night' as night"
    ),
    "Every row set aside is listed": "update input_files set rows_set_aside = 1",
    "The history holds every publish whole": "delete from estimate_history",
}


def test_every_suite_is_tried():
    assert {*FILES, *SPOILT} == suite_names("core")


@pytest.mark.parametrize("suite", FILES)
def test_a_suite_on_the_input_fails_on_files(tmp_path, suite):
    layer, files = FILES[suite]
    assert failing_suites(Basin(tmp_path, files), "core", layers=[layer]) == {suite}


def test_a_suite_on_the_build_fails_on_a_spoilt_table(tmp_path):
    basin = Basin(tmp_path, {"a.csv": OUTSIDE})
    assert failing_suites(basin, "core") == set()
    for suite, change in SPOILT.items():
        assert suite in failing_suites(basin, "core", change)
