"""Seasons with gaps, odd records, and fish that are not what they seem. Each stream is one case."""

import datetime as dt
import math

import pytest
from basins import Basin
from weir_seasons import assert_ledger_adds_up, indicator

FINS = (
    "Trap,Species,Trapped Date,Count,Origin,Living Status,Disposition,Moved To,Purpose,"
    "Existing Marks,Applied Marks,Recap,Conditions,Length,Samples"
)
CARCASSES = (
    "species,place,survey_date,weir_side,sex,fork_length_mm,count,percent_spawned,weir_mark,age"
)
CDMS = (
    "CarcassSpecies,StreamName,LocationLabel,SurveyDate,SampleNumber,Sex,ForkLength,Count,"
    "AdiposeFinClipped,CWTScanned,TagsVIE,TagsPetersonDisk"
)
UP, DOWN = "Alive,Released,Above Weir,", "Alive,Released,Below Weir,"


def chapman(marked, captured, recaptured):
    return (marked + 1) * (captured + 1) / (recaptured + 1) - 1


def run(place, year, days, odd_day=None):
    """A bell of about 750 fish that peaks on day 40."""
    return [
        f"{place},Chinook,{dt.date(year, 6, 1) + dt.timedelta(day)},"
        f"{fish * (10 if day == odd_day else 1)},Natural,{UP},,LOP,False,,750,"
        for day in days
        if (fish := round(25 * math.exp(-(((day - 40) / 12) ** 2) / 2)))
    ]


def dead(place, year, *groups):
    return [f"Chinook,{place},{year}-09-05,above,{group}" for group in groups]


