"""Surveys with gaps, odd records and the wrong carcasses. Each place is one case."""

import datetime as dt

import numpy as np
import pytest
from basins import Basin
from weir_seasons import assert_ledger_adds_up

RUN = [0, 30, 150, 500, 800, 500, 150, 30, 0]


def live(place, weeks=range(9), year=2020, reach="main", run=RUN):
    return [
        f"{place}{year},Coho,{year},{place},{reach},"
        f"{dt.date(year, 10, 1) + dt.timedelta(7 * week)},{run[week]}"
        for week in weeks
    ]


AREAS = ["Whole", "Flood", "Reach", "Blank", "Typo", "Flank", "Twice"]
PEAKS = ["Peak", "Missed", "Rising", "Off"]
FILES = {
    "live.csv": [
        "study_id,species,year,place,reach,survey_date,live",
        *live("Whole"),
        *live("Flood", [0, 1, 2, 8]),
        *live("Reach", year=2019),
        *live("Reach", year=2019, reach="upper"),
        *live("Reach"),
        *live("Typo", run=[*RUN[:4], 8000, *RUN[5:]]),
        *live("Flank"),
        *live("Flank", reach="upper", run=[*RUN[:2], 1500, *RUN[3:]]),
        *live("Blank"),
        *live("Blank", reach="upper", run=[""] * 9),
        *live("Twice"),
        *live("Twice", [3, 4], reach="upper"),
        *live("Peak", [4]),
        *live("Missed", [0, 1, 2, 6, 7, 8]),
        *live("Rising", [0, 1, 2]),
        *live("Off", year=2019),
        *live("Off", [1]),
    ],
    "factors.csv": [
        "species,year,place,factor,mean,sd",
        *(
            f"Coho,{year},{place},{factor}"
            for year in range(2008, 2016)
            for places, factor in [
                (AREAS, "residence_time,7,0.1"),
                (PEAKS, "peak_count_expansion,2.7,0.1"),
                (["Redds", "Patchy"], "females_per_redd,1,0.02"),
            ]
            for place in places
        ),
    ],
    "methods.csv": [
        "species,year,place,method",
        *(f"Coho,2020,{place},PCE" for place in PEAKS),
        *(f"Coho,2020,{place},redds" for place in ("Redds", "Patchy")),
    ],
    "redds.csv": [
        "species,place,transect,survey_date,redd_id,count",
        *(
            f"Coho,Redds,index,2020-10-{day:02},,{n}"
            for day, n in [(1, 30), (8, 90), (15, 60), (22, 20)]
        ),
        *(f"Coho,Redds,side,2020-10-{day:02},,{n}" for day, n in [(8, 45), (15, 30)]),
        "Coho,Patchy,a,2020-10-08,,200",
    ],
    "transects.csv": [
        "place,transect,weir_side,index_reach",
        *("Redds,index,,yes", "Redds,side,,no", "Patchy,a,,", "Patchy,b,,"),
    ],
    "census.csv": [
        "species,year,place,passed_upstream",
        *("Coho,2020,Weir,800", "Coho,2020,Short,50", "Coho,2020,Leaky,300"),
    ],
    "tags.csv": [
        "study_id,species,year,place,tagged_date,recovered_date,fish,fork_length_mm",
        *(
            f"{place},Coho,2020,{place},{row},{length}"
            for place, length in [("Sized", 400), ("Sized", 700), ("Leaky", 700), ("Metric", 70)]
            for row in ("2020-10-01,2020-11-01,100", "2020-10-01,,200", ",2020-11-01,100")
        ),
    ],
    "settings.csv": [
        "setting,value,applies_to",
        *(f"min_spawner_length_mm,500,{study}" for study in ("Sized", "Metric")),
    ],
    "carcasses.csv": [
        "species,survey_date,place,weir_side,sex,fork_length_mm,adipose_clipped,count",
        *(
            f"Coho,2020-11-01,{row}"
            for row in [
                *(f"{place},,{sex},700,no,100" for place in ("Redds", "Patchy") for sex in "FM"),
                *("Weir,above,F,700,no,160", "Weir,above,F,700,yes,40", "Weir,below,F,700,yes,300"),
                *("Sized,,M,400,yes,200", "Sized,,F,700,no,200", "Short,,F,700,no,90"),
            ]
        ),
    ],
}


def basin_of(scratch, files):
    return Basin(scratch, {name: "\n".join(lines) + "\n" for name, lines in files.items()})


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    return basin_of(tmp_path_factory.mktemp("untidy"), FILES)


