"""The shapes of chart that several sections share. The page's script supplies their rows."""

from __future__ import annotations

from typing import Any

import altair as alt

BLUE, GREY, ORANGE = "#1f6aa5", "#aab4bd", "#c8611a"
WIDTH = 760

# The page's script gives each origin its own colour, in `origin` and in `_series` alike.
BY_ORIGIN = alt.Color("origin:N", title=None)
BY_SERIES = alt.Color("_series:N", title=None)
ROWS = alt.NamedData("rows")
_FIGURE = ["estimate:Q", "lower:Q", "upper:Q", "status:N"]


def base() -> Any:
    return alt.Chart(ROWS)


def on_dates(column: str, title: str) -> Any:
    return alt.X(
        f"{column}:T", title=title, scale=alt.Scale(type="utc"), axis=alt.Axis(format="%-d %b")
    )


def _points(chart: Any) -> list[Any]:
    """Solid where a figure is `ok`, hollow where its status has a warning."""
    is_ok = alt.condition("datum.status == 'ok'", alt.value(1), alt.value(0))
    return [
        chart.mark_point(size=55, fill="white", opacity=1),
        chart.mark_point(size=55, filled=True).encode(opacity=is_ok),
    ]


def over_years(unit: str) -> Any:
    """Each `_series` by `year`. The script adds `_at`, to set them apart, and `_unbroken`."""
    chart = base().encode(
        x=alt.X("_at:Q", title=None)
        .axis(labelExpr="datum.value % 1 ? '' : datum.value", ticks=False, grid=False)
        .scale(zero=False, nice=False, padding=18),
        detail="_unbroken:N",
        color=BY_SERIES,
    )
    title = unit or None
    figure = chart.encode(y=alt.Y("estimate:Q", title=title), tooltip=["year:O", *_FIGURE])
    spans = chart.mark_rule(opacity=0.45, strokeWidth=2).encode(
        y=alt.Y("lower:Q", title=title), y2="upper:Q"
    )
    return alt.layer(spans, figure.mark_line(strokeWidth=1.5), *_points(figure))


def curves(x: str, x_title: str, y_title: str) -> Any:
    """`estimate` against `x` for each `_series`, with its band and any `observed` points."""
    chart = base().encode(x=alt.X(f"{x}:Q", title=x_title).scale(zero=False), color=BY_SERIES)
    return alt.layer(
        chart.mark_area(opacity=0.15).encode(y=alt.Y("lower:Q", title=y_title), y2="upper:Q"),
        chart.mark_line().encode(y=alt.Y("estimate:Q", title=y_title)),
        chart.mark_circle(size=45, opacity=0.8).encode(y=alt.Y("observed:Q", title=y_title)),
    )


def side_by_side(column: str, unit: str) -> Any:
    """A point and its interval for each `column` and `origin`, in the order of the rows."""
    chart = base().encode(
        y=alt.Y(f"{column}:N", title=None, sort=None)
        .axis(labelLimit=170, grid=True, tickBand="extent", gridColor="#d9e0e6")
        .scale(paddingInner=0.3, paddingOuter=0.15),
        yOffset="origin:N",
        color=BY_ORIGIN,
    )
    figure = chart.encode(x=alt.X("estimate:Q", title=unit), tooltip=[f"{column}:N", *_FIGURE])
    spans = chart.mark_rule(strokeWidth=2).encode(x=alt.X("lower:Q", title=unit), x2="upper:Q")
    return alt.layer(spans, *_points(figure)).properties(height=alt.Step(13))
