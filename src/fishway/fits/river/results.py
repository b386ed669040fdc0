"""The rows of every river fit. One fit feeds several marts, so `record` names each row's kind."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

import pandas as pd
import pyarrow as pa

from fishway.estimators.caveats import Caveat, seen_in, status_of
from fishway.estimators.estimate import Estimate, Floats
from fishway.estimators.river.all_subsets import INTERCEPT, Subset
from fishway.estimators.river.covariates import Coefficient, Standing
from fishway.estimators.river.model_checks import Check
from fishway.fits.studies import ESTIMATE_ROWS, Row, Study

_TEXT = ("record", "response", "model", "form", "term", "criterion")
_NUMBERS = (
    *("importance", "covariate_mean", "covariate_sd", "overdispersion"),
    *("parameters", "deviance", "criterion_value", "weight"),
    *("median_symmetric_accuracy", "share_of_groups_fitting"),
    *("observed", "fitted", "held_out", "p_value", "point"),
)
RESULT_ROWS = pa.schema(
    [
        *ESTIMATE_ROWS,
        *((name, pa.string()) for name in _TEXT),
        *((name, pa.float64()) for name in _NUMBERS),
        ("is_chosen", pa.bool_()),
        ("rank", pa.int32()),
        ("travel_days", pa.int32()),
        ("date", pa.date32()),
    ]
)


def columns(table: pd.DataFrame, *names: str) -> dict[str, Floats]:
    return {name: table[name].to_numpy(float) for name in names}


def detail(study: Study, record: str, estimate: Estimate, **keys: object) -> Row:
    """A figure for one of the river marts, and not for `estimates`."""
    return study.row("", estimate.without_draws(), None, record=record, **keys)


def with_caveats(row: Row, added: Iterable[Caveat]) -> Row:
    caveats = tuple(dict.fromkeys((*row["caveats"], *added)))
    return {
        **row,
        "caveats": caveats,
        "status": status_of(caveats),
        "status_note": seen_in(caveats),
    }


def coefficient_rows(
    study: Study,
    response: str,
    model: str,
    coefficients: Iterable[Coefficient],
    is_chosen: bool = True,
) -> Iterator[Row]:
    for coefficient in coefficients:
        keys = {name: value for name, value in vars(coefficient).items() if name != "estimate"}
        yield detail(
            study,
            "coefficient",
            coefficient.estimate,
            response=response,
            model=model,
            is_chosen=is_chosen,
            **keys,
        )


def ranking_row(response: str, model: str, rank: int, standing: Standing, **scores: object) -> Row:
    return {
        "record": "ranking",
        "response": response,
        "model": model,
        "rank": rank,
        "status": standing.status,
        "status_note": standing.note,
        "caveats": standing.caveats,
        **scores,
    }


def subset_rows(
    response: str, subsets: Sequence[Subset], chosen: Subset, form: str | None, standing: Standing
) -> Iterator[Row]:
    for rank, subset in enumerate(subsets, start=1):
        yield ranking_row(
            response,
            " + ".join(subset.terms) or INTERCEPT,
            rank,
            standing,
            is_chosen=subset is chosen,
            form=form,
            parameters=subset.fit.parameters,
            deviance=-2 * subset.fit.log_likelihood,
            criterion="aicc",
            criterion_value=subset.aicc,
            weight=subset.weight,
        )


def fitted_row(study: Study, response: str, year: int, subgroup: str, **values: object) -> Row:
    keys = {"year": year, "place": study.about["place"], "subgroup": subgroup}
    return {"record": "fitted", "response": response, **keys, **values}


def check_rows(response: str, model: str, checks: Iterable[Check]) -> Iterator[Row]:
    for check in checks:
        values = check._asdict()
        named = {"term": values.pop("diagnostic"), "fitted": values.pop("expected")}
        yield {"record": "check", "response": response, "model": model, **named, **values}
