"""A two-sample study's pooled and stratified estimates, and the choice among them."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd
import pyarrow as pa

from fishway.estimators.caveats import caveats_in, matters
from fishway.estimators.estimate import Estimate, Status
from fishway.estimators.spawners.darroch import darroch
from fishway.estimators.spawners.lincoln_petersen import (
    MIN_RECAPTURES,
    PRIORS,
    lincoln_petersen,
    method_name,
)
from fishway.estimators.spawners.smoothed_darroch import smoothed_darroch
from fishway.fits.spawners.assumptions import failures, recovery_table
from fishway.fits.spawners.combining import add
from fishway.fits.studies import ESTIMATE_ROWS, Row, Study

PETERSEN_ROWS = ESTIMATE_ROWS.append(pa.field("is_selected", pa.bool_()))
WEEKLY = {"darroch": darroch, "darroch_smoothed": smoothed_darroch}
CLEAR_FAILURE = 0.01
TRAIT_COLUMNS = {"size": "is_large", "sex": "sex", "origin": "origin"}


def fit(study: Study) -> Iterator[Row]:
    estimates_under = _from_sums if study.about["is_summed"] else _from_records
    by_prior = {prior: estimates_under(study, prior) for prior in PRIORS}
    chosen = by_prior[study.about["lincoln_petersen_prior"]][0]
    # Darroch's estimates do not depend on that prior, so both lists hold the same ones.
    for estimate in {e.method: e for estimates in by_prior.values() for e in estimates}.values():
        judged = estimate.with_caveats(caveats_in(study.about["caveats"]))
        yield study.row("abundance", judged, is_selected=estimate.method == chosen.method)


def _from_sums(study: Study, prior: str) -> list[Estimate]:
    """The user's own strata are kept apart if each has recaptures enough."""

    def estimate(rows: pd.DataFrame, *stratum: object) -> Estimate:
        marked, captured, recaptured = rows[["marked", "captured", "recaptured"]].sum().tolist()
        rng, replaced = study.generator(*stratum), bool(rows.with_replacement.any())
        return lincoln_petersen(
            marked, captured, recaptured, rng, with_replacement=replaced, prior=prior
        )

    sums = study["sums"]
    strata = sums.groupby("stratum", dropna=False)
    if len(strata) == 1 or strata.recaptured.sum().min() < MIN_RECAPTURES:
        return [estimate(sums)]
    apart = (estimate(rows, name) for name, rows in strata)
    names = (f"Stratum {name}" for name, _ in strata)
    return [add(method_name("stratified", prior), apart, names), estimate(sums)]


def _from_records(study: Study, prior: str) -> list[Estimate]:
    """Every estimate that the records allow, the chosen one first."""
    fish, failed = study["fish"], failures(study["tests"])
    pooled = _pooled(study, fish, prior)
    weekly = {name: f(recovery_table(fish), study.generator(name)) for name, f in WEEKLY.items()}
    by_week = weekly.pop(study.about["darroch_method"])
    estimates = [pooled] if by_week.draws is None else [pooled, by_week]

    if traits := failed.get("selectivity"):
        by_trait = _by_traits(study, fish, traits, prior)
        estimates.append(by_trait)
        if by_trait.draws is not None and not _overlap(pooled, by_trait):
            note = f"Recovery depends on {traits}, and stratifying changes the estimate."
            estimates = [by_trait, _failing(pooled, note), *estimates[1:-1]]
        elif by_trait.draws is None:
            estimates[0] = _failing(pooled, f"Recovery depends on {traits}.")

    if {"complete_mixing", "equal_proportions"} <= failed.keys():
        note = "Both the complete-mixing and the equal-proportions test fail."
        estimates = [e if e is by_week else _failing(e, note) for e in estimates]
        estimates.sort(key=lambda estimate: estimate is not by_week)
    estimates += [rival for rival in weekly.values() if rival.draws is not None]

    if "spatial_mixing" in failed:
        note = "The share of tagged carcasses differs between reaches."
        status = Status.WEAK if _reaches_matter(study, pooled) else Status.OK
        estimates = [_failing(estimate, note, status) for estimate in estimates]
    return estimates


def _failing(estimate: Estimate, seen: str, status: Status = Status.WEAK) -> Estimate:
    return estimate.marked(status, seen, "failed_assumption")


def _reaches_matter(study: Study, pooled: Estimate) -> bool:
    """Whether the difference is beyond doubt, or weighting the reaches alike moves the estimate."""
    tests, found = study["tests"], study["fish"][study["fish"].is_recovered]
    if tests.p_value[tests.test == "spatial_mixing"].min() < CLEAR_FAILURE:
        return True
    carcasses = found.groupby("recovery_reach").fish.sum()
    tagged = found.fish.where(found.is_tagged, 0).groupby(found.recovery_reach).sum()
    change = tagged.sum() / carcasses.sum() / (tagged / carcasses).mean() - 1
    abundance = pooled.estimate or 0
    return matters(change * abundance, abundance, pooled.se)


def _pooled(study: Study, fish: pd.DataFrame, prior: str, *stratum: object) -> Estimate:
    samples = fish.is_tagged, fish.is_recovered, fish.is_tagged & fish.is_recovered
    marked, captured, recaptured = (int(fish.fish[sample].sum()) for sample in samples)
    return lincoln_petersen(marked, captured, recaptured, study.generator(*stratum), prior=prior)


def _by_traits(study: Study, fish: pd.DataFrame, traits: str, prior: str) -> Estimate:
    method = method_name("stratified", prior)
    columns = [TRAIT_COLUMNS[trait] for trait in traits.split(" + ")]
    if fish[columns].isna().any(axis=None):
        return Estimate.not_estimable(
            method, f"Some fish have no recorded {traits}.", "unknown_kind"
        )
    strata = (_pooled(study, rows, prior, *name) for name, rows in fish.groupby(columns))
    return add(method, strata).marked(Status.OK, f"Stratified by {traits}.", "remark")


def _overlap(first: Estimate, second: Estimate) -> bool:
    return max(first.lower or 0, second.lower or 0) <= min(first.upper or 0, second.upper or 0)
