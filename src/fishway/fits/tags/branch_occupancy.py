"""A run's distinct histories to shares and detection probabilities, each with its standing."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from fishway.estimators.estimate import DRAWS, Estimate, Status
from fishway.estimators.tags.branch_occupancy import BranchFit, DetectionPrior, fit_branch_occupancy
from fishway.estimators.tags.network import Histories, Network
from fishway.estimators.tags.site_fit import site_p_values
from fishway.fits.dam.caveats import with_caveats
from fishway.fits.dam.first_branch import season_shares, weekly_estimates
from fishway.fits.studies import Row, Study

METHOD = "branch_occupancy"
_MISFIT_P_VALUE = 0.01

Standing = tuple[Status, str | None]
_OK: Standing = (Status.OK, None)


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
    p_values = site_p_values(run.network, run.histories, result.detection, study.generator("fit"))
    standings = [_standing(run, result, site, p) for site, p in enumerate(p_values)]

    for node, name in enumerate(run.nodes):
        site = run.network.site_of_node[node]
        if site == 0:
            estimate = Estimate.from_draws(METHOD, np.ones(DRAWS))
            estimate = estimate.marked(Status.OK, "Every fish of the run starts here.")
        elif np.isnan(result.detection[0, node]):
            estimate = Estimate.not_estimable(METHOD, "No tag of the run was detected here.")
        else:
            estimate = Estimate.from_draws(METHOD, result.detection[:, node])
            estimate = result.diagnostics.judge(estimate.marked(*standings[site]))
        yield study.row("detection_probability", estimate, place=name)

    for at, origin in enumerate(run.origins):
        has_tags = np.any(run.histories.origin == at)
        shares = season_shares(study, run.sites, run.network, result, at, origin)
        past = np.minimum(shares.stopping @ run.network.leads_to.T, 1)
        past[:, 0] = 1
        if shares.weekly:
            for metric, first, figure in weekly_estimates(shares.weekly, run.network):
                figure = with_caveats(figure.marked(*standings[first]), shares.caveats)
                keys = {"place": run.sites[first], "origin": origin}
                yield study.row(metric, figure.without_draws(), shares.diagnostics, **keys)
        for site, name in enumerate(run.sites):
            for metric, draws, standing in (
                ("share_past_site", past, standings[site]),
                ("share_stopping", shares.stopping, _reach_standing(run, standings, site)),
            ):
                keys = {"place": name, "origin": origin}
                if has_tags:
                    estimate = Estimate.from_draws(METHOD, draws[:, site]).marked(*standing)
                    estimate = with_caveats(estimate, shares.caveats)
                    yield study.row(metric, estimate, shares.diagnostics, **keys)
                else:
                    why = "The run has no tagged fish of this origin."
                    yield study.row(metric, Estimate.not_estimable(METHOD, why), None, **keys)


def _standing(run: Run, result: BranchFit, site: int, p_value: float) -> Standing:
    name, network, seen = run.sites[site], run.network, run.histories.seen
    is_here = network.site_of_node == site
    if site == 0:
        return _OK
    if not result.is_operating[site]:
        if result.is_operating[network.leads_to[site]].any():
            return Status.MINIMUM, (
                f"{name} saw no tags though fish passed it, so it was not operating: only the "
                "fish that went on to a further site are counted there."
            )
        return Status.WEAK, (
            f"No tag was detected at or beyond {name}: no tagged fish went there, or it was not "
            "operating."
        )
    if result.is_assumed_perfect[is_here].any():
        return Status.MINIMUM, f"Nothing beyond {name} shows what it missed, so its detection is 1."
    if p_value < _MISFIT_P_VALUE:
        return Status.WEAK, (
            f"The model does not fit the histories at {name} (p = {p_value:.3f}): its nodes are "
            "not independent, or do not detect all fish alike."
        )
    n_sightings = seen[:, network.leads_to[site, network.site_of_node]].sum(axis=1)
    has_prior = any(is_here[node] for node in run.priors)
    if not has_prior and not np.any(seen[:, is_here].any(axis=1) & (n_sightings > 1)):
        return Status.WEAK, f"No tag seen at {name} was seen again, so its detection is a guess."
    return _OK


def _reach_standing(run: Run, standings: list[Standing], site: int) -> Standing:
    """Fish that a site is assumed not to miss, but does, are counted as stopping before it."""
    status, note = standings[site]
    children = np.flatnonzero(run.network.parent == site)
    unsure = [run.sites[child] for child in children if standings[child][0] == Status.MINIMUM]
    if not unsure:
        return status, note
    return status, " ".join(
        filter(None, [note, f"It includes fish missed at {', '.join(unsure)}."])
    )
