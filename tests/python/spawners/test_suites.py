"""Each suite of the spawner surveys, on something that it must refuse."""

import pytest
from basins import Basin
from suites import failing_suites, suite_names

FILES = {
    "census.csv": "species,year,place,passed_upstream\nCoho,2020,Ash,500\n",
    "carcasses.csv": """
        species,place,survey_date,sex,fork_length_mm,adipose_clipped,count
        Coho,Ash,2020-11-01,F,700,no,30
    """,
    "methods.csv": """
        species,year,place,method,season_part,split_date
        Coho,2020,Elm,AUC,early,2002-11-08
        Coho,2020,Elm,AUC,late,2002-11-08
    """,
    "live.csv": """
        study_id,species,year,place,survey_date,live
        e,Coho,2020,Elm,2020-11-01,10
        e,Coho,2020,Elm,2020-11-08,30
    """,
    "periods.csv": """
        study_id,species,year,place,survey_date,caught,marked,released,recaptured_later,missed
        f,Coho,2020,Fir,2020-11-01,5,0,5,0,0
    """,
    "tags.csv": """
        study_id,species,year,place,tagged_date,recovered_date,fish
        g,Coho,2020,Gum,2020-10-01,2020-11-01,20
    """,
}
CHANGES = {
    "Carcass periods are possible once records are summed and strata added": (
        "update int_spawners__periods set marked = caught + 1"
    ),
    "Each section is counted once": "update int_spawners__sections set place = 'Ash'",
    "Two stocks are split within their own season": None,
    "Every fish of a two-sample study is in one of its samples": (
        "update int_spawners__tagged_fish set is_tagged = false, is_recovered = false"
    ),
    "The stocks of a live count add up to it": (
        "update int_spawners__live_studies set fish_days = fish_days + 9"
    ),
    "The parts of every spawner total add up to it in every draw": (
        "update est_spawners__estimates set draws = constant_draws(1) where origin = 'wild'"
    ),
}


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    return Basin(tmp_path_factory.mktemp("suites"), FILES)


def test_no_suite_lacks_an_input_that_fails_it():
    assert set(CHANGES) == suite_names("spawners")


@pytest.mark.parametrize("suite", CHANGES)
def test_the_suite_fails(basin, suite):
    refused_as_built = {name for name, change in CHANGES.items() if not change}
    assert failing_suites(basin, "spawners") == refused_as_built
    assert suite in failing_suites(basin, "spawners", CHANGES[suite])
