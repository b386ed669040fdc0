"""Every numbered equation of the methods' section 3, on the season in `weir_seasons`."""

from datetime import date

import numpy as np
import pytest
from scipy import stats
from weir_seasons import basin_of, indicator, season


def binomial(successes, trials):
    return successes / trials, successes * (trials - successes) / trials**3


def product(a, b):
    return a[0] * b[0], a[0] ** 2 * b[1] + b[0] ** 2 * a[1] + a[1] * b[1]


def ratio(a, b):
    return a[0] / b[0], a[1] / b[0] ** 2 + a[0] ** 2 * b[1] / b[0] ** 4


def scaled(a, factor):
    return a[0] * factor, a[1] * factor**2


def added(*terms):
    return tuple(map(sum, zip(*terms, strict=True)))


# Each is an estimate and its variance.
ADULTS = 60 * 40 / 20 - 1, 60 * 40 * 40 * 20 / (20**2 * 21)
JACKS = 20 * 15 / 10 - 1, 20 * 15 * 10 * 5 / (10**2 * 11)
FEMALES = 30 * 20 / 10 - 1, 30 * 20 * 20 * 10 / (10**2 * 11)
ABOVE = added(ADULTS, JACKS)
ADULT_RECOVERY = 19 / 59, 1 / 59 * 39 / 119 * 80 / 119 * 60 / 118
JACK_RECOVERY = 9 / 19, 1 / 19 * 14 / 29 * 15 / 29 * 10 / 28
IN_RIVER = scaled(ABOVE, 1 + 10 / 50)
ESCAPEMENT = added(IN_RIVER, (13, 0), (10, 9))
SURVIVAL, FEMALE = binomial(26, 29), binomial(29, 73)
SPAWNERS = product(IN_RIVER, SURVIVAL)
ADULT_SPAWNERS = product(scaled(ADULTS, 1.2), SURVIVAL)
SURVEYS_ALONE = ratio(ratio((60, 0), FEMALE), SURVIVAL)
KEY = {3: (29 * 1.2 + 2) / 190.6, 5: (119 * 1.2 + 11) * (20 / 125) * (10 / 20) / 190.6}

EQUATIONS = {
    "3.1, 3.2 at the weir": ("weir_hatchery_fraction", {}, binomial(38, 91)),
    "3.1, 3.2 of carcasses": ("hatchery_spawner_fraction", {}, binomial(27, 73)),
    "3.1, 3.2 of releases": (
        "hatchery_spawner_fraction",
        {"method": "weir_releases"},
        binomial(29, 78),
    ),
    "3.1, 3.2 above": ("hatchery_spawner_fraction", {"subgroup": "above_weir"}, binomial(21, 53)),
    "3.1, 3.2 below": ("hatchery_spawner_fraction", {"subgroup": "below_weir"}, binomial(6, 20)),
    "3.3, 3.4 at the weir": ("weir_female_share", {}, binomial(33, 91)),
    "3.3, 3.4 of carcasses": ("female_spawner_share", {}, FEMALE),
    "3.5, 3.6": ("prespawn_mortality", {}, binomial(3, 29)),
    "3.7, 3.8": ("upstream_abundance", {"subgroup": "jack_free"}, ADULTS),
    "3.9, 3.10": ("upstream_abundance", {}, ABOVE),
    "3.11, 3.12": ("weir_efficiency", {"subgroup": "jack"}, (21 / 31, 21**2 / 31**4 * JACKS[1])),
    "3.13, 3.14": ("downstream_abundance", {"method": "fish_per_redd"}, scaled(ABOVE, 0.2)),
    "3.15 to 3.18": (
        "downstream_abundance",
        {"method": "female_per_redd"},
        ratio(scaled(FEMALES, 0.2), binomial(10, 20)),
    ),
    "3.19 to 3.22": (
        "downstream_abundance",
        {"method": "adult_per_redd"},
        scaled(ADULTS, 0.2 * (1 + 21 / 70)),
    ),
    "3.23, 3.24": (
        "downstream_abundance",
        {"method": "redd_expansion"},
        ratio(ratio((10, 0), binomial(10, 20)), binomial(9, 10)),
    ),
    "3.25, 3.26": ("carcass_recovery_rate", {"subgroup": "jack_free"}, ADULT_RECOVERY),
    "3.27, 3.28": (
        "downstream_abundance",
        {"method": "carcass_expansion"},
        added(ratio((16, 16 * 40 / 59), ADULT_RECOVERY), ratio((4, 4 * 10 / 19), JACK_RECOVERY)),
    ),
    "3.29": ("weir_escapement", {}, (148 + 13, ABOVE[1])),
    "3.30, 3.31": ("tributary_escapement", {}, ESCAPEMENT),
    "3.34, 3.35": ("spawners", {}, SPAWNERS),
    "3.36, 3.37": (
        "spawners",
        {"subgroup": "jack_free", "method": "jack_share"},
        product(SPAWNERS, binomial(55, 73)),
    ),
    "3.38": ("spawners", {"subgroup": "jack_free"}, ADULT_SPAWNERS),
    "3.39, 3.40": ("spawners", {"origin": "wild"}, product(SPAWNERS, binomial(46, 73))),
    "3.41": (
        "spawners",
        {"origin": "wild", "subgroup": "jack_free"},
        product(ADULT_SPAWNERS, binomial(37, 55)),
    ),
    "3.42, 3.43": ("spawners", {"subgroup": "female"}, product(SPAWNERS, FEMALE)),
    "3.44, 3.45": ("fish_per_redd", {}, scaled(IN_RIVER, 1 / 60)),
    "3.46, 3.47": ("female_spawners_per_redd", {}, scaled(product(SPAWNERS, FEMALE), 1 / 60)),
    "3.48, 3.49": ("age_structure", {"subgroup": "age_5", "method": "direct"}, binomial(10, 38)),
}


