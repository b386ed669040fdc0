"""The river network of each run, drawn as a tree from its root."""

import altair as alt

from fishway.report.charts import BLUE, GREY, base
from fishway.report.view import Row, View

_STEP_ACROSS, _STEP_DOWN = 128, 38


def _lay_out(sites: list[Row]) -> list[Row]:
    """A site shares a line with its first child. Sites come in depth-first order."""
    children: dict[str | None, list[Row]] = {}
    for site in sites:
        children.setdefault(site["parent"], []).append(site)
    placed: list[Row] = []
    line = 0

    def place(site: Row, parent: Row | None) -> None:
        nonlocal line
        site["_x"] = parent["_x"] + _STEP_ACROSS if parent else 20
        site["_y"] = 22 + line * _STEP_DOWN
        site["_parent_x"], site["_parent_y"] = (parent or site)["_x"], (parent or site)["_y"]
        placed.append(site)
        for child in children.get(site["site"], []):
            place(child, site)
        line += site["site"] not in children

    place(children[None][0], None)
    return placed


def _chart() -> alt.LayerChart:
    at = base().encode(x=alt.X("_x:Q", scale=None), y=alt.Y("_y:Q", scale=None))
    links = base().mark_rule(color=GREY, strokeWidth=1.5)
    from_parent = alt.X("_parent_x:Q", scale=None)
    text = {"align": "left", "dx": 13, "fontSize": 11}
    return alt.layer(
        links.encode(x=from_parent, y=alt.Y("_parent_y:Q", scale=None), y2="_y:Q"),
        links.encode(x=from_parent, x2="_x:Q", y=alt.Y("_y:Q", scale=None)),
        at.mark_circle(opacity=1, stroke="#3d4852", strokeWidth=0.8).encode(
            size=alt.Size(
                "share_of_run:Q",
                scale=alt.Scale(domain=[0, 1], range=[25, 480]),
                legend=None,
            ),
            color=alt.Color("_shade:Q", legend=None).scale(domain=[0, 1], range=["white", BLUE]),
            tooltip=["site:N", "estimate:Q", "lower:Q", "upper:Q", "status:N", "note:N"],
        ),
        at.mark_text(dy=-8, fontWeight="bold", **text).encode(text="site:N"),
        at.mark_text(dy=9, color="#52606d", **text).encode(text="_label:N"),
    ).configure_view(stroke=None)


VIEWS = [
    View(
        "network",
        "Escapement and detection at each site",
        "Under each site are the fish that passed it (or their share, where the run has no total) "
        "and p, the chance that any of its arrays detects a tag. A star marks a status other than "
        "ok. Circles grow with the share of the run, and darken with p.",
        """
        with detection as (
            select run_id, site, 1 - product(1 - estimate) as site_detection
            from marts.detection_probabilities group by all
        )
        select
            page, concat_ws(' · ', shares.year, run_id, nullif(origin, 'all')) as panel, site,
            parent,
            shares.estimate as share_of_run, passed.estimate, passed.lower, passed.upper,
            site_detection, coalesce(site_detection, 0) as _shade,
            shares.status, shares.status_note as note,
            if(shares.estimate is null, 'no figure', concat(
                coalesce(
                    format('{:,.0f}', passed.estimate), format('{:.1f}%', 100 * shares.estimate)
                ),
                if(shares.status = 'ok', '', '*'), format(', p {:.2f}', site_detection)
            )) as _label
        from marts.network_sites inner join (select page, run_id from root_runs) using (run_id)
        inner join marts.site_shares as shares using (run_id, site)
        left join marts.site_escapement as passed using (run_id, site, origin)
        left join detection using (run_id, site)
        qualify count(shares.estimate) over (partition by run_id, origin) > 0
        order by shares.year desc, run_id, origin desc, shares.estimate desc, site
        """,
        _chart(),
        "fish",
        _lay_out,
    )
]
