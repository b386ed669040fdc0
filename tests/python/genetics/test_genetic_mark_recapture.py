"""From sample details and parentage to spawners."""

import numpy as np
import pandas as pd
import pytest
from basins import Basin
from reference import shared

from fishway.simulate.basin import SimulatedBasin
from fishway.simulate.genetics import fish, spawning
from fishway.simulate.genetics.files import two_column

DETAILS = """
    sample_id,collection,role,place,brood_year,week,length,origin
    c1,adults,carcass,X,2020,40,800,H
    c2,adults,carcass,X,2020,40,700,H
    c3,adults,carcass,x,2020,41,750,W
    b1,hatchery,broodstock,X,2020,,,
    b2,hatchery,broodstock,X,2020,,,
    old,earlier,carcass,X,2019,,,
    j1,smolts,juvenile,X,2020,10,40,
    j2,smolts,juvenile,X,2020,10,42,
    j3,smolts,juvenile,X,2020,10,44,
    large,smolts,juvenile,X,2020,10,54,
    j4,smolts,juvenile,X,2020,11,60,
    unclipped,smolts,juvenile,X,2020,11,61,
    clipped,smolts,juvenile,X,2020,11,62,H
    stunted,smolts,juvenile,X,2020,11,60,
"""
BEST_CONFIG = """
    OffspringID  FatherID  MotherID  ClusterIndex
             j1        c1        c2             1
             j2        c1        #1             1
             j3        *1        #1             1
             j4        *2        #2             2
          large        c3        #3             3
      unclipped        b1        b2             4
        clipped        *3        #4             5
        stunted       old        #5             6
"""
SEASON = """
    select method, marked, captured, recaptured, estimate, se ** 2, meets_cv_standard, status
    from genetic_mark_recapture where year = 2020 order by method
"""


def test_a_brood_assigned_by_colony_is_counted_and_estimated_as_by_hand(tmp_path):
    basin = Basin(tmp_path, {"details.csv": DETAILS, "run.BestConfig": BEST_CONFIG})
    assert basin.errors("stg_genetics__problems") == []
    weeks = basin.tuples("select * exclude (study_id) from genetic_recapture_weeks order by week")
    assert weeks == [(10, 4, 0, 1, 0, 3, 6, 3), (11, 4, 0, 1, 2, 1, 2, 0)]
    # The carcasses have 2, 1 and 0 young, whose variance is 1.
    cv2 = 3 * (1 - 3 / 8) / 3**2
    by_carcass = 8 / (1 + cv2)
    expected = [
        ("genetic_binomial", 3, 8, 3, 3 * 9 / 4, 9 * 9 * 5 / 80, False, "weak"),
        ("genetic_binomial_by_carcass", 3, 8, 3, by_carcass, by_carcass**2 * cv2, False, "weak"),
        ("genetic_hypergeometric", 3, 6, 2, 4 * 7 / 3 - 1, 4 * 7 * 4 / 36, False, "weak"),
    ]
    assert basin.tuples(SEASON) == [pytest.approx(row) for row in expected]
    assert basin.tuples(
        "select estimate from est_genetics__estimates where metric = 'spawners' and year = 2020 "
        "and method = 'genetic_binomial' order by origin"
    ) == [pytest.approx((fish,)) for fish in (6.75, 4.5, 2.25)]


def test_parent_pairs_give_each_parent_its_summed_chance_and_no_count_of_unsampled_parents(
    tmp_path,
):
    pairs = """
        OffspringID,InferredDad,InferredMum,Probability
        j1,c3,c2,0.1
        j1,c1,c2,0.9
        j2,c1,#,0.4
        j2,c1,#,0.4
        j3,*,#,1
        j4,c3,c2,0.45
        j4,c3,#,0.35
    """
    basin = Basin(tmp_path, {"details.csv": DETAILS, "run.ParentPair": pairs})
    assert basin.tuples(
        "select juvenile_id, parent_id, confidence from parentage "
        "where parent_kind = 'carcass' order by juvenile_id, side"
    ) == [("j1", "c1", 0.9), ("j1", "c2", 1), ("j4", "c3", 0.8)]
    assert [row[-1] for row in basin.tuples(SEASON)] == ["weak", "weak", "not_estimable"]
    assert any("parentage files omit" in text for text in basin.warnings("est_genetics__findings"))


