from datetime import date, timedelta

import pytest
from basins import Basin

PROBLEMS = "stg_juveniles__problems"
STRATA = "study_id,species,year,place,stratum_start,unmarked_catch,marked,recaptured"
DAYS = "species,place,trap_date,unmarked_catch,marked,recaptured"


def weekly(study_id, *counts, first=date(2022, 4, 4)):
    return [
        f"{study_id},Coho,2022,Creek,{first + timedelta(weeks=week)},{row}"
        for week, row in enumerate(counts)
    ]


def daily(place, first, *counts, species="Chinook"):
    return [
        f"{species},{place},{date.fromisoformat(first) + timedelta(day)},{row}"
        for day, row in enumerate(counts)
        if row is not None
    ]


def table(header, *blocks):
    return "\n".join([header, *(row for block in blocks for row in block)]) + "\n"


@pytest.fixture(scope="module")
def traps(tmp_path_factory):
    files = {
        "strata.csv": table(
            STRATA,
            weekly("plain", "100,99,9", "300,79,19"),
            weekly("merged", "10,20,3", "20,19,4", "50,49,9", "40,30,7", "5,9,2", "5,0,0"),
            weekly("thin", "30,19,3"),
            weekly("failed", "10,99,49", "10,999,9"),
            weekly("none", "30,19,0"),
            weekly("shut", "70,49,9", ",,", "210,49,9"),
            weekly("never", ",49,9"),
            weekly("uneven", "1,9,7", "1,9,7", "1,9,7"),
            weekly("uneven", "1,9,7", first=date(2022, 5, 16)),
        ),
        "days.csv": table(
            DAYS,
            daily("Stages", "2021-08-30", "10,19,9", "10,0,0", "30,39,9", "10,0,0"),
            daily("Stages", "2022-04-01", "5,15,7", "15,0,0"),
            daily("Flood", "2022-04-01", "10,49,9", "20,50,0", ",,", None, "50,0,0"),
            daily("Zeros", "2022-04-01", "10,49,9", "20,0,0", "0,0,0", "0,0,0", "50,0,0"),
            daily("Weeks", "2022-04-01", *["10,10,1"] * 7, *["20,10,2"] * 7),
            daily("Elk Creek", "2022-04-01", "10,19,9", None, "10,0,0"),
            daily("ELK-CREEK", "2022-04-02", "40,0,0"),
            daily("Mykiss", "2021-10-01", "10,19,9", species="Steelhead"),
            daily("Mykiss", "2022-05-01", "30,19,9", species="Steelhead"),
        ),
        "hours.csv": table(
            f"{DAYS},hours_fished,life_stage",
            daily("Half", "2022-04-01", "10,49,9,24,", "6,0,0,12,", "10,0,0,23,"),
            daily("Weekend", "2022-04-01", "10,49,9,24,", None, None, "30,0,0,72,"),
            daily("Fry", "2021-06-30", "40,0,0,24,YOY", "10,19,9,24,"),
        ),
        "by_catch.csv": table(DAYS, daily("Lagged", "2021-08-31", "10,19,0", "5,0,9")),
        "settings.csv": "setting,value,applies_to\ntrap_recaptures_dated_by,catch,Lagged\n",
    }
    basin = Basin(tmp_path_factory.mktemp("traps"), files)
    assert basin.errors(PROBLEMS) == []
    return basin


def emigrants(basin, study_id, life_stage="all"):
    [row] = basin.rows(
        f"select * from emigrant_abundance where study_id = '{study_id}' "
        f"and life_stage = '{life_stage}'"
    )
    return row


def test_strata_add_their_bailey_estimates(traps):
    row = emigrants(traps, "plain")
    assert row["estimate"] == 100 * 100 / 10 + 300 * 80 / 20
    assert (row["status"], row["method"]) == ("ok", "stratified_bailey")
    assert row["lower"] < 2200 < row["upper"]


