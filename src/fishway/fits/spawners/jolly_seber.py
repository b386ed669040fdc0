"""A carcass-tagging study's four Jolly-Seber models, and the periods of the chosen one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields

import pandas as pd
import pyarrow as pa

from fishway.estimators.caveats import caveats_in, unsigned_caveats, weak_if_it_matters
from fishway.estimators.diagnostics import worst
from fishway.estimators.estimate import Estimate, Status
from fishway.estimators.spawners import jolly_seber as js
from fishway.estimators.spawners.carcass_periods import CarcassPeriods, pool_thin_periods
from fishway.fits.spawners.assumptions import failures
from fishway.fits.spawners.combining import add
from fishway.fits.studies import ESTIMATE_ROWS, Row, Study

UNPOOLED = "jolly_seber_sst_unpooled"
JOLLY_SEBER_ROWS = pa.schema(
    [
        *ESTIMATE_ROWS,
        *((name, pa.float64()) for name in ("bayesian_p", "dic", "effective_parameters")),
        ("is_selected", pa.bool_()),
        ("goes_to_totals", pa.bool_()),
        ("stratum", pa.string()),
        # The first survey of a pooled period.
        ("survey_date", pa.date32()),
    ]
)


@dataclass(frozen=True)
class Stratum:
    name: str
    surveys: CarcassPeriods
    periods: CarcassPeriods
    first_dates: pd.Series


def fit(study: Study) -> Iterator[Row]:
    strata = [
        _pooled(str(name), surveys.sort_values("survey_date"), study.about["min_recaptures"])
        for name, surveys in study["periods"].groupby("stratum")
        if surveys.caught.any()
    ]
    if any(len(stratum.periods) < len(stratum.surveys) for stratum in strata):
        yield from _unpooled(study, strata)
    if why := _why_not_estimable(strata):
        for model in js.MODELS:
            estimate = Estimate.not_estimable(f"jolly_seber_{model}", why, "few_recaptures")
            yield study.row("abundance", estimate, is_selected=False, goes_to_totals=model == "sst")
        return

    fits = {
        model: [
            js.fit_jolly_seber(s.periods, model, study.generator(model, s.name)) for s in strata
        ]
        for model in js.MODELS
    }
    chosen = study.about["jolly_seber_model"]
    if chosen == "lowest_dic":
        chosen = min(fits, key=lambda model: _rank(fits[model]))
    for model, parts in fits.items():
        total = _total(f"jolly_seber_{model}", study, strata, parts)
        yield study.row(
            "abundance",
            _with_pooling(total, study, strata),
            worst([part.diagnostics for part in parts]),
            bayesian_p=min(part.bayesian_p for part in parts),
            dic=sum(part.dic for part in parts),
            effective_parameters=sum(part.effective_parameters for part in parts),
            is_selected=model == chosen,
            goes_to_totals=model == chosen,
        )
        if len(strata) > 1:
            for stratum, part in zip(strata, parts, strict=True):
                subgroup = "unstratified" if stratum.name == "all" else stratum.name
                estimate = part.abundance.with_caveats(caveats_in(study.about["caveats"]))
                yield study.row("abundance", estimate, subgroup=subgroup)
    for stratum, part in zip(strata, fits[chosen], strict=True):
        yield from _period_rows(study, stratum, part)


def _pooled(name: str, surveys: pd.DataFrame, min_recaptures: int) -> Stratum:
    given = CarcassPeriods(*(surveys[field.name].to_numpy() for field in fields(CarcassPeriods)))
    periods, pooled_period = pool_thin_periods(given, min_recaptures)
    return Stratum(name, given, periods, surveys.survey_date.groupby(pooled_period).first())


def _unpooled(study: Study, strata: list[Stratum]) -> Iterator[Row]:
    """Pooling loses carcasses that come and go within a period, and constant rates need none."""
    if any(js.why_not_estimable(stratum.surveys) for stratum in strata):
        return
    parts = [
        js.fit_jolly_seber(s.surveys, "sst", study.generator(UNPOOLED, s.name)) for s in strata
    ]
    total = _total(UNPOOLED, study, strata, parts)
    yield study.row("abundance", total, worst([part.diagnostics for part in parts]))


def _why_not_estimable(strata: list[Stratum]) -> str | None:
    reasons = [
        why if len(strata) == 1 else f"Stratum {stratum.name}: {why}"
        for stratum in strata
        if (why := js.why_not_estimable(stratum.periods))
    ]
    return " ".join(reasons) if strata else "No carcass was found."


def _rank(parts: list[js.JollySeberFit]) -> tuple[bool, float]:
    return not all(part.diagnostics.converged for part in parts), sum(part.dic for part in parts)


def _total(
    method: str, study: Study, strata: list[Stratum], parts: list[js.JollySeberFit]
) -> Estimate:
    names = (f"Stratum {stratum.name}" for stratum in strata)
    total = add(method, (part.abundance for part in parts), names)
    return _with_selectivity(total, study).with_caveats(caveats_in(study.about["caveats"]))


def _with_selectivity(total: Estimate, study: Study) -> Estimate:
    tests = study["tests"]
    traits = failures(tests).get("selectivity")
    if not traits or study.about["carcass_strata"] != "added":
        return total
    # The bias is about the squared coefficient of variation of the chance of recovery, which is at
    # most the test's likelihood ratio over the recoveries.
    ratio = tests.delta_aicc[tests.traits == "none"].max() + 2 * len(traits.split(" + "))
    abundance = total.estimate or 0
    shift = abundance * ratio / study["periods"].marked.sum()
    return total.marked(
        weak_if_it_matters(shift, abundance, total.se),
        f"Recovery depends on {traits}.",
        "failed_assumption",
        "low",
        "See the setting carcass_strata.",
    )


def _with_pooling(total: Estimate, study: Study, strata: list[Stratum]) -> Estimate:
    surveys = study["periods"].survey_date.nunique()
    if (fewest := min(len(stratum.periods) for stratum in strata)) < surveys:
        total = total.marked(
            Status.OK, f"{surveys} surveys are pooled into {fewest} periods.", "remark"
        )
    return total


def _period_rows(study: Study, stratum: Stratum, fit: js.JollySeberFit) -> Iterator[Row]:
    quantities = {
        "carcass_entries": fit.entries,
        "carcass_detection": fit.capture,
        "carcass_persistence": fit.persistence,
    }
    for metric, by_period in quantities.items():
        # The last period has no persistence.
        for date, draws in zip(stratum.first_dates, by_period.T, strict=False):
            estimate = Estimate.from_draws(fit.abundance.method, draws.copy())
            estimate = estimate.with_caveats(unsigned_caveats(fit.abundance.caveats))
            is_entries = metric == "carcass_entries"
            yield study.row(
                metric,
                estimate if is_entries else estimate.without_draws(),
                subgroup=str(date) if stratum.name == "all" else f"{stratum.name} {date}",
                stratum=stratum.name,
                survey_date=date,
                goes_to_totals=is_entries,
            )