def spawners(basin, place, origin="all"):
    (row,) = basin.rows(
        "select * exclude (draws) from est_spawners__totals where (level, metric, year, subgroup) "
        f"= ('subpopulation', 'spawners', 2020, 'all') "
        f"and place = '{place}' and origin = '{origin}'"
    )
    return row


@pytest.mark.parametrize(
    ("place", "origin", "expected"),
    [
        ("Whole", "all", sum(RUN)),
        ("Twice", "all", 2 * sum(RUN)),
        ("Peak", "all", 800 * 2.7),
        ("Redds", "all", 200 * (1 + 75 / 150) / 0.5),
        ("Weir", "wild", 800 * 0.8),
        ("Sized", "wild", 600),
    ],
)
def test_the_right_fish_are_counted(basin, place, origin, expected):
    row = spawners(basin, place, origin)
    assert (row["estimate"], row["status"]) == (pytest.approx(expected, rel=0.03), "ok")


@pytest.mark.parametrize(
    ("place", "caveat", "seen"),
    [
        ("Flood", "gap_in_season", "42 days apart"),
        ("Reach", "place_not_watched", "no count of upper"),
        ("Blank", "place_not_watched", "no count of upper, which may hold 50%"),
        ("Typo", "odd_day", "8000 on 2020-10-29"),
        ("Flank", "odd_day", "1500 on 2020-10-15"),
        ("Missed", "gap_in_season", "28 days apart"),
        ("Rising", "season_cut_short", "is the first or the last"),
        ("Off", "season_cut_short", "days from the peak of other years"),
        ("Patchy", "place_not_watched", "no redd survey of Patchy b"),
        ("Short", "below_count", "found dead (90)"),
        ("Leaky", "methods_disagree", "where lincoln_petersen gives"),
        ("Metric", "odd_measurement", "lengths are not in mm"),
    ],
)
def test_a_doubt_names_its_cause(basin, place, caveat, seen):
    row = spawners(basin, place)
    assert caveat in {one["caveat"] for one in row["caveats"] if one["status"] != "ok"}
    assert seen in row["status_note"]


def test_every_row_is_accounted_for_and_every_caveat_has_a_code(basin):
    assert_ledger_adds_up(basin, "spawners")
    assert set(
        basin.tuples(
            "select file, outcome, n_rows + n_shared_rows from int_spawners__ledger "
            "where outcome != 'used'"
        )
    ) == {
        ("tags.csv", "under the length limit", 3),
        ("carcasses.csv", "under the length limit", 1),
        ("carcasses.csv", "below the weir", 1),
    }
    codes = basin.tuples("select distinct unnest(caveats).caveat from est_spawners__estimates")
    assert set(codes) <= set(basin.tuples("select caveat from caveat_definitions")) - {("other",)}
    assert spawners(basin, "Sized")["jacks"] == "excluded"


def test_a_weak_calibration_weakens_the_counts_that_it_expands(tmp_path):
    years = range(2017, 2020)
    files = {
        "live.csv": [
            FILES["live.csv"][0],
            *(row for y in (*years, 2020) for row in live("A", year=y)),
        ],
        "census.csv": [
            "species,year,place,passed_upstream,females_examined,prespawn_deaths",
            *(f"Coho,{year},A,2200,{4 if year == 2018 else 200},0" for year in years),
        ],
    }
    row = spawners(basin_of(tmp_path, files), "A")
    assert row["status"] == "weak"
    assert "The calibration at A in 2018: Only 4 carcasses" in row["status_note"]


def test_reaches_walked_on_different_days_are_one_survey(tmp_path):
    rng = np.random.default_rng(2)
    sightings = [
        (f"T{carcass}", carcass % 3, week)
        for carcass, died in enumerate(rng.binomial(5, 0.5, 600))
        for week in range(died, died + rng.geometric(0.4))
        if week < 8 and rng.random() < 0.5
    ]
    studies = {"together": (0, 0, 0), "apart": (0, 1, 2), "spread": (0, 2, 4)}
    rows = [
        f"{study},Coho,2020,{study},"
        f"{dt.date(2020, 10, 5) + dt.timedelta(7 * week + days[reach])},{tag},yes"
        for study, days in studies.items()
        for tag, reach, week in sightings
    ]
    rows += [f"daily,Coho,2020,daily,2020-10-{week + 1:02},{tag},yes" for tag, _, week in sightings]
    header = "study_id,species,year,place,survey_date,carcass_tag,released"
    periods = dict(
        basin_of(tmp_path, {"tags.csv": [header, *rows]}).tuples(
            "select study_id, list([caught, marked, recaptured_later, missed] order by period) "
            "from int_spawners__periods group by 1"
        )
    )
    assert len(periods["together"]) == 8
    assert periods == dict.fromkeys([*studies, "daily"], periods["together"])