def test_weeks_merge_to_seven_recaptures_and_a_thin_end_joins_the_last(traps):
    assert traps.tuples(
        "select unmarked_catch, marked, recaptured, emigrants from trap_strata "
        "where study_id = 'merged' order by stratum"
    ) == [(30, 39, 7, 150), (50, 49, 9, 250), (50, 39, 9, 200)]


def test_days_are_grouped_in_sevens(traps):
    assert traps.tuples(
        "select first_day, unmarked_catch, marked, recaptured from trap_strata "
        "where place = 'Weeks' order by stratum"
    ) == [(date(2022, 4, 1), 70, 70, 7), (date(2022, 4, 8), 140, 70, 14)]


@pytest.mark.parametrize(
    ("study_id", "estimate", "status", "note"),
    [
        ("thin", 150, "weak", "only 3 recaptures"),
        ("failed", 1020, "weak", "stratum of 2022-04-11"),
        ("none", None, "not_estimable", "No recaptures"),
        ("never", None, "not_estimable", "did not fish"),
        ("uneven", 5, "weak", "may hide days not fished"),
    ],
)
def test_thin_strata_say_what_they_lack(traps, study_id, estimate, status, note):
    row = emigrants(traps, study_id)
    assert (row["estimate"], row["status"]) == (estimate, status)
    assert note in row["status_note"]


def test_chinook_add_up_by_brood_year_across_life_stages(traps):
    assert traps.tuples(
        "select year, life_stage, estimate from emigrant_abundance "
        "where place = 'Stages' order by first_day, last_day"
    ) == [
        (2020, "parr", 40),
        (2020, "all", 240),
        (2020, "presmolt", 160),
        (2020, "smolt", 40),
    ]
    assert traps.tuples(
        "select estimate from fit_emigrants "
        "where place = 'Stages' and metric = 'emigrant_share' order by subgroup"
    ) == [(40 / 240,), (160 / 240,), (40 / 240,)]


def test_steelhead_add_up_by_migration_year(traps):
    assert emigrants(traps, "Mykiss/Steelhead/2022", "fall")["estimate"] == 20
    assert emigrants(traps, "Mykiss/Steelhead/2022")["estimate"] == 80


def test_a_brood_with_life_stages_never_fished_is_weak(traps):
    assert "leaves out" not in emigrants(traps, "Zeros/Chinook/2020", "smolt")["status_note"]
    assert "leaves out parr, presmolt" in emigrants(traps, "Zeros/Chinook/2020")["status_note"]


def test_days_not_fished_are_filled_in_and_days_of_no_fish_are_not(traps):
    flood = emigrants(traps, "Flood/Chinook/2020", "smolt")
    # 30 and 40 lie between 20 and 50. The 50 marks released into the flood do not count.
    assert flood["estimate"] == pytest.approx((80 + 30 + 40) * 5)
    assert (flood["days_not_fished"], flood["emigrants_while_fishing"]) == (2, 400)
    assert flood["status"] == "weak"
    assert emigrants(traps, "Zeros/Chinook/2020", "smolt")["estimate"] == 400
    assert traps.tuples(
        "select unmarked_catch from trap_days where place = 'Flood' order by trap_date"
    ) == [(10,), (20,), (None,), (None,), (50,)]


def test_two_spellings_of_a_place_are_one_trap(traps):
    row = emigrants(traps, "Elk Creek/Chinook/2020", "smolt")
    assert (row["estimate"], row["days_not_fished"]) == (120, 0)


def test_a_stratum_not_fished_is_filled_in(traps):
    row = emigrants(traps, "shut")
    assert (row["estimate"], row["days_not_fished"]) == (pytest.approx((70 + 140 + 210) * 5), 7)


def test_hours_expand_a_short_day_and_spread_a_long_one(traps):
    half = emigrants(traps, "Half/Chinook/2020", "smolt")
    assert (half["estimate"], half["days_not_fished"]) == ((10 + 12 + 10) * 5, 0.5)
    weekend = emigrants(traps, "Weekend/Chinook/2020", "smolt")
    assert (weekend["estimate"], weekend["days_not_fished"]) == (200, 0)


