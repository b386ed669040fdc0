"""Parentage that is given in part, and broodstock that are listed apart. All rows are made up."""

import pytest
from basins import Basin
from suites import failing_suites, suite_names

DETAILS = "sample_id,collection,role,place,brood_year\n"


def brood(place, n_juveniles):
    carcasses = [f"{place}{sex}{n},adults,carcass,{place},2020\n" for sex in "mf" for n in range(8)]
    young = [f"{place}j{n},young,juvenile,{place},2020\n" for n in range(n_juveniles)]
    return "".join(carcasses + young)


def pairs(place, n_listed, sexes="mf"):
    """The first eight juveniles have sampled parents, and the rest have none."""
    return "".join(
        f"{place}j{n}," + ",".join(f"{place}{sex}{n}" if n < 8 else "" for sex in sexes) + "\n"
        for n in range(n_listed)
    )


@pytest.fixture(scope="module")
def broods(tmp_path_factory):
    files = {
        "details.csv": DETAILS + brood("A", 40) + brood("B", 40) + brood("C", 60) + brood("D", 40),
        "both.csv": "offspring_id,father_id,mother_id\n" + pairs("A", 40) + pairs("C", 40),
        "fathers.csv": "OffspringID,InferredDad1\n" + pairs("B", 40, "m"),
        "assigned.csv": "offspring_id,father_id,mother_id\n" + pairs("D", 8),
    }
    return Basin(tmp_path_factory.mktemp("broods"), files)


@pytest.mark.parametrize(
    ("place", "captured", "recaptured", "status"),
    [("A", 80, 16, "ok"), ("B", 40, 8, "weak"), ("C", 80, 16, "ok"), ("D", 80, 16, "ok")],
    ids=["whole", "fathers alone", "twenty were not run", "only the assigned are listed"],
)
def test_only_the_parents_that_were_looked_up_are_captures(
    broods, place, captured, recaptured, status
):
    assert broods.tuples(
        "select captured, recaptured, estimate, status from genetic_mark_recapture "
        f"where method = 'genetic_binomial' and place = '{place}'"
    ) == [(captured, recaptured, pytest.approx(16 * (captured + 1) / (recaptured + 1)), status)]


def test_the_ledger_names_the_juveniles_that_were_not_run(broods):
    assert broods.ledger("est_genetics__ledger") == {
        ("details.csv", "used"): 4 * (16 + 40),
        ("details.csv", "not in parentage"): 20,
        ("both.csv", "used"): 80,
        ("fathers.csv", "used"): 40,
        ("assigned.csv", "used"): 8,
    }


SPOILT = {
    "Every genetic sample is one fish, with one genotype for each of its loci": (
        "update int_genetics__screened set loci = 'a b', alleles = '1/2'"
    ),
    "Stock shares add up to one": "update est_genetics__estimates set metric = 'stock_proportion'",
    "The weeks of a brood add up to its season": (
        "update genetic_recapture_weeks set captured_genotypes = 0"
    ),
    "Every juvenile has two parents": "delete from parentage where side = 2",
}


def test_each_suite_can_fail(broods):
    assert set(SPOILT) == suite_names("genetics")
    assert failing_suites(broods, "genetics") == set()
    for name, change in SPOILT.items():
        assert name in failing_suites(broods, "genetics", change)


def test_one_stray_unassigned_row_does_not_pass_for_a_whole_listing(tmp_path):
    parentage = "offspring_id,father_id,mother_id\n" + pairs("E", 9)
    basin = Basin(tmp_path, {"details.csv": DETAILS + brood("E", 40), "parentage.csv": parentage})
    assert basin.tuples(
        "select status, status_note like '%31 juveniles%' from genetic_mark_recapture "
        "where method = 'genetic_binomial'"
    ) == [("weak", True)]