def test_the_stillaguamish_origin_split_and_calibration_reproduce(tmp_path):
    """The counts are those that give the report's 2018 figures: 54 marks, 45 of them hatchery."""
    folder = shared("published/stillaguamish")
    parents = [f"c{n}" for n in range(18)] + [f"*{n}" for n in range(315)] + ["*0"]
    pairs = np.reshape(parents, (2, -1))
    # COLONY numbers unsampled fathers and mothers apart, so the repeated parent keeps its side.
    pairs[1, -1] = pairs[1, 0]
    juveniles = [f"j{n}" for n in range(pairs.shape[1])]
    details = pd.DataFrame(
        [(f"c{n}", "carcass", "H" if n < 45 else "W") for n in range(54)]
        + [(name, "juvenile", None) for name in juveniles],
        columns=["sample_id", "role", "origin"],
    ).assign(collection="2018", place="Stillaguamish", brood_year=2018)
    given = pd.DataFrame({"offspring_id": juveniles, "father_id": pairs[0], "mother_id": pairs[1]})
    files = {"d.csv": details.to_csv(index=False), "p.csv": given.to_csv(index=False)}
    basin = Basin(tmp_path, {**files, "redds.csv": folder / "calibration_pairs.csv"})

    found = basin.tuples(
        "select estimate, lower, upper from est_genetics__estimates "
        "where method in ('genetic_carcasses', 'genetic_hypergeometric') "
        "and (metric != 'spawners' or origin != 'all') order by metric, origin"
    )
    published = pd.read_csv(folder / "origin_2018.csv", index_col="quantity")
    for row, quantity in zip(found, ("phos", "hos", "nos"), strict=True):
        expected = published.loc[
            quantity, ["printed", "recomputed_lower_95", "recomputed_upper_95"]
        ]
        assert row == pytest.approx(tuple(expected), abs=0.001 if quantity == "phos" else 0.5)
    lines = basin.tuples("select r_squared from redd_calibrations order by method")
    assert np.ravel(lines) == pytest.approx([0.600933, 0.822941], abs=1e-6)
    assert any("No genotyped brood" in text for text in basin.warnings("est_genetics__findings"))


def test_the_simulated_brood_is_screened_and_its_spawners_are_found(tmp_path):
    simulated = SimulatedBasin(tmp_path / "simulated")
    spawning.write_spawning_study(simulated)
    basin = Basin(tmp_path, simulated.folder)
    left_out = basin.tuples(
        "select left_out_as, count(*) from genetic_samples "
        "where left_out_as != 'hatchery' group by 1"
    )
    assert dict(left_out) == {"duplicate": 1, "too_few_loci": 1, "yearling": spawning.YEARLINGS}
    # Misread alleles can hide one of a hatchery smolt's parents, and it then stays in.
    of_broodstock = basin.tuples(
        "select right(juvenile_id, 4)::integer, count(*) = 2, min(left_out_as) is not null "
        "from parentage where parent_kind = 'broodstock' group by 1 order by 1"
    )
    numbers, has_both, is_removed = zip(*of_broodstock, strict=True)
    assert list(numbers) == [spawning.WILD_SMOLTS + n for n in range(spawning.UNCLIPPED_SMOLTS)]
    assert is_removed == has_both
    assert any(is_removed)
    estimates = basin.frame("select * from est_genetics__estimates")
    compared = estimates.merge(pd.DataFrame(simulated.truths))
    assert len(compared) == 29
    assert ((compared["estimate"] - compared["truth"]).abs() < 3.5 * compared["se"]).all()
    assert basin.tuples("select bool_or(are_parents_of_one_sex) from parentage") == [(False,)]
    assert basin.tuples("select count(*) > 100 from sibships") == [(True,)]
    for layer in ("intermediate", "estimates", "marts"):
        assert basin.failed_expectations(layer, "genetics") == []


def test_thin_or_mismatched_broods_get_a_reason_and_no_figure(tmp_path):
    rng = np.random.default_rng(1)
    calls = fish.unrelated_fish(rng, fish.microsatellites(rng), 26)
    calls[:10] += 30
    details = pd.DataFrame(
        [("carcass", "recoded")] * 10
        + [("juvenile", "recoded")] * 10
        + [("carcass", "no young")] * 3
        + [("juvenile", "no adults")] * 3,
        columns=["role", "place"],
    ).assign(indiv=range(26), collection="c", brood_year=2020)
    basin = Basin(tmp_path, {"g.csv": two_column(details, calls).to_csv(index=False)})
    assert basin.tuples(
        "select distinct place, estimate, left(status_note, 24) from est_genetics__estimates "
        "where metric = 'spawners' order by place"
    ) == [
        ("no adults", None, "No carcasses were genoty"),
        ("no young", None, "No juveniles were genoty"),
        ("recoded", None, "Adults and juveniles hav"),
    ]
    assert (
        basin.tuples(
            "select * from est_genetics__estimates "
            "where (estimate is null) != (status = 'not_estimable')"
        )
        == []
    )
