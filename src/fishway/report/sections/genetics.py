"""The neighbour-joining tree, the stocks in each mixture, and the curves of parentage."""

import re
from statistics import mean

import altair as alt

from fishway.report.charts import base, curves, side_by_side
from fishway.report.sections.figures import FIGURE, READING, topic
from fishway.report.view import Row, View

_NEWICK_TOKEN = re.compile(r"'(?:[^']|'')*'|:[^,();]+|[(),;]|[^:,();]+")
_STEP_DOWN = 16


def _branches(trees: list[Row]) -> list[Row]:
    """One row for each branch of the panel's Newick tree, with where it is drawn."""
    branches: list[Row] = []
    open_clades: list[list[Row]] = []
    n_tips = 0
    for token in _NEWICK_TOKEN.findall(trees[0]["newick"]):
        if token == "(":
            open_clades.append([])
        elif token.startswith(":"):
            branches[-1]["branch_length"] = float(token[1:])
        elif token not in ",;":
            branch: Row = {"group": None, "branch_length": 0.0}
            if token == ")":
                branch["children"] = open_clades.pop()
                branch["_y"] = mean(child["_y"] for child in branch["children"])
            else:
                n_tips += 1
                branch["group"] = token[1:-1].replace("''", "'") if token[0] == "'" else token
                branch["_y"] = n_tips * _STEP_DOWN
            branches.append(branch)
            if open_clades:
                open_clades[-1].append(branch)
    # Newick closes a parent after its children, so in reverse every parent is placed first.
    branches[-1] |= {"_from": 0.0, "_parent_y": branches[-1]["_y"]}
    for branch in reversed(branches):
        branch["distance_from_centre"] = branch["_from"] + branch["branch_length"]
        for child in branch.pop("children", []):
            child |= {"_from": branch["distance_from_centre"], "_parent_y": branch["_y"]}
    return sorted(branches, key=lambda branch: (branch["group"] is None, branch["_y"]))


def _tree() -> alt.LayerChart:
    title = "Chord distance (Cavalli-Sforza and Edwards)"
    start = base().encode(
        x=alt.X("_from:Q", title=title, axis=alt.Axis(grid=False)), y=alt.Y("_y:Q", scale=None)
    )
    return alt.layer(
        start.mark_rule().encode(x2="distance_from_centre:Q"),
        start.mark_rule().encode(y2="_parent_y:Q"),
        start.mark_text(align="left", dx=4)
        .encode(x=alt.X("distance_from_centre:Q", title=title), text="group:N")
        .transform_filter("datum.group != null"),
    ).configure_view(stroke=None)


VIEWS = [
    View(
        "genetic_tree",
        "Neighbour-joining tree",
        "The tree has no root: only the lengths along its branches have meaning.",
        "select concat_ws(' · ', species, n_tips || ' groups, from ' || tree_id) as panel, newick "
        "from marts.genetic_trees where newick is not null order by n_tips desc, 1",
        _tree(),
        arrange=_branches,
    ),
    View(
        "stocks",
        "Stocks in each mixture",
        READING,
        f"""
        select
            concat_ws(' · ', study_id, nullif(place, 'all'), method_label) as panel,
            subgroup as reporting_unit, origin, {FIGURE}
        from figures where metric = 'stock_proportion' and estimate is not null
        order by panel, estimate desc, subgroup
        """,
        side_by_side("reporting_unit", "Proportion"),
        "proportion",
    ),
    topic(
        "genetic_figures",
        "select '' as page, * from figures anti join population_figures using (estimate_id) "
        "where subject = 'genetics' and metric != 'stock_proportion'",
        title="Figures of no population",
    ),
]
OF_A_POPULATION = [
    View(
        "rarefaction",
        "Parents found as juveniles are added",
        "Points are the parents found. The curves level off at the successful breeders.",
        """
        select
            page, concat_ws(' · ', year, place) as panel, juveniles, parents_found as observed,
            unnest(['Beverton-Holt', 'hockey stick']) as curve,
            unnest([rarefaction_beverton_holt, rarefaction_hockey_stick]) as estimate,
            unnest(['Beverton-Holt', 'hockey stick']) as _series
        from marts.rarefaction_curves inner join population_studies using (study_id)
        inner join marts.studies using (study_id) order by year desc, panel, juveniles, curve
        """,
        curves("juveniles", "Juveniles sampled", "Parents"),
        "parents",
    ),
    View(
        "redd_calibration",
        "Redd counts against genetic estimates",
        "Each point is a year that has both. The line converts the years that have only redds.",
        """
        select
            page, place as panel, year, methods.label as method, redd_estimate,
            genetic_estimate as observed, intercept + slope * redd_estimate as estimate,
            methods.label as _series
        from marts.redd_calibration_years
        inner join marts.redd_calibrations using (study_id, species, place, method)
        inner join population_studies using (study_id) inner join marts.methods using (method)
        where genetic_estimate is not null and redd_estimate is not null
        order by panel, method, redd_estimate
        """,
        curves("redd_estimate", "Spawners from redds", "Spawners from genetics"),
        "spawners",
    ),
]
