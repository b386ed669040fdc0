"""Seasons at a dam, simulated fish by fish: escapement, first branch, sex, age and stock."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.special import softmax

from benchmarks.calibration import Family, Trial
from fishway.estimators.dam.first_branch import fit_first_branch
from fishway.estimators.dam.passage import fit_passage
from fishway.estimators.dam.population_shares import fit_population_shares
from fishway.estimators.dam.run_reconstruction import (
    Group,
    TagHistories,
    TrapSample,
    reconstruct_run,
)
from fishway.estimators.estimate import Estimate
from fishway.estimators.tags.branch_occupancy import fit_branch_occupancy
from fishway.estimators.tags.network import Histories, Network
from fishway.fits.dam.escapement import METHOD, STATED_WINDOW, fit_weeks, passage_counts
from fishway.simulate.dam.season import Dam, Stock, run_season
from fishway.simulate.dam.weekly import dam_weeks, ladder_histories, trap_groups

# The early stock makes for site 1 and the late stock for site 2. Each site has two arrays.
NETWORK = Network(parent=np.array([-1, 0, 0]), site_of_node=np.array([1, 1, 2, 2]))
DETECTION = np.array([0.6, 0.7, 0.7, 0.65])
SPRING_STOCKS = (
    Stock("early", 6000, 24, 10, final_sites={"0": 0.25, "1": 0.75}),
    Stock("late", 6000, 48, 10, final_sites={"0": 0.25, "2": 0.75}),
    Stock("hatchery", 18000, 32, 13, "hatchery"),
)
FALL_STOCKS = (
    Stock("wild", 6000, 40, 10),
    Stock("early", 10000, 28, 10, "hatchery"),
    Stock("late", 4000, 44, 10, "hatchery"),
)
FALL_DAM = Dam(np.repeat([0.1, 0.2], 35), fallback_rate=0.05, window_error=0)


def sized(stocks: tuple[Stock, ...], size: str) -> list[Stock]:
    return [replace(stock, fish=stock.fish // (1 if size == "rich" else 10)) for stock in stocks]


def dam_and_first_branch(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    trap_rate = np.repeat([0.1, 0.2], 5)
    trap_rate[rng.integers(1, 8) + np.arange(2)] = 0
    season = run_season(sized(SPRING_STOCKS, size), Dam(np.repeat(trap_rate, 7)), rng)
    dam = fit_weeks(dam_weeks(season), rng)
    wild, weekly_wild = season.fish[season.fish.origin == "wild"], dam.unique_fish("wild")
    stated = fit_passage(passage_counts(dam_weeks(season), season.dam.window_error), rng)
    for method, fit in {METHOD: dam, STATED_WINDOW: replace(dam, ascents=stated.ascents)}.items():
        for figure, truth, draws in (
            ("All fish", len(season.fish), fit.unique_fish()),
            ("Wild fish", len(wild), fit.unique_fish("wild")),
        ):
            yield Trial(figure, truth, Estimate.from_draws(method, draws.sum(axis=1)))

    tags = wild.dropna(subset="trapped_day")
    is_there = tags.final_site.to_numpy(int)[:, None] == NETWORK.site_of_node
    seen = is_there & (rng.random(is_there.shape) < DETECTION)
    histories = Histories(seen, np.zeros(len(tags), int), np.ones(len(tags), int))
    branch = fit_branch_occupancy(NETWORK, histories, rng)
    last_seen = np.zeros((weekly_wild.shape[1], NETWORK.n_sites))
    np.add.at(last_seen, (tags.trapped_day.to_numpy(int) // 7, histories.last_sites(NETWORK)), 1)
    weekly = fit_first_branch(NETWORK, branch, 0, last_seen, weekly_wild, rng)
    for method, shares in weekly.share_stopping.items():
        for site, figure in ((1, "Early stock"), (2, "Late stock")):
            fish = Estimate.from_draws(method, shares[:, site] * weekly_wild.sum(axis=1))
            yield Trial(figure, (wild.final_site == str(site)).sum(), fish)


def sex_and_age(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    """The first population stands for all, so that the trials are independent."""
    groups = np.repeat([0, 1], 3)
    by_run_type = np.log([[0.3, 0.55, 0.15], [0.1, 0.45, 0.45]])[groups]
    for figure, log_shares, column, run_types in (
        ("Female share", np.log([[0.6, 0.4]] * len(groups)), 0, None),
        ("Share of the middle age", by_run_type, 1, groups),
    ):
        shares = softmax(rng.normal(log_shares, 0.25), axis=1)
        counts = rng.multinomial(100 if size == "rich" else 8, shares).astype(float)
        draws = fit_population_shares(counts, rng, run_types).shares[:, 0, column]
        yield Trial(figure, shares[0, column], Estimate.from_draws("hierarchical_shares", draws))


def reconstruction(rng: np.random.Generator, size: str) -> Iterator[Trial]:
    season = run_season(sized(FALL_STOCKS, size), FALL_DAM, rng)
    tags, trapped = ladder_histories(season), trap_groups(season)
    run = reconstruct_run(
        dam_weeks(season).window_count.to_numpy(),
        TagHistories(**{name: tags[name].to_numpy(float) for name in tags}),
        TrapSample(**{name: trapped[name].to_numpy() for name in trapped}),
        rng,
    )
    stayed = season.fish[~season.fish.fell_back]
    for figure, group, truth in (
        ("All fish", Group(), len(stayed)),
        ("Wild fish", Group("wild"), (stayed.origin == "wild").sum()),
        (
            "One stock at age 4",
            Group("hatchery", "late", "4"),
            ((stayed.stock == "late") & (stayed.age == 4)).sum(),
        ),
    ):
        yield Trial(figure, truth, run.fish[group])


FAMILIES = [
    Family(
        "Dam and first branch",
        "30,000 fish in ten weeks, the trap rate doubled in mid-season and the trap shut for a "
        "fortnight chosen at random",
        "3,000 fish",
        dam_and_first_branch,
        needs_nuts=True,
    ),
    Family("Sex and age", "6 populations of 100 sampled fish", "8 fish each", sex_and_age, True),
    Family(
        "Run reconstruction",
        "20,000 fish, 800 of them tagged",
        "2,000 fish, 80 tagged",
        reconstruction,
    ),
]