@pytest.fixture(scope="module")
def basin(tmp_path_factory):
    return basin_of(
        tmp_path_factory.mktemp("elk"),
        season("Elk Creek"),
        season("Open Creek", trapping=None, harvest=None),
        *(
            season("Long Creek", year, methods={"age_method": "direct"})
            for year in (2019, 2020, 2021)
        ),
    )


def figure(row):
    return row["estimate"], row["closed_form_se"] ** 2


@pytest.mark.parametrize("equations", EQUATIONS)
def test_estimate_and_variance(basin, equations):
    metric, key, expected = EQUATIONS[equations]
    row = indicator(basin, "Elk Creek", metric, **key)
    assert figure(row) == pytest.approx(expected)
    # The 25 unmarked carcasses above the weir are all wild, unlike the fish that it passed.
    assert row["status"] == ("weak" if equations == "3.1, 3.2 of releases" else "ok")


def test_low_precision_escapement_and_its_females_3_32_3_33(basin):
    total = indicator(basin, "Open Creek", "tributary_escapement")
    assert (total["method"], total["status_note"]) == ("low_precision", "No harvest was given.")
    assert figure(total) == pytest.approx(SURVEYS_ALONE)
    females = indicator(basin, "Open Creek", "tributary_escapement", subgroup="female")
    assert figure(females) == pytest.approx(product(SURVEYS_ALONE, FEMALE))


def test_adjusted_low_precision_adds_one_to_each_count(basin):
    row = indicator(basin, "Open Creek", "tributary_escapement", method="low_precision_adjusted")
    assert (row["estimate"], row["is_preferred"]) == (pytest.approx(60 * 74 / 30 * 30 / 27), False)


def test_posterior_limits_allow_for_the_share_of_the_run_examined(basin):
    prescribed, posterior = (
        indicator(basin, "Elk Creek", "upstream_abundance", subgroup="jack_free", method=method)
        for method in ("chapman", "chapman_posterior")
    )
    # 19 of 59 marks give the recovery rate. Given that and 20 unmarked carcasses, the fish beyond
    # the 79 seen are negative binomial.
    rates = stats.beta.ppf(np.linspace(0.001, 0.999, 500), 19 + 1, 40 + 0.5)
    unseen = np.arange(300)
    cumulative = stats.nbinom.cdf(unseen[:, None], 20 + 0.5, rates).mean(axis=1)
    expected = 79 + np.interp([0.025, 0.975], cumulative, unseen + 0.5)
    assert [posterior["lower"], posterior["upper"]] == pytest.approx(expected, rel=0.03)
    assert prescribed["lower"] < posterior["lower"] < posterior["upper"] < prescribed["upper"]


