"""Fish through one season: at the dam, on the spawning grounds and past the trap."""

import altair as alt

from fishway.report.charts import BLUE, BY_ORIGIN, GREY, base, on_dates
from fishway.report.sections.figures import FIGURE, RECENT_YEARS
from fishway.report.view import View

_WEEKS = base().encode(x=on_dates("week_start", "Week starting"))
_BY_SOURCE = alt.Color("source:N", title=None).scale(
    domain=["Window count", "Estimated ascents"], range=[GREY, BLUE]
)
_WEEKLY = "Fish per week"

DAM = [
    View(
        "dam_weeks",
        "Weekly passage against the window counts",
        "Ascents include fish that passed at night or more than once. The band is a 95% interval.",
        """
        select
            page, year || ' · ' || run_id as panel, week_start,
            if(window_coverage > 0, window_count, null) as window_count, trap_catch, trap_rate,
            ascents as estimate, ascents_lower as lower, ascents_upper as upper
        from marts.dam_weeks inner join root_runs using (run_id) order by year desc, 2, 3
        """,
        alt.layer(
            _WEEKS.transform_calculate(source="'Window count'")
            .mark_bar(size=7)
            .encode(
                y=alt.Y("window_count:Q", title=_WEEKLY),
                color=_BY_SOURCE,
                tooltip=["window_count:Q", "estimate:Q", "trap_catch:Q"],
            ),
            _WEEKS.mark_area(opacity=0.25, color=BLUE).encode(
                y=alt.Y("lower:Q", title=_WEEKLY), y2="upper:Q"
            ),
            _WEEKS.transform_calculate(source="'Estimated ascents'")
            .mark_line()
            .encode(y="estimate:Q", color=_BY_SOURCE),
        ),
        "ascents",
    ),
    View(
        "dam_origins",
        "Unique fish by week and origin",
        "Bands are 95% intervals.",
        f"""
        select
            page, year || ' · ' || run_id as panel, week_start, origin_words(origin) as origin,
            {FIGURE}
        from marts.dam_escapement_by_week inner join root_runs using (run_id, year)
        where origin != 'all' and estimate is not null order by year desc, 2, 3, 4
        """,
        alt.layer(
            _WEEKS.mark_area(opacity=0.2).encode(
                y=alt.Y("lower:Q", title=_WEEKLY), y2="upper:Q", color=BY_ORIGIN
            ),
            _WEEKS.mark_line().encode(y=alt.Y("estimate:Q", title=_WEEKLY), color=BY_ORIGIN),
        ),
        "fish",
    ),
]

_SURVEYS = base().encode(x=on_dates("survey_date", "Survey date"))
_OF_POPULATION = "inner join population_studies using (study_id)"
_RECENT = f"year > max(year) over (partition by page) - {RECENT_YEARS}"
SPAWNING = [
    View(
        "live_counts",
        "Live spawners counted",
        "The area under this curve is the season's fish-days.",
        f"""
        select
            page, concat_ws(' · ', year, place) as panel, survey_date, season_part,
            live as live_fish, cumulative_share
        from marts.spawn_timing {_OF_POPULATION} qualify {_RECENT} order by year desc, 2, 3, 4
        """,
        _SURVEYS.mark_area(opacity=0.25, line=True, point=True).encode(
            y=alt.Y("live_fish:Q", title="Live fish", stack=None),
            color=alt.Color("season_part:N", title="Part of season"),
            tooltip=["live_fish:Q"],
        ),
    ),
    View(
        "redds",
        "New redds by survey",
        "Each redd counts on the survey that first saw it.",
        f"""
        select page, concat_ws(' · ', year, place) as panel, survey_date, new_redds,
            cumulative_share
        from marts.redd_timing
        inner join (select distinct page, place, species from population_figures)
            using (place, species)
        qualify {_RECENT} order by year desc, 2, 3
        """,
        _SURVEYS.mark_bar(size=7, color=BLUE).encode(
            y=alt.Y("new_redds:Q", title="New redds"), tooltip=["new_redds:Q"]
        ),
    ),
]


def emigration(name: str, days: str) -> View:
    """`days` are rows of trap_days with a `page`."""
    return View(
        name,
        "Emigrants past the trap",
        "The catch expanded by the trap's efficiency. Pale weeks have days that it did not fish.",
        f"""
        select
            page, concat_ws(' · ', year, species, place) as panel,
            date_trunc('week', trap_date)::date as week_start, life_stage,
            avg(share_fished) as share_fished, sum(unmarked_catch) as "catch",
            sum(emigrants) as emigrants
        from (from ({days}) qualify {_RECENT}) group by 1, 2, 3, 4
        qualify count(sum(emigrants)) over (partition by page, panel) > 0
        order by panel desc, week_start, life_stage
        """,
        _WEEKS.mark_bar(size=5).encode(
            y=alt.Y("emigrants:Q", title=_WEEKLY),
            color=alt.Color("life_stage:N", title="Life stage"),
            opacity=alt.condition("datum.share_fished < 1", alt.value(0.5), alt.value(1)),
            tooltip=["life_stage:N", "catch:Q", "emigrants:Q"],
        ),
    )


EMIGRATION = emigration("emigration", f"from marts.trap_days {_OF_POPULATION}")
