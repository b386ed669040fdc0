"""The page of a dam, or of any root at which a run of tagged adults starts."""

from fishway.report.charts import side_by_side
from fishway.report.sections import maps, network, seasons
from fishway.report.sections.figures import FIGURE, READING, YEARLY, topic
from fishway.report.view import View

LISTING = "select page, min(name) as title, min(stock) as subtitle from root_runs group by page"

SECTIONS = {
    "": [
        View(
            "dam_headline",
            "",
            "",
            f"""
            select
                page,
                concat_ws(
                    ', ', sentence(if(origin = 'all', 'all origins', origin_words(origin))),
                    year,
                    if(count(distinct run_id) over (partition by page, year) > 1, run_id, null)
                ) as label,
                {FIGURE}
            from root_totals qualify year = max(year) over (partition by page)
            order by page, run_id, origin != 'wild', origin = 'all', origin
            """,
            is_cards=True,
        )
    ],
    "Abundance": [
        View(
            "dam_totals",
            "",
            f"Unique fish that passed in each season. {READING}",
            f"""
            select
                page, year, run_id as run, origin_words(origin) as origin, {FIGURE},
                origin_words(origin) as _series,
                if(is_drawn(estimate, status), 'Escapement · fish', null) as _chart
            from root_totals order by page, year desc, run, origin
            """,
            YEARLY,
            "fish",
        ),
        View(
            "populations",
            "Escapement by population",
            READING,
            f"""
            select
                page, year || ' · ' || run_id as panel, population, origin, {FIGURE},
                if(is_drawn(estimate, status), '', null) as _chart
            from marts.population_escapement inner join root_runs using (run_id, year)
            qualify count(estimate) over (partition by run_id) > 0
            order by year desc, run_id, estimate desc, population, origin
            """,
            side_by_side("population", "Fish"),
            "fish",
        ),
    ],
    "Through the season": seasons.DAM,
    "The river above": [maps.ROOT_SITES, *network.VIEWS],
    "Other figures": [
        topic(
            "dam_figures",
            """
            select page, figures.* from figures inner join root_runs on study_id = run_id
            where subject = 'dam' and metric != 'dam_escapement'
                and try_cast(subgroup as date) is null
            """,
        )
    ],
}
