"""Effective samples per CPU second of the dam and branch models, beside the same models in JAGS.

python -m benchmarks.dam_speed dam BASIN      a basin with one dam run that has a trap
python -m benchmarks.dam_speed branch BASIN   a basin with one tag run

Both sides run four chains on one core. Warm-up counts on both, and diagnostics on fishway's.
Imports and the loading of compiled kernels do not.
"""

from __future__ import annotations

import argparse
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.jags import run_jags
from fishway.estimators.dam.escapement import ORIGINS
from fishway.estimators.diagnostics import diagnose
from fishway.estimators.estimate import Floats
from fishway.estimators.sampling import CHAINS
from fishway.estimators.tags.branch_occupancy import fit_branch_occupancy
from fishway.fits.dam.escapement import fit_weeks, passage_counts
from fishway.fits.studies import Study
from fishway.fits.tags.branch_occupancy import run_of
from fishway.pipeline.direct import DirectBuild
from fishway.pipeline.folders import Folders

Timed = tuple[Floats, float]  # draws shaped (chain, draw, quantity), and CPU seconds


def timed(fit: Callable[[np.random.Generator], Floats]) -> Timed:
    fit(np.random.default_rng(0))
    started = time.process_time()
    draws = fit(np.random.default_rng(1))
    return draws.reshape(CHAINS, len(draws) // CHAINS, -1), time.process_time() - started


def dam(build: DirectBuild) -> tuple[Timed, Timed]:
    """The wild total."""
    weeks = build.ref("int_dam__weeks").order("week_start").df()
    ours = timed(lambda rng: fit_weeks(weeks, rng).unique_fish("wild").sum(axis=1))

    counts = passage_counts(weeks)
    by_origin = weeks[[f"trap_{origin}" for origin in ORIGINS]].to_numpy(float)
    rated, sampled = np.flatnonzero(counts.rate_trapped), np.flatnonzero(by_origin.any(axis=1))
    data = vars(counts) | {
        "trap_catch": counts.trap_catch[rated],
        "rate_trapped": counts.rate_trapped[rated],
        "rate_missed": counts.rate_missed[rated],
        "weeks": len(weeks),
        "reascent_tags": weeks.reascent_tags,
        "rated_week": rated + 1,
        "sampled_week": sampled + 1,
        "sampled": by_origin[sampled].sum(axis=1),
        "catch_by_origin": by_origin[sampled],
    }
    start = {"log_ascents": np.log(counts.window_count + counts.trap_catch + 1)}
    return ours, run_jags("dam.jags", data, start, "wild_total", burn_in=2000, draws=10_000)


def branch(build: DirectBuild) -> tuple[Timed, Timed]:
    """The share of each origin that passes each operating site."""
    about = build.ref("int_shared__branch_studies").df().iloc[0].to_dict()
    tables = {
        "nodes": build.ref("int_tags__branch_nodes").order("all").df(),
        "histories": build.ref("int_tags__histories").order("all").df(),
    }
    run = run_of(Study(about, tables))
    network, histories = run.network, run.histories
    fit = fit_branch_occupancy(network, histories, np.random.default_rng(0))
    sites, nodes = np.flatnonzero(fit.is_operating), np.flatnonzero(np.isfinite(fit.detection[0]))
    ours = timed(
        lambda rng: (
            fit_branch_occupancy(network, histories, rng)
            .share_past[:, :, sites[1:]]
            .transpose(0, 2, 1)
        )
    )

    leads_to = network.leads_to[np.ix_(sites, sites)]
    parent = np.array([0, *(np.flatnonzero(leads_to[:s, s])[-1] for s in range(1, len(sites)))])
    fish = np.repeat(np.arange(len(histories.n_fish)), histories.n_fish)
    last = np.searchsorted(sites, histories.last_sites(network))[fish]
    data = {
        "origins": histories.n_origins,
        "sites": len(sites),
        "nodes": len(nodes),
        "parent": parent + 1,
        "origin_of": histories.origin[fish] + 1,
        "seen": histories.seen[np.ix_(fish, nodes)],
    }

    # At a fork a fish takes way 1 to stop, or the way to one of the children.
    forks, fork_of = np.unique(parent, return_inverse=True)
    way_of = np.append(0, pd.Series(parent[1:]).groupby(parent[1:]).cumcount() + 2)
    way = np.full((len(fish), len(forks)), np.nan)
    for site in range(1, len(sites)):
        way[leads_to[site, last], fork_of[site]] = way_of[site]
    data |= {
        "forks": len(forks),
        "ways": np.bincount(fork_of[1:]) + 1,
        "ones": np.ones(len(sites)),
        "fork_of": fork_of + 1,
        "way_of": way_of,
        "way": way,
        "site_of": np.searchsorted(sites, network.site_of_node[nodes]) + 1,
        "detection": np.where(fit.is_assumed_perfect[nodes], 1 - 1e-9, np.nan),
    }
    start = {"way": np.where(np.isnan(way), 1, np.nan)}
    draws, seconds = run_jags("branch.jags", data, start, "past", burn_in=100, draws=250)
    return ours, (draws[:, :, histories.n_origins :], seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", choices=["dam", "branch"])
    parser.add_argument("basin", type=Path)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        build = DirectBuild(Folders(options.basin.resolve(), Path(scratch)))
        ours, theirs = {"dam": dam, "branch": branch}[options.model](build)

    rates = []
    for name, (draws, seconds) in (("fishway", ours), ("JAGS", theirs)):
        diagnostics = diagnose(draws)
        rates.append(diagnostics.ess_bulk / seconds)
        print(
            f"{name}: {seconds:.2f} CPU s, least ESS {diagnostics.ess_bulk:.0f}, "
            f"R-hat {diagnostics.r_hat:.3f}, {rates[-1]:.1f} a second"
        )
    gaps = (ours[0].mean(axis=(0, 1)) - theirs[0].mean(axis=(0, 1))) / ours[0].std(axis=(0, 1))
    print(f"{rates[0] / rates[1]:.0f} times JAGS. Means differ by up to {abs(gaps).max():.2f} SD.")


if __name__ == "__main__":
    main()
