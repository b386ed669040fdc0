"""Live counts, from files to fish-days, peak counts and spawn timing."""

import pandas as pd
import pytest
from basins import Basin
from reference import shared

HEADER = "study_id,species,year,place,survey_date,live,reach,dead\n"


def counts(live, study="s", reach="", start="2020-09-01", every=7, dead=""):
    dates = pd.date_range(start, periods=len(live), freq=f"{every}D").date
    return "".join(
        f"{study},Chinook,2020,{study},{date},{fish},{reach},{dead}\n"
        for date, fish in zip(dates, live, strict=True)
    )


def figures(basin, metric):
    rows = basin.frame(f"from est_spawners__estimates where metric = '{metric}'")
    return rows.set_index(["study_id", "method", "subgroup"]).sort_index()


def test_the_published_areas_and_peak_counts_reproduce(tmp_path):
    folder = shared("field_data/auc_fence_counts")
    daily = pd.read_csv(folder / "daily_counts.csv")
    surveys = pd.concat(
        rows.assign(study_id=rows.stream_yr + method, place=rows.stream + method, live=rows[live])
        for method, live, rows in [
            ("GROUND", "ground_live", daily[daily.ko_sim == 1]),
            ("AIR", "air_live", daily),
        ]
    )[["study_id", "species", "year", "place", "survey_date", "live"]]
    basin = Basin(tmp_path, {"live.csv": surveys.dropna().to_csv(index=False)})
    areas, peaks = figures(basin, "fish_days").estimate, figures(basin, "peak_count").estimate
    published = pd.read_csv(folder / "published_indices.csv")
    assert len(published) == 36
    for row in published.itertuples():
        study = row.stream_yr + row.method
        assert areas[study, "trapezoid", "all"] == pytest.approx(row.tauc, rel=1e-9)
        assert peaks[study, "count", "all"] == pytest.approx(row.peak_count, rel=1e-9)


def test_areas_by_hand(tmp_path):
    studies = [
        counts([0, 10, 30, 0], "closed", dead=2),
        counts([20, 30, 10], "open"),
        counts([0, 10, 30, 0], "reaches", "a") + counts([0, 4, 0], "reaches", "b", "2020-09-03"),
        counts([0, 10, "", 0], "skipped"),
        counts([12], "single"),
        counts([0, 10, 0], "repeated") + counts([20], "repeated", start="2020-09-08"),
    ]
    basin = Basin(tmp_path, {"live.csv": HEADER + "".join(studies)})
    areas = figures(basin, "fish_days").xs("all", level="subgroup")
    assert areas[["estimate", "status"]].fillna(-1).apply(tuple, axis=1).to_dict() == {
        ("closed", "trapezoid"): (280, "ok"),
        ("open", "trapezoid"): (315, "weak"),
        ("open", "trapezoid_projected"): (420, "weak"),
        ("reaches", "trapezoid"): (308, "ok"),
        ("repeated", "trapezoid"): (105, "ok"),
        ("single", "trapezoid"): (-1, "not_estimable"),
        ("skipped", "trapezoid"): (105, "weak"),
    }
    assert figures(basin, "peak_count").estimate["closed", "count"].to_dict() == {
        "all": 32,
        "dead": 2,
        "live": 30,
    }
    assert basin.tuples(
        "select fish_days from int_spawners__live_studies where study_id = 'reaches'"
    ) == [(pytest.approx(308),)]
    timing = basin.frame("from spawn_timing where study_id = 'closed'")
    assert timing.cumulative_share.tolist() == [0, 0.25, 1, 1]
    (warning,) = basin.warnings("stg_spawners__problems")
    assert "different live counts, which are averaged: repeated on 2020-09-08" in warning


def test_two_stocks_share_the_count_at_the_nadir(tmp_path):
    methods = "species,year,place,method,subpopulation,season_part,split_date\n" + "".join(
        f"Chinook,2020,{place},AUC,{place} {part},{part},{date}\n"
        for place, date in [("s", ""), ("dated", "2020-09-10"), ("one_peak", "")]
        for part in ("early", "late")
    )
    two_peaks = [0, 50, 10, 80, 40, 0]
    live = counts(two_peaks) + counts(two_peaks, "dated") + counts([0, 5, 0], "one_peak")
    basin = Basin(tmp_path, {"live.csv": HEADER + live, "methods.csv": methods})
    areas = figures(basin, "fish_days").estimate
    assert areas["s", "trapezoid"].to_dict() == {"all": 1260, "early": 7 * 55, "late": 7 * 125}
    assert areas["dated", "trapezoid"].to_dict() == {"all": 1260, "early": 7 * 50, "late": 7 * 130}
    unsplit = basin.frame("from spawner_abundance where place = 'one_peak early'")
    assert "no dip between two stocks" in unsplit.status_note[0]


def test_index_reaches_expand_by_their_share_in_each_supplemental_week(tmp_path):
    live = (
        counts([0, 1000, 4000, 0], reach="index")
        + counts([500], reach="side", start="2020-09-09")
        + counts([600], reach="upper", start="2020-09-15")
        + counts([400], reach="top", start="2020-09-16")
    )
    known = "species,year,place,factor,mean,sd\n" + "".join(
        f"Chinook,{year},{place},residence_time,7,0.01\n"
        for year in range(2016, 2021)
        for place in "stuv"
    )
    basin = Basin(tmp_path, {"live.csv": HEADER + live, "known.csv": known})
    (spawners,) = basin.frame("from spawner_abundance where level = 'subpopulation'").estimate
    assert spawners == pytest.approx(5000 * (1 + 500 / 1000 + 1000 / 4000), rel=0.01)


def test_a_supplemental_count_is_set_beside_one_count_of_each_index_reach(tmp_path):
    live = (
        counts([0, 90, 100, 110, 0], "often", "index", every=3)
        + counts([50], "often", "side", "2020-09-07")
        + counts([0, 60, 0], "skipped", "a")
        + counts([0, 40, 0], "skipped", "b", every=12)
        + counts([50], "skipped", "side", "2020-09-08")
    )
    basin = Basin(tmp_path, {"live.csv": HEADER + live})
    assert basin.tuples("select comparisons from int_spawners__live_studies order by study_id") == [
        ([{"inside": 100, "outside": 50, "days_apart": days}],) for days in (0, 5)
    ]


def test_a_peak_count_adds_the_reaches_of_one_week(tmp_path):
    live = (
        counts([100], "staggered", "a", dead=10)
        + counts([100], "staggered", "b", "2020-09-05", dead=20)
        + counts([0, 10, 0], "late_carcasses", dead=1)
        + counts([""], "late_carcasses", start="2020-09-22", dead=40)
        + counts([""], "no_live", dead=40)
        + counts([0, 10], "recased", "Upper")
        + counts([10, 0], "recased", "UPPER", "2020-09-15")
    )
    basin = Basin(tmp_path, {"live.csv": HEADER + live})
    assert basin.tuples(
        "select study_id, peak_live_and_dead, peak_dead from int_spawners__live_studies order by 1"
    ) == [
        ("late_carcasses", 40, 40),
        ("no_live", None, 40),
        ("recased", 10, None),
        ("staggered", 230, 30),
    ]
