"""A population's page: how many, how it is doing, and how that is known."""

from fishway.report.sections import genetics, maps, seasons
from fishway.report.sections.figures import FIGURE, READING, YEARLY, topic
from fishway.report.view import View

LISTING = """
    select page, population as title, concat_ws(' · ', stock, major_group, esu) as subtitle
    from population_pages
"""
_YEARS = "concat_ws(' to ', min(year), nullif(max(year), min(year)))"
_PERCENT = "if(metric = 'geometric_mean', 1, 100)"
_STATUS_WORDS = """
    case metric
        when 'geometric_mean' then 'Geometric mean (fish)'
        when 'geometric_mean_change' then 'Change in the geometric mean (%)'
        when 'trend' then 'Trend (% a year)'
        when 'wild_fraction' then 'Wild fraction (%)'
        else 'Chance of being above the goal (%)'
    end
"""
_IN_PERCENT = ", ".join(
    f"if(metric = 'trend', exp({end}) - 1, {end}) * {_PERCENT} as {end}"
    for end in ("estimate", "lower", "upper")
)
_STATUS = f"""
    select * replace ({_IN_PERCENT}), {_STATUS_WORDS} as measure
    from status_figures where metric not in ('abundance', 'productivity')
"""
# The first pattern that a metric fits gives its part of the page.
_TOPIC = """
    case
        when subject = 'genetics' and metric not in ('spawners', 'hatchery_spawner_fraction')
            then 'genetics'
        when regexp_matches(metric, 'per_spawner|per_parent|brood_|_sar|_to_adult')
            then 'productivity'
        when subject in ('juveniles', 'river') or regexp_matches(metric, 'emigra|trap_to')
            then 'juveniles'
        when regexp_matches(metric, 'hatchery|natural_influence') then 'origin'
        when regexp_matches(metric, '(^|_)(age|female|jack|length)(_|$)')
            or regexp_matches(subgroup, 'age_|male') and metric = 'spawners' then 'sex and age'
        else 'counts'
    end
"""


def _topic(name: str, charted: str, title: str = "") -> View:
    rows = f"from population_figures where {_TOPIC} = '{name}'"
    return topic(name.replace(" ", "_"), rows, charted, title)


