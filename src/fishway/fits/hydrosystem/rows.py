"""The rows that the hydrosystem's fits return."""

from __future__ import annotations

import pyarrow as pa

from fishway.estimators.caveats import Pushes
from fishway.estimators.estimate import Status
from fishway.estimators.hydrosystem.figures import Key, Result
from fishway.fits.studies import ESTIMATE_ROWS, Row, Study


def _estimate_rows_with(**columns: pa.DataType) -> pa.Schema:
    return pa.schema([*ESTIMATE_ROWS, *columns.items()])


def _keyed_rows_with(**columns: pa.DataType) -> pa.Schema:
    """Keyed by a figure's `Key`, from which SQL makes the place and subgroup."""
    schema = _estimate_rows_with(**dict.fromkeys(Key._fields[1:], pa.string()), **columns)
    return pa.schema(field for field in schema if field.name not in ("place", "subgroup"))


FIGURE_ROWS = _keyed_rows_with(
    group_id=pa.string(),
    **dict.fromkeys(("lower_80", "upper_80", "lower_95", "upper_95"), pa.float64()),
    adults=pa.float64(),
    out_of=pa.float64(),
    returns_incomplete=pa.bool_(),
    in_means=pa.bool_(),
    regression=pa.string(),
)
MEAN_ROWS = _keyed_rows_with(convention=pa.string(), n_years=pa.int32())
REGRESSION_ROWS = _estimate_rows_with(
    n_years=pa.int32(), aicc=pa.float64(), akaike_weight=pa.float64()
)


def figure_row(study: Study, result: Result, incomplete: str | None, **columns: object) -> Row:
    """`incomplete` is the note for a figure whose adults have not all returned."""
    estimate = result.estimate
    if incomplete:
        pushes: Pushes = "low" if result.key.metric == "sar" else "either"
        status = Status.NOT_ESTIMABLE if estimate.estimate is None else Status.WEAK
        estimate = estimate.marked(status, incomplete, "returns_incomplete", pushes)
    row = {
        **study.row(result.key.metric, estimate),
        **result.key._asdict(),
        "group_id": study.about["group_id"],
        "adults": result.adults,
        "out_of": result.out_of,
        "returns_incomplete": incomplete is not None,
    }
    for level, (lower, upper) in result.limits.items():
        row |= {f"lower_{level * 100:.0f}": lower, f"upper_{level * 100:.0f}": upper}
    return row | columns
