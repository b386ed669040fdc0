"""The columns and views that every kind of page shows its figures with."""

from fishway.report.charts import over_years
from fishway.report.view import View

FIGURE = "estimate, lower, upper, status, status_note as note"
READING = "Bars are intervals. A hollow point is not ok, and its row in the table says why."
IN_WORDS = f"""
    year, label as measure, place, origin_words(origin) as origin, in_words(subgroup) as part,
    unit, {FIGURE}, nullif(round(100 * interval_level), 95) as "level (%)",
    method_label as method,
    if(count(*) over (partition by page, metric, year, place, origin, subgroup) > 1, study_id, null)
        as study
"""
# Older years of the figures that no chart shows are in the warehouse alone, to keep the file small.
RECENT_YEARS = 3
YEARLY = over_years("")


def topic(name: str, rows: str, charted: str = "false", title: str = "") -> View:
    """`rows` are figures with a `page`. Those that are `charted` are drawn over their years.

    A chart is of one metric at the widest place that has it. Its series are the parts of the
    widest origin, or with no parts the origins.
    """
    query = f"""
        with named as (
            select * replace (
                if(
                    count(distinct species) over (partition by page) > 1,
                    concat_ws(', ', place, species), place
                ) as place
            )
            from ({rows})
        ),
        chosen as (
            select
                *, coalesce({charted}, false) and year is not null as is_wanted,
                (level != 'population', level != 'subpopulation') as breadth,
                list_position(['all', 'wild', 'hatchery'], origin) as origin_rank,
                max(year) over (partition by page, metric) as last_year
            from named
        ),
        widest as (
            select
                *,
                is_wanted and breadth = min(breadth) filter (is_wanted) over of_metric as is_widest,
                bool_or(is_wanted and subgroup != 'all') over of_place as has_parts,
                min(origin_rank) filter (is_wanted and estimate is not null) over of_place
                    as widest_origin
            from chosen
            window of_metric as (partition by page, metric),
                of_place as (partition by page, metric, place)
        ),
        titled as (
            select
                *,
                case
                    when is_widest and is_drawn(estimate, status) and not is_incomplete
                        and (not has_parts or origin_rank = widest_origin)
                    then concat_ws(
                        ' · ', label, if(has_parts, in_words(origin), null),
                        if(level = 'population' and page != '', null, place), unit
                    )
                end as _chart,
                if(has_parts, coalesce(in_words(subgroup), 'all'), origin_words(origin)) as _series
            from widest
        )
        select page, {IN_WORDS}, _chart, if(_chart is null, null, _series) as _series from titled
        where _chart is not null or coalesce(year > last_year - {RECENT_YEARS}, true)
        order by page, year desc, not is_wanted, breadth, label, place, origin_rank, subgroup,
            study_id
    """
    return View(name, title, "", query, YEARLY)
