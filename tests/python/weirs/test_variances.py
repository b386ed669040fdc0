"""Each closed-form variance against the spread of its estimator over simulated samples.

Run with `-s` to print the ratios that docs/validation.md lists.
"""

import numpy as np
import pandas as pd
import pytest

SEASONS = 100_000
CHAPMAN, CHAPMAN_VARIANCE = "chapman(m, c, r)", "chapman_variance(m, c, r)"
FEMALE = "share(females, 150), share_variance(females, 150)"
BELOW = "carcass_expansion(found_below, m, r)"
SPAWNERS = f"{CHAPMAN} * (1 - p)"
REDD_EXPANSION = "redd_expansion(200, share(females, 150), p)"

# The estimator, its variance, and the printed variance where that differs.
FORMULAS = {
    "3.2, 3.4, 3.49": ("share(females, 150)", "share_variance(females, 150)", None),
    "3.6": (
        "p",
        "p_variance",
        "p_variance + females * pow(unspawned, 2) * (1 - females / 150) / pow(females, 4)",
    ),
    "3.8": (CHAPMAN, CHAPMAN_VARIANCE, None),
    "Bailey": ("bailey(m, c, redrawn)", "bailey_variance(m, c, redrawn)", None),
    "3.10": (
        f"{CHAPMAN} + chapman(60, 50, jacks)",
        f"{CHAPMAN_VARIANCE} + chapman_variance(60, 50, jacks)",
        None,
    ),
    "3.12": (
        f"450 / ({CHAPMAN} + 50)",
        f"ratio_variance(450, 0, {CHAPMAN} + 50, {CHAPMAN_VARIANCE})",
        None,
    ),
    "3.14, 3.16, 3.20, 3.22, 3.45": (
        f"{CHAPMAN} * 0.4",
        f"product_variance({CHAPMAN}, {CHAPMAN_VARIANCE}, 0.4, 0)",
        None,
    ),
    "3.18": (
        f"{CHAPMAN} / share(females, 150)",
        f"ratio_variance({CHAPMAN}, {CHAPMAN_VARIANCE}, {FEMALE})",
        None,
    ),
    "3.24": (
        REDD_EXPANSION,
        f"ratio_variance(200 / share(females, 150), ratio_variance(200, 0, {FEMALE}), "
        "1 - p, p_variance)",
        None,
    ),
    "3.26": ("share(r, m)", "recovery_rate_variance(m, c, r)", None),
    "3.28": (
        BELOW,
        "carcass_expansion_variance(found_below, m, c, r)",
        "ratio_variance(found_below, 0, share(r, m), recovery_rate_variance(m, c, r))",
    ),
    "3.33, 3.43, 3.47, 3.52, 3.57": (
        f"{CHAPMAN} * share(females, 150)",
        f"product_variance({CHAPMAN}, {CHAPMAN_VARIANCE}, {FEMALE})",
        None,
    ),
    "3.35, 3.37, 3.40": (
        SPAWNERS,
        f"product_variance({CHAPMAN}, {CHAPMAN_VARIANCE}, 1 - p, p_variance)",
        f"product_variance({CHAPMAN}, {CHAPMAN_VARIANCE}, p, p_variance)",
    ),
}


@pytest.fixture(scope="module")
def seasons(sql):
    """800 fish above a weir, 400 marked and 200 recovered; 300 below; 150 carcasses sexed."""
    rng = np.random.default_rng(3)
    females = rng.binomial(150, 0.45, SEASONS)
    samples = pd.DataFrame(
        {
            "m": 400,
            "c": 200,
            "r": rng.hypergeometric(400, 400, 200, SEASONS),
            "redrawn": rng.binomial(200, 0.5, SEASONS),
            "jacks": rng.hypergeometric(60, 90, 50, SEASONS),
            "found_below": rng.binomial(300, 0.25, SEASONS),
            "females": females,
            "unspawned": rng.binomial(females, 0.2),
        }
    )
    return sql.from_df(samples).select(
        "*, share(unspawned, females) as p, share_variance(unspawned, females) as p_variance"
    )


@pytest.mark.parametrize("equations", FORMULAS)
def test_variance_is_within_a_tenth_of_simulation(seasons, equations):
    estimator, variance, printed = FORMULAS[equations]
    ratio, printed_ratio = seasons.aggregate(
        f"avg({variance}) / var_samp({estimator}), "
        f"avg({printed or variance}) / var_samp({estimator})"
    ).fetchall()[0]
    print(f"\n{equations}: {ratio:.2f}, as printed {printed_ratio:.2f}")
    assert ratio == pytest.approx(1, abs=0.1)
    assert printed is None or abs(printed_ratio - 1) > 0.1