TRAPPING = [
    f'Tagged,Chinook,2020-07-01,90,Natural,{UP},,"CP, OP 17",False,,750,',
    f"Counted,Chinook,2020-07-01,500,Natural,{UP},,,False,,750,",
    f"Recycled,Steelhead,2020-04-01,80,Natural,{UP},,LOP,False,,650,",
    f"Recycled,Steelhead,2020-04-03,300,Hatchery,{DOWN}Recycled,AD,ROP,False,,650,",
    f"Recycled,Steelhead,2020-05-20,30,Natural,{DOWN},LOP,,True,Kelt,650,",
    f"Recycled,Steelhead,2020-05-20,10,Natural,{DOWN},,,False,Kelt,650,",
    f"Washed,Chinook,2020-07-01,150,Natural,{UP},,LOP,False,,750,",
    "Washed,Chinook,2020-09-10,20,Natural,DOA,Disposed,Below Weir,,LOP,,True,,750,",
    "Washed,Chinook,2020-09-10,9,Natural,DOA,Disposed,Below Weir,,,,False,Spawned out,750,",
    "Washed,Chinook,2020-07-10,4,Natural,Trap Mort,Disposed,Below Weir,,,,False,,750,",
    f"Kelts,Steelhead,2020-03-15,120,Natural,{UP},,LOP,False,,650,",
    f"Kelts,Steelhead,2020-05-15,40,Natural,{DOWN},LOP,,True,,650,",
    f"Kelts,Steelhead,2020-05-16,20,Natural,{DOWN},,,False,,650,",
    f"Kelts,Steelhead,2020-05-16,35,Hatchery,{DOWN},AD,,False,,650,",
    f"Pretagged,Steelhead,2020-04-01,70,Natural,{UP},,PIT,False,,650,",
    f"Pretagged,Steelhead,2020-04-02,30,Natural,{UP},PIT,,False,,650,",
    f"Pretagged,Steelhead,2020-05-15,20,Natural,{DOWN},PIT,,True,Kelt,650,",
    f"Pretagged,Steelhead,2020-05-15,10,Natural,{DOWN},,,False,Kelt,650,",
    f"Metric,Chinook,2020-07-01,3,Natural,{UP},,,False,,75,",
    f'Grouped,Chinook,2020-07-01,12,Natural,{UP},,,False,,750,"SCL a1, SCL a2"',
    f"Grouped,Chinook,2020-07-02,1,Natural,{UP},,,False,,750,SCL both",
    f"Grouped,Coho,2020-10-02,1,Natural,{UP},,,False,,750,SCL both",
    f"Grouped,Chinook,2020-07-03,1,Natural,{UP},,,False,,750,SCL named",
    f"Grouped,Coho,2020-10-03,1,Natural,{UP},,,False,,750,SCL named",
    *run("Stale", 2019, range(80)),
    *run("Stale", 2020, range(38)),
    *run("Stale", 2021, range(80)),
    *run("Gap", 2020, [*range(30), *range(50, 80)]),
    *run("Typo", 2020, range(80), odd_day=38),
    f"Rivals,Chinook,2020-07-01,300,Natural,{UP},,LOP,False,,750,",
]
AGED = "M,500,10,,,3", "M,750,30,,,4", "F,750,20,100,,4", "F,900,40,100,,5"
FOUND = [
    *dead("Counted", 2020, "F,750,40,100,,", "M,750,40,,,"),
    *dead("Washed", 2020, "F,750,39,100,yes,", "M,750,10,,no,"),
    *dead("Rivals", 2020, "F,750,100,100,yes,", "M,750,100,,yes,", "M,750,10,,no,"),
    *dead("Stale", 2020, "F,750,90,100,yes,", "M,750,10,,no,"),
    *(row for year in (2019, 2020) for row in dead("Patchy", year, *AGED)),
    *(row for year in (2018, 2019) for row in dead("Brood", year, *AGED)),
    *dead("Brood", 2020, "M,750,1,,,4", "M,750,49,,,", "F,900,50,100,,"),
]
REDDS = [
    "Counted,up,above,2020-09-05,100",
    "Counted,down,below,2020-09-05,10",
    "Rivals,up,above,2020-09-05,400",
    "Rivals,down,below,2020-09-05,10",
    *(f"Patchy,{reach},,2019-09-05,50" for reach in "abc"),
    "Patchy Fork,d,,2019-09-05,50",
    "Patchy,a,,2020-09-05,50",
    *(f"Brood,a,,{year}-09-05,100" for year in (2018, 2019, 2020)),
    *(f"Early,a,,2019-{day},{n}" for day, n in [("08-15", 5), ("08-29", 30), ("09-12", 50)]),
    "Early,a,,2019-09-26,0",
    "Early,a,,2020-08-15,5",
]
FILES = {
    "fins.csv": [FINS, *TRAPPING],
    "carcasses.csv": [CARCASSES, *FOUND],
    "redds.csv": [
        "species,redd_id,place,transect,weir_side,survey_date,count",
        *(f"Chinook,,{row}" for row in REDDS),
    ],
    "cdms.csv": [
        CDMS,
        *(
            f"S_CHN,Tagged,1,2020-09-05,{number},Female,750,{row}"
            for number, row in enumerate(
                [
                    "6,No,No,LER,ROP 17",
                    "3,No,No,No,Lost",
                    "5,No,No,No,No",
                    "7,No,Unknown,Unknown,Unknown",
                ]
            )
        ),
    ],
    "transects.csv": [
        "place,transect,weir_side,population",
        *(f"{place},1,above," for place in ("Tagged", "Recycled", "Washed")),
        *(f"Patchy,{reach},,Patch" for reach in "abc"),
        "Patchy Fork,d,,Patch",
    ],
    "methods.csv": ["place,upstream_method,downstream_method,prespawn_mortality", "Recycled,,,0"],
    "ages.csv": [
        "sample_id,age,age_source,species",
        *("a1,4,scale,", "a2,5,scale,", "both,4,scale,", "named,3,scale,Coho", "lost,4,scale,"),
    ],
}


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    files = {name: "\n".join(lines) + "\n" for name, lines in FILES.items()}
    return Basin(tmp_path_factory.mktemp("untidy"), files)


def doubts(row):
    return {caveat["caveat"] for caveat in row["caveats"] if caveat["status"] != "ok"}


@pytest.mark.parametrize(
    ("place", "metric", "key", "expected"),
    [
        ("Tagged", "upstream_abundance", {}, chapman(90, 14, 9)),
        ("Recycled", "spawners", {"origin": "wild"}, chapman(80, 40, 30)),
        ("Recycled", "hatchery_spawner_fraction", {}, 0),
        ("Washed", "spawners", {}, chapman(150, 49, 39)),
        ("Washed", "weir_escapement", {}, chapman(150, 49, 39) + 4),
        ("Kelts", "upstream_abundance", {}, chapman(120, 60, 40)),
        ("Pretagged", "upstream_abundance", {}, chapman(100, 30, 20)),
        ("Patchy", "spawners", {"year": 2019}, 150 / 0.6),
        ("Early", "redds", {"year": 2019}, 85),
    ],
)
def test_the_right_fish_are_counted(basin, place, metric, key, expected):
    row = indicator(basin, place, metric, **key)
    assert (row["estimate"], row["status"]) == (pytest.approx(expected), "ok")


