import numpy as np
import pandas as pd
import pytest
from reference import shared
from scipy import special, stats

from fishway.estimators.randomness import generator_for
from fishway.estimators.spawners.basin_year_effects import fit_basin_year_effects
from fishway.estimators.spawners.nadir import early_shares, find_nadir
from fishway.estimators.spawners.peak_count_expansion import PeakShare, fit_peak_count_expansion
from fishway.pipeline.folders import project_folder

# Relative tolerances on the mean, the sd and the 95% limits, by table and whether a basin is known.
TOLERANCES = {
    ("art", True): (0.02, 0.06, 0.05),
    ("art", False): (0.03, 0.06, 0.06),
    ("afpr", True): (0.03, 0.10, 0.07),
    ("afpr", False): (0.12, np.inf, 0.12),
}


@pytest.mark.parametrize("table", ["art", "afpr"])
def test_the_published_tables_reproduce(table):
    inputs = pd.read_csv(shared(f"published/wdfw/{table}_inputs.csv"))
    published = pd.read_csv(shared(f"published/wdfw/{table}_published.csv"))
    effects = fit_basin_year_effects(
        inputs.subpopulation.tolist(),
        inputs.spawn_year.tolist(),
        inputs["mean"].to_numpy(),
        inputs.sd.to_numpy(),
        generator_for(table),
        draws=40_000,
    )
    worst = {}
    for row in published.fillna({"subpopulation": "", "spawn_year": 0}).itertuples():
        assert row.subpopulation in {"", *effects.basins}
        draws = effects.predict(row.subpopulation, int(row.spawn_year), generator_for)
        ours = np.array([draws.mean(), draws.std(), *np.quantile(draws, [0.025, 0.975])])
        gaps = np.abs(ours / [row.mean, row.sd, row.lower_95, row.upper_95] - 1)
        key = table, bool(row.subpopulation)
        worst[key] = np.fmax(worst.get(key, 0), [gaps[0], gaps[1], np.nanmax(gaps[2:])])
    print(worst)
    for key, gaps in worst.items():
        assert (gaps <= TOLERANCES[key]).all(), (key, gaps)


def test_the_bundled_calibrations_and_age_priors_are_the_published_figures():
    seeds = project_folder() / "seeds/spawners"
    ours = pd.read_csv(seeds / "published_calibrations.csv").groupby("factor")
    for factor, table in {"residence_time": "art", "females_per_redd": "afpr"}.items():
        theirs = pd.read_csv(shared(f"published/wdfw/{table}_inputs.csv"))
        assert sorted(ours.get_group(factor)[["place", "year", "mean", "sd"]].values.tolist()) == (
            sorted(theirs[["subpopulation", "spawn_year", "mean", "sd"]].values.tolist())
        )
    weights = pd.read_csv(seeds / "published_age_priors.csv", index_col=["age_prior", "clip"])
    clips = {"AD": "adipose", "LV": "ventral", "UM": "unclipped"}
    assert weights.stack().to_dict() == {
        (stock, clips[clip], f"age_{age}"): weight
        for stock, clip, age, weight in pd.read_csv(shared("published/wdfw/age_priors.csv")).values
    }


def test_simulated_effects_are_recovered_and_shared_between_predictions():
    rng = np.random.default_rng(2)
    basin, year = np.repeat(np.arange(8), 8), np.tile(np.arange(8), 8)
    logs = np.log(6) + rng.normal(0, 0.3, 8)[basin] + rng.normal(0, 0.2, 8)[year]
    means = np.exp(logs + rng.normal(0, 0.1, 64) + rng.normal(0, 0.05, 64))
    effects = fit_basin_year_effects(basin.astype(str), year, means, 0.05 * means, rng)
    lower, upper = np.quantile(effects.sds, [0.025, 0.975], axis=0)
    assert ((lower < [0.3, 0.2, 0.1]) & (upper > [0.3, 0.2, 0.1])).all()

    def correlation(first, second):
        return stats.spearmanr(*(effects.predict(*at, generator_for) for at in (first, second)))[0]

    assert correlation(("new", 1), ("new", 2)) > 0.7
    assert correlation(("1", 99), ("2", 99)) > 0.5
    assert correlation(("1", 1), ("2", 2)) < 0.1


def test_peak_count_expansion_matches_weighting_the_prior_by_the_exact_likelihood():
    rng = np.random.default_rng(1)
    peaks, spawners = np.array([120, 260, 90, 400]), np.array([400, 600, 350, 900])
    shares = [
        PeakShare.from_count(peak, np.full(9, n)) for peak, n in zip(peaks, spawners, strict=True)
    ]
    factors = fit_peak_count_expansion(shares, rng).predict(rng)

    mean, sd = rng.normal(0, 2**-0.5, 20_000), rng.random(20_000)
    logits = np.linspace(-2, 1, 150)
    likelihood = stats.binom.pmf(peaks, spawners, special.expit(logits)[:, None])
    weights = (stats.norm.pdf(logits, mean[:, None], sd[:, None]) @ likelihood).prod(axis=1)
    kept = rng.choice(20_000, 20_000, p=weights / weights.sum())
    expected = 1 / special.expit(rng.normal(mean[kept], sd[kept]))
    levels = [0.05, 0.5, 0.95]
    assert np.quantile(factors, levels) == pytest.approx(np.quantile(expected, levels), rel=0.05)


def test_the_reference_prior_gives_students_prediction_interval():
    rng, logits = np.random.default_rng(1), np.array([-0.2, 0.1, 0.0, 0.25, -0.1, -0.05])
    shares = [PeakShare(logit, 0.0) for logit in logits]
    fits = [fit_peak_count_expansion(shares, rng, is_reference=True) for _ in range(30)]
    factors = np.concatenate([fit.predict(rng) for fit in fits])
    limits = stats.t.ppf([0.05, 0.95], 5, 0, logits.std(ddof=1) * np.sqrt(1 + 1 / 6))
    assert np.quantile(special.logit(1 / factors), [0.05, 0.95]) == pytest.approx(limits, rel=0.02)


def test_a_peak_count_above_the_abundance_is_no_share_of_it():
    assert PeakShare.from_count(120, np.full(9, 100.0)) is None
    assert PeakShare.from_count(0, np.full(9, 100.0)) is None


def test_the_nadir_is_the_deepest_dip_and_is_shared_equally():
    assert find_nadir(np.array([0, 50, 45, 90, 20, 10, 70, 3, 5, 0.0])) == 5
    assert find_nadir(np.array([0, 5, 9, 9, 2.0])) is None
    assert early_shares(np.array([-14, -7, 0, 7])).tolist() == [1, 1, 0.5, 0]
