"""Surveys that are mistyped or cut short, and samples that are not fair. A stream is one case."""

import datetime as dt

import pytest
from basins import Basin
from weir_seasons import indicator

BELL = [2, 12, 40, 41, 13, 3, 0]


def passes(place, transect, counts):
    return [
        f"Chinook,,{place},{transect},{dt.date(2020, 8, 20) + dt.timedelta(7 * week)},{count}"
        for week, count in enumerate(counts)
    ]


def steelhead(place, flag):
    return [
        f"{place},Steelhead,2020-03-10,200,Natural,Released,Above Weir,,,LOP,False,,650",
        f"{place},Steelhead,2020-03-05,150,Hatchery,Released,Mouth,Recycled,AD,ROP,False,,650",
        f"{place},Steelhead,2020-05-20,60,Natural,Released,Below Weir,,LOP,,True,,650",
        f"{place},Steelhead,2020-05-20,15,Natural,Released,Below Weir,,,,False,,650",
        f"{place},Steelhead,2020-05-20,12,Hatchery,Released,Below Weir,,AD,,False,{flag},650",
    ]


def marked(place, count, length=750):
    return f"{place},Chinook,2020-07-01,{count},Natural,Released,Above Weir,,,LOP,False,,{length}"


FILES = {
    "fins.csv": [
        "Trap,Species,Trapped Date,Count,Origin,Disposition,Moved To,Purpose,Existing Marks,"
        "Applied Marks,Recap,Conditions,Length",
        *steelhead("Flagged", "Kelt"),
        *steelhead("Unflagged", ""),
        *(marked(place, 300) for place in ("Fallback", "Jacks", "Sides")),
        marked("Jacks", 100, 500),
    ],
    "redds.csv": [
        "species,redd_id,place,transect,survey_date,count",
        *passes("Whole", "a", BELL),
        *passes("Whole", "b", BELL),
        *passes("Flank", "a", BELL),
        *passes("Flank", "b", [2, 120, *BELL[2:]]),
        *passes("Alone", "a", [2, 12, 400, *BELL[3:]]),
        *passes("Closed", "a", BELL),
        *passes("Closed", "b", BELL[:2]),
        *passes("Early", "a", [*BELL[:3], 36]),
        *passes("Fallback", "up", [120]),
        *passes("Fallback", "down", [60]),
        *passes("Sides", "up", BELL[:2]),
        *passes("Sides", "down", BELL),
    ],
    "carcasses.csv": [
        "species,survey_date,percent_spawned,place,transect,sex,fork_length_mm,origin,weir_mark,count",
        *(
            f"Chinook,2020-09-20,100,{row}"
            for row in [
                *("Fallback,up,F,750,wild,yes,80", "Fallback,up,M,750,wild,no,10"),
                *("Fallback,down,F,750,wild,yes,20", "Fallback,down,M,750,wild,no,25"),
                *("Jacks,up,F,750,wild,yes,120", "Jacks,up,M,750,wild,no,12"),
                *("Jacks,up,M,500,wild,yes,10", "Jacks,up,M,500,wild,no,12"),
                *("Sides,up,F,750,wild,yes,20", "Sides,down,F,750,hatchery,no,60"),
            ]
        ),
    ],
    "transects.csv": [
        "place,transect,weir_side",
        *(f"{place},up,above" for place in ("Fallback", "Jacks", "Sides", "Flagged", "Unflagged")),
        *(f"{place},down,below" for place in ("Fallback", "Sides")),
    ],
}


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    files = {name: "\n".join(lines) + "\n" for name, lines in FILES.items()}
    return Basin(tmp_path_factory.mktemp("uneven"), files)


@pytest.mark.parametrize(
    ("place", "metric", "method", "expected"),
    [
        ("Whole", "redds", "redd_count", 2 * sum(BELL)),
        ("Flagged", "upstream_abundance", "chapman", 201 * 88 / 61 - 1),
        ("Unflagged", "upstream_abundance", "chapman", 201 * 88 / 61 - 1),
        ("Fallback", "downstream_abundance", "carcass_expansion", 25 * 301 / 81),
        ("Jacks", "upstream_abundance", "stratified_chapman", 301 * 133 / 121 + 101 * 23 / 11 - 2),
    ],
)
def test_the_preferred_figure_is_right(basin, place, metric, method, expected):
    row = indicator(basin, place, metric)
    assert (row["method"], row["status"]) == (method, "ok")
    assert row["estimate"] == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("place", "metric", "method", "caveat", "seen"),
    [
        ("Flank", "redds", None, "odd_day", "120 redds on 2020-08-27 in b"),
        ("Alone", "redds", None, "odd_day", "400 redds on 2020-09-03 in a"),
        ("Closed", "redds", None, "season_cut_short", "end early in Closed b,"),
        ("Early", "redds", None, "season_cut_short", "end early in Early a"),
        ("Flagged", "hatchery_spawner_fraction", None, "wrong_fish", "44% among the 27 unmarked"),
        ("Fallback", "spawners", "fish_per_redd", "wrong_fish", "20 of 100 marked carcasses"),
        ("Jacks", "upstream_abundance", "chapman", "wrong_fish", "by size there are 540"),
        ("Jacks", "female_spawner_share", "carcasses", "wrong_fish", "10% of jacks"),
        ("Sides", "hatchery_spawner_fraction", "carcasses", "place_not_watched", "surveyed less"),
    ],
)
def test_a_doubt_names_its_cause(basin, place, metric, method, caveat, seen):
    row = indicator(basin, place, metric, method=method)
    assert caveat in {doubt["caveat"] for doubt in row["caveats"] if doubt["status"] != "ok"}
    assert seen in row["status_note"]


def test_mistyped_redd_counts_are_one_warning(basin):
    warnings = basin.warnings("int_weirs__findings")
    assert sum("In 2 season(s), a redd count is far above" in each for each in warnings) == 1
