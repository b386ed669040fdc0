"""Tonight against the last publish that was trusted. All rows are made up."""

import pytest
from rebuilds import Nights

from fishway.cli import main

OUTSIDE = "species,year,population,metric,estimate,se,source\n"
SETTINGS = "setting,value,applies_to\non_suspect_night,hold,\n"


def outside(elk=200, years=range(2001, 2021)):
    rows = [f"Chinook,{year},Fir,spawners,300,30,A report\n" for year in years]
    return OUTSIDE + "".join(rows) + f"Chinook,2020,Elk,spawners,{elk},20,Another report\n"


@pytest.fixture(scope="module")
def nights(tmp_path_factory):
    pools = "species,pool,population\nChinook,Both,Elk\nChinook,Both,Fir\n"
    nights = Nights(tmp_path_factory.mktemp("nights"), {"a.csv": outside(), "pools.csv": pools})
    assert nights.rows("suspicions") == []
    nights.publish()
    return nights


@pytest.fixture
def tonight(nights):
    def change(**files):
        nights.change(["outside_estimates"], {f"{name}.csv": text for name, text in files.items()})
        return nights.tuples("select suspicion, message from suspicions")

    return change


def standing(nights, mart, where):
    return nights.tuples(f"select status from {mart} where year = 2020 and {where}")[0][0]


@pytest.mark.parametrize("elk", [200, 250])
def test_a_new_year_or_a_small_correction_is_not_suspect(tonight, elk):
    assert tonight(a=outside(elk, range(2001, 2022))) == []


def test_a_renamed_or_split_file_is_not_suspect(tonight):
    first, rest = outside().split("Chinook,2004")
    assert tonight(a=None, b=first, c=f"{OUTSIDE}Chinook,2004{rest}") == []
    tonight(a=outside(), b=None, c=None)


def test_a_file_cut_short_is_suspect_and_so_is_each_study_that_it_lost(tonight):
    found = tonight(a=outside(years=[2020]))
    assert ("file_shrank", "a.csv has 2 rows, and had 21.") in found
    assert "study_lost" in dict(found)


def test_an_extra_zero_is_suspect_until_it_is_mended(nights, tonight):
    assert "was 200 and is 2,000, after a change to a.csv." in str(tonight(a=outside(2000)))
    for _ in range(2):
        assert standing(nights, "population_abundance", "population = 'Elk'") == "weak"
        assert standing(nights, "population_abundance", "population = 'Fir'") == "ok"
        assert standing(nights, "group_abundance", "place = 'Both'") == "weak"
        assert nights.tuples("select distinct caveat from caveats where status = 'weak'") == [
            ("suspect_night",)
        ]
        assert nights.failed_expectations("estimates", "core") == []
        nights.publish()
    assert tonight(a=outside()) == []


def test_a_held_night_waits_until_that_very_change_is_accepted(nights, tonight):
    nights.change(["settings"], {"settings.csv": SETTINGS})
    tonight(a=outside(2000))
    [(night,)] = nights.tuples("select distinct night from suspicions")
    [held] = nights.failed_expectations("estimates", "core")
    assert held.startswith("This night is suspect, and is held.")
    assert f"fishway accept BASIN {night}" in held

    assert main(["accept", str(nights.build.folders.basin), night]) == 0
    nights.change(["settings"], {})
    assert nights.failed_expectations("estimates", "core") == []
    assert standing(nights, "population_abundance", "population = 'Elk'") == "ok"
    nights.publish()
    assert nights.rows("suspicions") == []

    tonight(a=outside(20000))
    assert len(nights.failed_expectations("estimates", "core")) == 1