def test_young_of_the_year_without_trials_are_counted_with_parr(traps):
    assert emigrants(traps, "Fry/Chinook/2020", "parr")["estimate"] == (40 + 10) * 2


def test_recaptures_dated_by_catch_go_back_to_their_release(traps):
    assert emigrants(traps, "Lagged/Chinook/2020", "parr")["estimate"] == 20
    assert (
        "leaves out presmolt (5 caught)" in emigrants(traps, "Lagged/Chinook/2020")["status_note"]
    )


def test_timing_weights_each_day_by_its_efficiency(traps):
    # 20, 20, 120 and 40 in autumn, then 10 and 30: half of the 240 have passed by the third day.
    assert traps.tuples(
        "select date_1_percent, date_10_percent, date_50_percent, date_90_percent "
        "from emigration_timing where place = 'Stages' and life_stage = 'all'"
    ) == [(date(2021, 8, 30), date(2021, 8, 31), date(2021, 9, 1), date(2022, 4, 2))]


def test_every_emigrant_has_a_day(traps):
    assert traps.failed_expectations("marts", "juveniles") == []


def test_a_basin_sets_its_own_life_stages(tmp_path):
    stages = """
        species,life_stage,start_month,start_day,end_month,end_day,year_basis,years_after
        Chinook,juvenile,11,1,12,31,brood,0
        Chinook,juvenile,1,1,10,31,brood,1
    """
    days = table(DAYS, daily("Creek", "2021-12-31", "10,19,9", "30,0,0"))
    basin = Basin(tmp_path, {"stages.csv": stages, "days.csv": days})
    assert emigrants(basin, "Creek/Chinook/2021", "juvenile")["estimate"] == 80


def test_impossible_rows_and_contradictions_are_named(tmp_path):
    files = {
        "strata.csv": table(
            STRATA, weekly("a", "5,3,4"), weekly("b", "5,9,4"), weekly("b", "6,9,4")
        ),
        "days.csv": table(
            f"{DAYS},life_stage",
            daily("Creek", "2022-04-01", "-1,0,0,", "1,0,0,parr", "1,0,0,"),
            daily("Creek", "2022-04-03", "2,0,0,"),
        ),
        "stages.csv": """
            species,life_stage,start_month,start_day,end_month,end_day,year_basis,years_after
            Sockeye,smolt,1,1,6,30,brood,2
        """,
    }
    basin = Basin(tmp_path, files)
    faults = basin.tuples(
        "select _fault from stg_juveniles__trap_strata "
        "union all select _fault from stg_juveniles__daily_catch"
    )
    said = " ".join([*basin.errors(PROBLEMS), *(fault for (fault,) in faults if fault)])
    for expected in [
        "more recaptures (4) than marks (3)",
        "cannot be negative",
        'no life stage "parr" on this date',
        "In study b, this stratum overlaps",
        "different rows for 2022-04-03",
        "1 July has 0",
    ]:
        assert expected in said


def test_what_merged_weeks_lose_by_hand(tmp_path):
    fixed_marks = [row.replace("Creek", "Fork") for row in weekly("fixed", "10,25,1", "40,25,9")]
    strata = table(STRATA, weekly("share", "10,10,1", "40,40,9"), fixed_marks)
    adjusted = Basin(tmp_path, {"strata.csv": strata}).tuples(
        "select estimate from fit_emigrants where method = 'stratified_bailey_adjusted' "
        "order by study_id"
    )
    one_week = (10 * 9 + 40 * 39) / (50 * 49)
    by_chance = 10 * 9 * one_week
    cv_squared = (9 * 8 - by_chance) / (by_chance * (1 - one_week) + 2 / 0.3**2)
    factors = [1, 1 + (1 - one_week) * cv_squared]
    assert [row[0] for row in adjusted] == pytest.approx([50 * 51 / 11 * f for f in factors])
