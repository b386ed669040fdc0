"""A run's distinct histories to shares and detection probabilities, each with its standing."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from fishway.estimators.caveats import Caveat
from fishway.estimators.estimate import DRAWS, Estimate, Floats, Status
from fishway.estimators.tags.branch_occupancy import BranchFit, DetectionPrior, fit_branch_occupancy
from fishway.estimators.tags.empty_sites import allow_for_empty_sites
from fishway.estimators.tags.network import Histories, Network
from fishway.fits.dam.first_branch import season_shares, weekly_estimates
from fishway.fits.studies import CAVEATS, ESTIMATE_ROWS, Row, Study
from fishway.fits.tags.site_doubts import Site, judge_sites, root_caveats, run_caveats

METHOD = "branch_occupancy"
# What a site's doubts mean for the population below it, and the share of the run that they concern.
ROWS = pa.schema([*ESTIMATE_ROWS, ("caveats_below", CAVEATS), ("share_at_stake", pa.float64())])


@dataclass(frozen=True)
class Run:
    sites: list[str]
    nodes: list[str]
    origins: list[str]
    network: Network
    histories: Histories
    priors: dict[int, DetectionPrior]


def run_of(study: Study) -> Run:
    nodes, histories = study["nodes"], study["histories"]
    sites = nodes.drop_duplicates("site")
    site_index, node_index = pd.Index(sites["site"]), pd.Index(nodes["node"])
    origins = list(study.about["origins"])
    seen = np.zeros((len(histories), len(nodes)), dtype=bool)
    for row, names in zip(seen, histories["nodes"], strict=True):
        row[[node_index.get_loc(name) for name in names]] = True
    return Run(
        list(site_index),
        list(node_index),
        origins,
        Network(site_index.get_indexer(sites["parent"]), site_index.get_indexer(nodes["site"])),
        Histories(
            seen,
            pd.Index(origins).get_indexer(histories["origin"]),
            histories["n_fish"].to_numpy(np.int64),
            len(origins),
        ),
        {
            at: DetectionPrior(mean, se)
            for at, (mean, se) in enumerate(
                zip(nodes["prior_mean"], nodes["prior_se"], strict=True)
            )
            if pd.notna(mean)
        },
    )


def fit(study: Study) -> Iterator[Row]:
    run = run_of(study)
    result = fit_branch_occupancy(run.network, run.histories, study.generator(METHOD), run.priors)
    sites = judge_sites(study, run, result)
    yield from _detection_rows(study, run, result, sites)
    for at, origin in enumerate(run.origins):
        if np.any(run.histories.origin == at):
            yield from _share_rows(study, run, result, sites, at)
            continue
        unknown = Estimate.not_estimable(METHOD, "The run has no tagged fish of this origin.")
        for name in run.sites:
            for metric in ("share_past_site", "share_stopping"):
                yield study.row(metric, unknown, place=name, origin=origin)


def _detection_rows(study: Study, run: Run, result: BranchFit, sites: list[Site]) -> Iterator[Row]:
    for node, name in enumerate(run.nodes):
        site, draws = run.network.site_of_node[node], result.detection[:, node]
        if site == 0:
            estimate = Estimate.from_draws(METHOD, np.ones(DRAWS))
            estimate = estimate.marked(Status.OK, "Every fish of the run starts here.", "remark")
        elif np.isnan(draws[0]):
            estimate = Estimate.not_estimable(METHOD, "No tag of the run was detected here.")
        else:
            caveats = [
                doubt.of(draws, origin, draws.mean())._replace(pushes="either")
                for doubt in sites[site].doubts
                for origin in [0 if doubt.shift is None else int(np.argmax(abs(doubt.shift)))]
            ]
            estimate = Estimate.from_draws(METHOD, draws).with_caveats(caveats)
            estimate = result.diagnostics.judge(estimate)
        yield study.row("detection_probability", estimate, place=name)


def _share_rows(
    study: Study, run: Run, result: BranchFit, sites: list[Site], at: int
) -> Iterator[Row]:
    origin, network = run.origins[at], run.network
    shares = season_shares(study, run.sites, network, result, at, origin)
    stopping = allow_for_empty_sites(
        network,
        shares.stopping,
        result.is_operating,
        np.array([site.is_empty for site in sites]),
        run.histories.n_fish[run.histories.origin == at].sum(),
        study.generator("empty sites", origin),
    )
    past = np.minimum(stopping @ network.leads_to.T, 1)
    past[:, 0] = 1
    passing = past.mean(axis=0)
    of_run = [*run_caveats(study, run.sites[0]), *shares.caveats]

    def own(site: int, draws: Floats) -> list[Caveat]:
        return [doubt.of(draws, at, passing[site]) for doubt in sites[site].doubts]

    def at_stake(site: int) -> float:
        """A site that may never have been there is taken to be as busy as those beside it."""
        is_beside = (network.parent == network.parent[site]) & result.is_operating
        if sites[site].unwatched and not sites[site].was_down and is_beside.any():
            return float(np.median(passing[is_beside]))
        return sum(doubt.at_stake(at, passing[site]) for doubt in sites[site].below)

    def from_above(site: int) -> Iterator[Caveat]:
        """A reach runs up to the next sites that were there to be watched."""
        for child in np.flatnonzero(network.parent == site):
            if not sites[child].unwatched or sites[child].was_down:
                for doubt in sites[child].below:
                    yield doubt.of(stopping[:, site], at, passing[child])
        if site == 0:
            yield from root_caveats(study)

    if shares.weekly:
        for metric, first, figure in weekly_estimates(shares.weekly, network):
            figure = figure.with_caveats([*own(first, past[:, first]), *of_run]).without_draws()
            yield study.row(
                metric, figure, shares.diagnostics, place=run.sites[first], origin=origin
            )

    for index, (name, site) in enumerate(zip(run.sites, sites, strict=True)):
        keys = {
            "place": name,
            "origin": origin,
            "caveats_below": [doubt.caveat for doubt in site.below],
            "share_at_stake": at_stake(index),
        }
        for metric, draws, more in (
            ("share_past_site", past[:, index], []),
            ("share_stopping", stopping[:, index], list(from_above(index))),
        ):
            if site.unwatched and (metric == "share_stopping" or not site.doubts):
                yield study.row(
                    metric, Estimate(METHOD).with_caveats([site.unwatched]), None, **keys
                )
            else:
                estimate = Estimate.from_draws(METHOD, draws)
                estimate = estimate.with_caveats([*own(index, draws), *more, *of_run])
                yield study.row(metric, estimate, shares.diagnostics, **keys)
