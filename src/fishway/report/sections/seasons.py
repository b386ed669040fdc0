"""Fish through one season: at the dam, on the spawning grounds and past the trap."""

import altair as alt

from fishway.report.charts import BLUE, BY_ORIGIN, GREY, WIDTH, base, on_dates
from fishway.report.sections.abundance import FIGURE
from fishway.report.view import View

_SIZE = {"width": WIDTH, "height": 240}
_WEEKS = base().encode(x=on_dates("week_start", "Week starting")).properties(**_SIZE)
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
            run_id as panel, week_start, window_count, trap_catch, trap_rate,
            ascents as estimate, ascents_lower as lower, ascents_upper as upper
        from marts.dam_weeks order by max(week_start) over (partition by run_id) desc, 1, 2
        """,
        alt.layer(
            _WEEKS.transform_calculate(source="'Window count'")
            .mark_bar(size=11)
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
        select run_id as panel, week_start, origin, {FIGURE} from marts.dam_escapement_by_week
        where origin != 'all' and estimate is not null order by year desc, 1, 2, 3
        """,
        alt.layer(
            _WEEKS.mark_area(opacity=0.2).encode(
                y=alt.Y("lower:Q", title=_WEEKLY), y2="upper:Q", color=BY_ORIGIN
            ),
            _WEEKS.mark_line().encode(y=alt.Y("estimate:Q", title=_WEEKLY), color=BY_ORIGIN),
        ),
        "fish",
    ),
    View(
        "dam_totals",
        "Season totals",
        "Unique fish that passed the dam, with 95% intervals.",
        f"""
        select run_id as run, origin, {FIGURE} from marts.dam_escapement order by year desc, 1, 2
        """,
        unit="fish",
    ),
]

_SURVEYS = base().encode(x=on_dates("survey_date", "Survey date")).properties(**_SIZE)
CURVES = [
    View(
        "live_counts",
        "Live spawners counted",
        "The area under this curve is the season's fish-days.",
        """
        select
            concat_ws(' · ', year, species, place, study_id) as panel, survey_date, season_part,
            live as live_fish, cumulative_share
        from marts.spawn_timing order by year desc, 1, 2, 3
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
        """
        select
            concat_ws(' · ', year, species, place) as panel, survey_date, new_redds,
            cumulative_share
        from marts.redd_timing order by year desc, 1, 2
        """,
        _SURVEYS.mark_bar(size=9, color=BLUE).encode(
            y=alt.Y("new_redds:Q", title="New redds"), tooltip=["new_redds:Q"]
        ),
    ),
    View(
        "emigration",
        "Emigrants past the trap",
        "The catch expanded by the trap's efficiency. Pale weeks have days that it did not fish.",
        """
        select
            concat_ws(' · ', year, species, place, study_id) as panel,
            date_trunc('week', trap_date)::date as week_start, life_stage,
            avg(share_fished) as share_fished, sum(unmarked_catch) as "catch",
            sum(emigrants) as emigrants
        from marts.trap_days group by 1, 2, 3
        qualify count(sum(emigrants)) over (partition by panel) > 0
        order by panel desc, week_start, life_stage
        """,
        _WEEKS.mark_bar(size=9).encode(
            y=alt.Y("emigrants:Q", title=_WEEKLY),
            color=alt.Color("life_stage:N", title="Life stage"),
            opacity=alt.condition("datum.share_fished < 1", alt.value(0.5), alt.value(1)),
            tooltip=["life_stage:N", "catch:Q", "emigrants:Q"],
        ),
    ),
]
