"""The page of a group of smolts through the dams, and that of the river's conditions."""

import altair as alt

from fishway.report.charts import BLUE, GREY, base, curves
from fishway.report.sections.figures import FIGURE, READING, topic
from fishway.report.view import View

LISTING = """
    select
        'hydrosystem/' || study_id as page, sentence(in_words(study_id)) as title,
        concat_ws(' · ', min(species), min(year) || ' to ' || max(year)) as subtitle
    from figures where metric = 'sar' and year is not null group by study_id
"""
_OF_GROUPS = f"""
    from (select 'hydrosystem/' || study_id as page, * from figures where subject = 'hydrosystem')
    semi join ({LISTING}) using (page)
"""
_TRANSPORT = "metric in ('tir', 'differential_delayed_survival')"
_SURVIVAL = "metric like '%survival' and metric != 'differential_delayed_survival'"

SECTIONS = {
    "Smolt-to-adult returns": [
        topic(
            "sars",
            f"{_OF_GROUPS} where metric = 'sar'",
            "regexp_full_match(subgroup, '(overall|T[Xx0]|C0)(_without_jacks)?')",
        )
    ],
    "What barging does": [topic("transport", f"{_OF_GROUPS} where {_TRANSPORT}", "true")],
    "Survival": [
        topic(
            "hydrosystem_survival",
            f"{_OF_GROUPS} where {_SURVIVAL}",
            "metric in ('in_river_survival', 'first_year_ocean_survival')",
        )
    ],
    "Other figures": [
        topic(
            "hydrosystem_figures",
            f"{_OF_GROUPS} where not (metric = 'sar' or {_TRANSPORT} or {_SURVIVAL})",
        )
    ],
}

_FITTED = alt.X("fitted:Q", title="Fitted").scale(zero=False)
_STAGES = base().encode(y=alt.Y("stage:N", title=None, sort=None).axis(labelLimit=170))
_SAR = base().encode(
    x=alt.X("estimate:Q", title="Smolt-to-adult return (%)").scale(
        type="log", nice=False, padding=20
    ),
    y=alt.Y("recruits_per_spawner:Q", title="Recruits per spawner").scale(
        type="log", nice=False, padding=20
    ),
    tooltip=["brood_year:O", "estimate:Q", "recruits_per_spawner:Q"],
)
RIVER = {
    "Travel time and mortality": [
        View(
            "river_fits",
            "",
            "Each point is a release cohort. The nearer the line, the better it is explained.",
            """
            select
                study_id as panel, in_words(response) as measure, year, place, subgroup as cohort,
                observed, fitted, sentence(in_words(response)) as _chart
            from marts.river_fitted_values
            where response in ('travel_time', 'mortality', 'survival') order by 1, 2, 3, 4, 5
            """,
            alt.layer(
                base()
                .mark_line(color=GREY)
                .encode(x=_FITTED, y=alt.Y("fitted:Q", title="Observed")),
                base()
                .mark_circle(color=BLUE, size=45)
                .encode(
                    x=_FITTED,
                    y=alt.Y("observed:Q", title="Observed").scale(zero=False),
                    tooltip=["year:O", "cohort:N", "observed:Q", "fitted:Q"],
                ),
            ),
        )
    ],
    "Adult conversion": [
        View(
            "conversion_curves",
            "",
            "The share of adults that get through a reach, by the days that they take.",
            f"""
            select study_id as panel, place as reach, travel_days, {FIGURE}, place as _series
            from marts.adult_conversion_curves where quantity = 'conversion'
                and estimate is not null
            order by 1, 2, 3
            """,
            curves("travel_days", "Days in the reach", "Conversion"),
        )
    ],
    "Productivity against returns": [
        View(
            "productivity_and_sar",
            "",
            "Each point is a brood whose returns are complete. Above the line it replaced itself.",
            """
            select
                population || ' · ' || species as panel, brood_year, 100 * estimate as estimate,
                100 * lower as lower, 100 * upper as upper, recruits_per_spawner, status,
                if(estimate > 0 and recruits_per_spawner > 0 and not returns_incomplete, '', null)
                    as _chart
            from marts.brood_year_sars order by 1, 2
            """,
            alt.layer(
                base().mark_rule(color=GREY).encode(y=alt.datum(1)),
                _SAR.mark_circle(color=BLUE, size=55),
            ),
            "%",
        )
    ],
    "The life cycle": [
        View(
            "life_cycle",
            "",
            f"Survival through each stage. {READING}",
            f"""
            select
                concat_ws(' · ', year, place, species) as panel, label as measure,
                concat_ws(' ', if(metric like 'adult%', 'adults', null),
                    coalesce(in_words(subgroup), 'over winter')) as stage,
                {FIGURE}, if(is_drawn(estimate, status), '', null) as _chart
            from figures
            where metric in ('overwinter_survival', 'juvenile_stage_survival',
                'adult_stage_survival')
            order by year desc, panel, metric desc, estimate desc
            """,
            alt.layer(
                _STAGES.mark_rule(color=BLUE, strokeWidth=2).encode(
                    x=alt.X("lower:Q", title="Survival"), x2="upper:Q"
                ),
                _STAGES.mark_circle(color=BLUE, size=55, opacity=1).encode(x="estimate:Q"),
            ).properties(height=alt.Step(20)),
        )
    ],
    "All figures": [
        topic(
            "river_figures",
            f"""
            select '' as page, * from figures anti join ({_OF_GROUPS}) using (estimate_id)
            where subject in ('river', 'hydrosystem')
            """,
        )
    ],
}