@pytest.mark.parametrize(
    ("place", "metric", "key", "caveat", "seen"),
    [
        ("Patchy", "spawners", {}, "place_not_watched", "Patchy b, Patchy c, so about 67%"),
        ("Patch", "redds", {"subgroup": "population"}, "place_not_watched", "Patchy Fork d"),
        ("Early", "redds", {}, "season_cut_short", "surveys end early in Early a"),
        ("Stale", "upstream_abundance", {}, "season_cut_short", "records end on 2020-07-08"),
        ("Stale", "weir_hatchery_fraction", {}, "season_cut_short", "records end on 2020-07-08"),
        ("Gap", "weir_escapement", {}, "gap_in_season", "no records from 2020-07-04"),
        ("Typo", "upstream_abundance", {}, "odd_day", "250 fish on 2020-07-09"),
        ("Rivals", "spawners", {}, "methods_disagree", "low_precision gives 861"),
        ("Counted", "spawners", {"method": "low_precision"}, "below_count", "weir (500)"),
        ("Tagged", "hatchery_spawner_fraction", {"method": "carcasses"}, "unknown_kind", "7 uncl"),
        ("Brood", "brood_year_return", {"year": 2015}, "few_fish", "none was of age 5"),
    ],
)
def test_a_doubt_names_its_cause(basin, place, metric, key, caveat, seen):
    row = indicator(basin, place, metric, **key)
    assert caveat in doubts(row)
    assert seen in row["status_note"]


def test_a_whole_season_of_trapping_raises_no_doubt_of_effort(basin):
    assert doubts(indicator(basin, "Stale", "upstream_abundance", year=2019)) == {
        "detection_assumed"
    }
    watched = dict(basin.tuples("select study_id, share_watched from int_weirs__effort"))
    assert watched["Stale/Chinook/2019"] > 0.98
    assert indicator(basin, "Stale", "upstream_abundance")["status"] == "minimum"


def test_no_figure_under_the_weir_s_count_is_preferred(basin):
    row = indicator(basin, "Counted", "tributary_escapement")
    assert (row["estimate"], row["status"]) == (pytest.approx(550), "minimum")


def test_a_brood_is_not_complete_on_one_aged_fish(basin):
    assert not indicator(basin, "Brood", "brood_year_return", year=2015)["is_complete"]


def test_elastomer_shows_a_hatchery_fish_and_no_scan_shows_nothing(basin):
    origins = (
        "select origin, sum(fish) from int_shared__carcasses where place = 'Tagged' group by 1"
    )
    assert dict(basin.tuples(origins)) == {"hatchery": 6, "wild": 8, None: 7}


def test_an_age_goes_to_one_fish_of_one_species(basin):
    assert basin.tuples(
        "select species, age, sum(fish) from int_shared__weir_fish where place = 'Grouped' "
        "group by all order by all"
    ) == [
        ("Chinook", 4, 1),
        ("Chinook", 5, 1),
        ("Chinook", None, 12),
        ("Coho", 3, 1),
        ("Coho", None, 1),
    ]


def test_every_row_is_accounted_for_and_each_cause_is_one_warning(basin):
    assert_ledger_adds_up(basin, "weirs")
    unused = {key: n for key, n in basin.ledger("int_weirs__ledger").items() if key[1] != "used"}
    assert unused == {
        ("fins.csv", "washed up dead"): 2,
        ("ages.csv", "no such fish"): 1,
        ("ages.csv", "several fish have the id"): 1,
    }
    warnings = basin.warnings("stg_weirs__problems") + basin.warnings("int_weirs__findings")
    causes = ["75.0 is not", "taken for kelts", "lack surveys", "have a gap", "far above"]
    causes += ["belong to no weir record", "have their ids"]
    assert [sum(cause in warning for warning in warnings) for cause in causes] == [1] * len(causes)
    assert len(warnings) == len(causes)
    for layer in ("intermediate", "estimates"):
        assert basin.failed_expectations(layer, "weirs") == []
