"""A fall Chinook run's shares, its hauled broodstock and its lengths, worked by hand."""

import numpy as np
import pytest
from basins import Basin
from dam_files import TRAP, run, sample, steady

from fishway.estimators.dam.run_reconstruction import (
    UNKNOWN,
    TagHistories,
    TrapSample,
    less_hauled,
    reconstruct_run,
)

# Each of the 100 trapped fish stands for 14. The unsexed fish are jacks, like the sexed ones of
# their age, so 15 wild and 30 hatchery fish are female.
CATCH = [
    (15, "13W", "AI", "F,0:3,,800"),
    (15, "13W", "AI", "M,0:3,,900"),
    (20, "13H", "AD", "F,0:3,,700"),
    (10, "13H", "AI", "F,0:3,,760"),
    (10, "13H", "AD", "M,0:3,,850"),
    (5, "13H", "AD", "M,0:1,,450"),
    (25, "13H", "AD", ",0:1,,"),
]
HAULS = "run_id,origin,sex,hauled\nr,wild,F,60\nr,H,F,90\nr,H,F,50\nr,hatchery,M,100\n"


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    kinds = [kind for fish, *kind in CATCH for _ in range(fish)]
    trapped = "".join(
        sample(number, "09/02/2021", srr, fin, bio=bio)
        for number, (srr, fin, bio) in enumerate(kinds)
    )
    files = {
        "runs.csv": run("2021-08-30", "2021-09-12"),
        "counts.csv": steady("2021-08-30"),
        "trap.csv": TRAP.replace("\n", ",LGDFLmm\n")
        + trapped
        + sample(500, "09/02/2021", "13W", diverted="TRUE", bio=",,,1200"),
        "hauls.csv": HAULS,
    }
    return Basin(tmp_path_factory.mktemp("hauls"), files)


def test_shares_at_the_dam_and_of_the_fish_released(basin):
    rows = basin.tuples(
        "select metric, origin, subgroup, estimate, caveats from fit_run_reconstruction "
        "where age is null and metric not like '%rate'"
    )
    assert {row[:3]: row[3] for row in rows} == pytest.approx(
        {
            ("reconstructed_run", "all", "female"): 630,
            ("reconstructed_run", "all", "male"): 770,
            ("reconstructed_hatchery_fraction", "all", "all"): 0.7,
            ("reconstructed_female_share", "all", "all"): 0.45,
            ("released_above_dam", "all", "all"): 1100,
            ("released_above_dam", "wild", "all"): 420 - 60,
            ("released_above_dam", "hatchery", "all"): 980 - 240,
            ("released_above_dam", "all", "female"): 630 - 200,
            ("released_above_dam", "all", "male"): 770 - 100,
            ("reconstructed_hatchery_fraction", "all", "released"): 740 / 1100,
            ("reconstructed_female_share", "all", "released"): 430 / 1100,
        }
    )
    # The unmeasured fallback changes no share of the run, but does change what hauls leave of it.
    assumed = {row[:3] for row in rows if any("fallback" in one["seen"] for one in row[4])}
    assert {row[:3] for row in rows} - assumed == {
        ("reconstructed_hatchery_fraction", "all", "all"),
        ("reconstructed_female_share", "all", "all"),
    }
    assert basin.ledger("int_dam__haul_ledger") == {("hauls.csv", "used"): 4}
    assert basin.tuples("select count(*) from run_reconstruction where age is null") == [(0,)]


def test_size_at_the_dam_is_of_its_random_sample(basin):
    rows = basin.tuples(
        "select origin, subgroup, n_fish, mean_mm from size_at_return where "
        "(place, species, year, sampled_at) = ('LGR', 'Fall chinook', 2021, 'dam_trap')"
    )
    sizes = {row[:2]: row[2:] for row in rows}
    assert sizes["wild", "all"] == (30, 850)
    assert sizes["hatchery", "female"] == (30, 720)
    assert sizes["all", "jack"] == (5, 450)
    assert sizes["all", "2021-09"][0] == 75


def test_the_female_shares_error_is_that_of_the_sexed_fish():
    one = np.array([1.0])
    trapped = TrapSample(np.array([0]), ["wild"], [UNKNOWN], ["4"], 400 * one, 30 * one, 70 * one)
    no_tags = TagHistories(*np.zeros((5, 0)))
    cells = reconstruct_run(1000 * one, no_tags, trapped, np.random.default_rng(1)).cells
    assert cells["wild", "female"][0] == pytest.approx(300)
    assert cells["wild", "female"].std() == pytest.approx(1000 * (0.21 / 100) ** 0.5, rel=0.04)


def test_a_haul_of_unknown_origin_is_shared_as_its_sex_is():
    sizes = {("wild", "female"): 100, ("hatchery", "female"): 300, ("wild", "male"): 50}
    cells = {cell: np.array([float(fish)]) for cell, fish in sizes.items()}
    left = less_hauled(cells, {(UNKNOWN, "female"): 40, ("hatchery", "male"): 5})
    assert [fish[0] for fish in left.values()] == [90, 270, 50, -5]