_HEADLINE = View(
    "headline",
    "",
    "",
    f"""
    select page, label, {FIGURE} from (
        select
            *, (0, origin != 'wild', origin) as position,
            concat(sentence(concat_ws(' ', in_words(origin), replace(counts, 'mixed', 'fish'))),
                if(origin = 'all', ' of all origins', ''), ', ', year) as label
        from official_figures where estimate is not null
        qualify year = max(year) over (partition by page)
        union all by name
        select
            *, (1, metric != 'geometric_mean', metric) as position,
            concat(measure, ', ', coalesce(in_words(origin) || ', ', ''), first_year, ' to ',
                last_year)
                as label
        from ({_STATUS})
        where method = 'known_errors' and metric != 'geometric_mean_change' and estimate is not null
        qualify row_number() over (
            partition by page, metric order by last_year desc, origin != 'wild', first_year
        ) = 1
    )
    order by page, position
    """,
    unit="fish",
    is_cards=True,
)
ABUNDANCE = View(
    "population_abundance",
    "",
    f"The official figure of each year. Origin all includes the others. {READING}",
    f"""
    select
        page, year, origin, counts, nullif(jacks, 'unspecified') as jacks, {FIGURE},
        method_label as method, origin as _series,
        if(is_drawn(estimate, status), 'Official figure · fish', null) as _chart
    from official_figures order by page, year desc, origin
    """,
    YEARLY,
    "fish",
)
_STATUS_VIEWS = [
    View(
        "status",
        "",
        "By the model with known errors, and by the method of NOAA's status reviews.",
        f"""
        select
            page, measure, first_year || ' to ' || last_year as years, origin, basis, {FIGURE},
            method_label as method
        from ({_STATUS})
        order by page, method, last_year desc, first_year, measure, origin desc, basis
        """,
    ),
    View(
        "smoothed",
        "Smoothed as in NOAA's reviews",
        "",
        f"""
        select
            page, first_year as year, sentence(metric) as measure, origin, {FIGURE},
            origin as _series,
            case when is_drawn(estimate, status) and n_years > 0 then if(
                metric = 'abundance', 'Smoothed abundance · fish',
                'Productivity · wild fish per spawner'
            ) end as _chart
        from status_figures where metric in ('abundance', 'productivity')
        order by page, metric, year desc, origin
        """,
        YEARLY,
    ),
]
_MAKING = [
    View(
        "making",
        "",
        "",
        f"""
        select
            page, {_YEARS} as years, method_label as method, assumes as "what it assumes", source,
            mode(chosen_because order by chosen_because) as why_it_is_official
        from official_figures left join marts.methods using (method)
        group by page, method_label, assumes, source order by page, max(year) desc, method
        """,
    ),
    View(
        "rivals",
        "What other methods give",
        "For the latest year.",
        """
        select page, year, metrics.label as measure, origin, estimate, lower, upper, status,
            methods.label as method
        from marts.estimates
        inner join (
            select distinct page, study_id, year, origin, metric, estimates.place, subgroup
            from official_figures as chosen
            inner join marts.estimates using (estimate_id, study_id, year, origin)
            qualify year = max(year) over (partition by page)
        ) using (study_id, year, origin, metric, place, subgroup)
        inner join marts.metrics using (metric) inner join marts.methods using (method)
        where not is_preferred and estimate is not null order by page, origin, method
        """,
    ),
]
_CAVEATS = View(
    "population_caveats",
    "",
    "Of the official figures, with the latest year's words. A remark leaves a figure ok.",
    """
    select
        page, label as cause, if(caveats.status = 'ok', 'remark', caveats.status) as status,
        string_agg(distinct year::varchar, ', ' order by year::varchar) as years,
        arg_max(message, (year, origin, message)) as note
    from official_figures inner join marts.caveats using (estimate_id)
    inner join marts.caveat_kinds using (caveat)
    group by page, label, caveats.status order by page, caveats.status = 'ok', max(year) desc, cause
    """,
)
_FILES = View(
    "population_files",
    "",
    "The rows that its studies used. A study of several populations counts whole.",
    """
    select page, file, kind, sum(n_rows + n_shared_rows)::bigint as rows_used
    from population_studies inner join marts.fish_ledger using (study_id)
    left join marts.input_files using (file)
    where outcome = 'used' group by page, file, kind
    qualify row_number() over (partition by page order by rows_used desc, file) <= 100
    order by page, rows_used desc, file
    """,
)

SECTIONS = {
    "": [_HEADLINE],
    "Abundance": [ABUNDANCE],
    "Status and trend": _STATUS_VIEWS,
    "Origin": [_topic("origin", "metric = 'hatchery_spawner_fraction' and subgroup = 'all'")],
    "Sex and age": [
        _topic(
            "sex and age",
            "metric in ('female_spawner_share', 'population_female_share') and subgroup = 'all' "
            "or metric in ('age_structure', 'population_age_share') and subgroup like 'age%' "
            "or metric = 'spawner_age_share'",
        )
    ],
    "Productivity": [
        _topic(
            "productivity",
            "metric in ('progeny_per_parent', 'smolt_to_adult_return', 'population_brood_return', "
            "'brood_year_sar') or metric = 'juveniles_per_spawner' and subgroup like '%female'",
        )
    ],
    "Juveniles": [
        _topic("juveniles", "metric in ('emigrants', 'smolt_equivalents', 'trap_to_dam_survival')"),
        seasons.EMIGRATION,
    ],
    "Genetics": [
        _topic(
            "genetics",
            "metric in ('expected_heterozygosity', 'effective_breeders') and subgroup = 'all'",
        ),
        *genetics.OF_A_POPULATION,
    ],
    "In the river": [
        _topic("counts", "metric = 'redds' and subgroup = 'all'", "Counts and rates"),
        *seasons.SPAWNING,
        maps.REDDS,
        maps.POPULATION_SITES,
    ],
    "How the figure was made": _MAKING,
    "Caveats": [_CAVEATS],
    "Files": [_FILES],
}
