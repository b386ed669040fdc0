"""Real files against published answers and independent tallies."""

import csv
from collections import Counter

import numpy as np
import pandas as pd
import pytest
from basins import Basin
from reference import shared
from weir_seasons import assert_ledger_adds_up, indicator


def test_stillaguamish_estimates_and_standard_errors(tmp_path):
    case = shared("cases/stillaguamish_chinook")
    expected = pd.read_csv(case / "expected/abundance.csv")
    found = Basin(tmp_path, case / "basin").frame("adult_indicators").query("is_preferred")
    both = expected.merge(found, on=["study_id", "method"], suffixes=("", "_found"))
    assert len(both) == len(found) == 22
    np.testing.assert_allclose(
        both[["estimate_found", "se_found"]], both[["estimate", "se"]], rtol=1e-5
    )


def test_lostine_export_matches_a_tally_of_its_rows(tmp_path):
    export = shared("samples/fins_trapping_lostine_2024.csv")
    tally = Counter()
    with export.open(encoding="utf-8-sig") as file:
        for row in csv.DictReader(file):
            side = "above" if row["Purpose"] == "Natural Spawning" else "removed"
            origin = {"Natural": "wild", "Hatchery": "hatchery"}.get(row["Origin"])
            tally[row["Species"].capitalize(), origin, side, row["Recap"] == "True"] += int(
                row["Count"]
            )
    basin = Basin(tmp_path, {"export.csv": export})
    assert basin.errors("stg_weirs__problems") == []
    # The export was made on 1 July, in the middle of the run.
    (warning,) = basin.warnings("int_weirs__findings")
    assert "end while fish were passing: Lostine River/Chinook/2024" in warning
    catch = basin.tuples(
        "select (species, origin, release_side, is_recapture), sum(fish) from weir_catch group by 1"
    )
    assert dict(catch) == tally
    passed = tally["Chinook", "wild", "above", False] + tally["Chinook", "hatchery", "above", False]
    count = indicator(basin, "Lostine River", "upstream_abundance", year=2024)
    assert (count["estimate"], count["status"]) == (passed, "minimum")


def test_battle_creek_redd_totals(tmp_path):
    folder = shared("field_data/battle_creek_adults")
    published = pd.read_csv(folder / "published_redd_totals.csv", index_col="year")
    basin = Basin(tmp_path, {"redds.csv": folder / "redd_observations.csv"})
    totals = basin.tuples("select year, estimate from adult_indicators where metric = 'redds'")
    assert len(totals) == 24
    assert dict(totals) == published.total_annual_redd_count.to_dict()


def test_lower_columbia_coho_weirs_match_the_formulas(tmp_path):
    weirs = pd.read_csv(shared("field_data/lcr_coho/weir_mark_recapture.csv"))
    weirs = weirs.rename(
        columns={
            "population": "place",
            "marks": "marked",
            "captures": "captured",
            "recaptures": "recaptured",
        }
    ).dropna(subset=["marked", "captured", "recaptured"])
    weirs = weirs.assign(
        study_id=weirs.place + weirs.year.astype(str),
        species="Coho",
        with_replacement=weirs.recaptured > weirs.marked,
    )
    basin = Basin(tmp_path, {"weirs.csv": weirs.to_csv(index=False)})
    refused = basin.tuples("select _fault from stg_weirs__mark_recaptures where _fault is not null")
    assert refused == [("There are recaptures but no marks.",)] * 3
    both = weirs.merge(basin.frame("adult_indicators").query("is_preferred"), on="study_id")
    assert len(both) == len(weirs) - 3
    for row in both.itertuples():
        m, c, r = row.marked, row.captured, row.recaptured
        if r == 0:
            assert row.status == "not_estimable"
        elif row.with_replacement:
            variance = m**2 * (c + 1) * (c - r) / ((r + 1) ** 2 * (r + 2))
            assert (row.estimate, row.closed_form_se**2) == pytest.approx(
                (m * (c + 1) / (r + 1), variance)
            )
        else:
            variance = (m + 1) * (c + 1) * (m - r) * (c - r) / ((r + 1) ** 2 * (r + 2))
            assert (row.estimate, row.closed_form_se**2) == pytest.approx(
                ((m + 1) * (c + 1) / (r + 1) - 1, variance)
            )


def test_johnson_creek_agrees_with_the_tribe_s_chapman_estimates(tmp_path):
    case = shared("cases/johnson_creek_weir")
    theirs = pd.read_csv(case / "expected/chinook_mcr.csv", index_col="Trap_Year").Nhat
    basin = Basin(tmp_path, case / "basin")
    ours = basin.frame(
        "select year, upstream.estimate from int_weirs__strata join int_weirs__studies "
        "using (study_id) where scheme = 'none' and species = 'Chinook'"
    ).set_index("year")
    assert len(theirs) == 19
    np.testing.assert_allclose(ours.estimate[theirs.index], theirs, rtol=0.03)
    assert_ledger_adds_up(basin, "weirs")