def test_female_escapement_takes_each_side_s_own_share(basin):
    females = indicator(basin, "Elk Creek", "tributary_escapement", subgroup="female")
    assert females["estimate"] == pytest.approx(148 * 19 / 53 + 29.6 * 10 / 20 + 4 + 10 * 33 / 91)


def test_length_key_3_50_to_3_53(basin):
    for age, share in KEY.items():
        row = indicator(basin, "Elk Creek", "age_structure", subgroup=f"age_{age}")
        assert (row["method"], row["estimate"]) == ("length_key", pytest.approx(share))


def test_length_key_variance_keeps_the_covariance_that_3_54_drops(basin):
    # Aged jacks are all 3 and aged adults are not, so the share of age 3 is J / (J + A).
    jacks, adults = 36.8, 153.8
    jack_variance = JACKS[1] * 1.2**2 + jacks**2 / 39
    adult_variance = ADULTS[1] * 1.2**2 + adults**2 / 125
    expected = np.sqrt(adults**2 * jack_variance + jacks**2 * adult_variance) / 190.6**2
    row = indicator(basin, "Elk Creek", "age_structure", subgroup="age_3")
    assert row["se"] == pytest.approx(expected, rel=0.12)


def test_brood_year_returns_3_55_to_3_59(basin):
    by_age = {
        age: product(ESCAPEMENT, binomial(aged, 38)) for age, aged in {3: 9, 4: 19, 5: 10}.items()
    }
    for metric, subgroup, expected in (
        ("age_at_return", "age_4", by_age[4]),
        ("brood_year_return", "all", added(*by_age.values())),
        ("brood_year_return", "jack_free", added(by_age[4], by_age[5])),
    ):
        row = indicator(basin, "Long Creek", metric, year=2016, subgroup=subgroup)
        assert (figure(row), row["status"]) == (pytest.approx(expected), "ok")


def test_a_brood_is_marked_until_every_age_is_in(basin):
    row = indicator(basin, "Long Creek", "brood_year_return", year=2017)
    assert row["estimate"] == pytest.approx(ESCAPEMENT[0] * 28 / 38)
    assert (row["is_complete"], row["status"]) == (False, "weak")
    assert row["status_note"].startswith("Incomplete: no return by age for 2022.")
    older = indicator(basin, "Long Creek", "brood_year_return", year=2015, subgroup="jack_free")
    assert older["is_complete"]


def test_parts_add_up_in_every_draw(basin):
    def draws(metric, **key):
        return np.array(indicator(basin, "Elk Creek", metric, **key)["draws"])

    for metric in ("spawners", "tributary_escapement"):
        by_origin = draws(metric, origin="wild") + draws(metric, origin="hatchery")
        np.testing.assert_allclose(by_origin, draws(metric))
    by_age = sum(
        draws("age_at_return", year=2020 - age, subgroup=f"age_{age}") for age in (3, 4, 5)
    )
    np.testing.assert_allclose(by_age, draws("tributary_escapement"))


def test_redd_totals(basin):
    totals = basin.tuples(
        "select subgroup, estimate from adult_indicators "
        "where metric = 'redds' and place like 'Elk%' and year = 2020"
    )
    assert dict(totals) == {
        "all": 60,
        "above_weir": 50,
        "below_weir": 10,
        "above_trap": 50,
        "index": 10,
        "population": 180,
        "population_index": 30,
    }


def test_timing_and_size(basin):
    elk = "place = 'Elk Creek'"
    whole = f"{elk} and origin = 'all' and subgroup = 'all'"
    assert basin.tuples(f"select columns('passed_') from adult_run_timing where {whole}") == [
        tuple(date(2020, *day) for day in ((6, 10), (6, 10), (6, 20), (6, 30), (7, 20)))
    ]
    assert basin.tuples(
        f"select share_of_redds, cumulative_share from redd_timing where {elk}"
    ) == [
        (0.25, 0.25),
        (0.75, 1),
    ]
    lengths = np.repeat([750, 500], [70, 21])
    assert basin.tuples(
        f"select n_fish, mean_mm, sd_mm, median_mm from size_at_return "
        f"where {whole} and sampled_at = 'weir'"
    ) == [pytest.approx((91, lengths.mean(), lengths.std(ddof=1), 750))]
