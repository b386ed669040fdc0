"""The shapes of chart that several sections share. The page's script supplies their rows."""

from __future__ import annotations

from typing import Any

import altair as alt

BLUE, GREY, ORANGE = "#1f6aa5", "#aab4bd", "#c8611a"
_ORIGINS = {"wild": BLUE, "hatchery": ORANGE, "hatchery_no_clip": "#8a5fb0", "all": "#3d4852"}
WIDTH = 760

# The script sets `origins` to those that a panel has, so that an origin keeps its colour.
BY_ORIGIN = alt.Color(
    "origin:N",
    title=None,
    scale=alt.Scale(domain=list(_ORIGINS), range=list(_ORIGINS.values())),
    legend=alt.Legend(values=alt.ExprRef("origins"), symbolOpacity=1),
)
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
    """A small chart for each `place`, with a line and a band for each `origin`."""
    chart = alt.Chart(width=270, height=150).encode(
        x=alt.X("year:Q", title="Year")
        .axis(format="d", tickMinStep=1, grid=False)
        .scale(zero=False, nice=False, padding=14),
        detail="_unbroken:N",
        color=BY_ORIGIN,
    )
    figure = chart.encode(y=alt.Y("estimate:Q", title=unit), tooltip=["year:O", *_FIGURE])
    spans = chart.encode(y=alt.Y("lower:Q", title=unit), y2="upper:Q")
    layers = [
        spans.mark_area(opacity=0.12),
        spans.mark_rule(opacity=0.6),
        figure.mark_line(strokeWidth=1.5),
        *_points(figure),
    ]
    return (
        alt.layer(*layers, data=ROWS)
        .facet(alt.Facet("place:N", title=None, header=alt.Header(labelLimit=290)), columns=3)
        .resolve_scale(y="independent")
        .resolve_axis(x="independent")
    )


def side_by_side(column: str, unit: str) -> Any:
    """A point and its interval for each `column` and `origin`, in the order of the rows."""
    chart = base().encode(
        y=alt.Y(f"{column}:N", title=None, sort=None)
        .axis(labelLimit=320, grid=True, tickBand="extent", gridColor="#d9e0e6")
        .scale(paddingInner=0.3, paddingOuter=0.15),
        yOffset="origin:N",
        color=BY_ORIGIN,
    )
    figure = chart.encode(x=alt.X("estimate:Q", title=unit), tooltip=[f"{column}:N", *_FIGURE])
    spans = chart.mark_rule(strokeWidth=2).encode(x=alt.X("lower:Q", title=unit), x2="upper:Q")
    return alt.layer(spans, *_points(figure)).properties(width=WIDTH - 120, height=alt.Step(13))
