{# A place, subpopulation or hatchery in the one spelling that all the survey files share. #}
{% macro spelt(name) -%}
    coalesce(
        (select spelling from {{ ref('stg_spawners__names') }} where spelling_key = keyword({{ name }})),
        {{ name }}
    )
{%- endmacro %}

{# A kind's raw rows with the species and `names` in one spelling, and a fault for an impossible year. #}
{% macro survey_rows(kind, year='year', names=['place']) %}
    select
        * replace (
            {% for name in names %}
                {{ spelt(name) }} as {{ name }},
            {% endfor %}
            try_cast({{ year }} as integer) as {{ year }},
            coalesce(_fault, case
                when species is null then 'The species must be known.'
                when {{ year }} not between 1900 and 2200 then format('The year {} cannot be right.', {{ year }})
            end) as _fault
        )
    from {{ raw_rows(kind) }}
{% endmacro %}

{#
For each key, what supplemental reaches held beside the index reaches. `counts` has the keys, reach,
survey_date, n_seen and is_supplemental. Things that `are_new` on each survey, as redds are, add up
over the week. Live fish do not, so each index reach gives its nearest count. Reaches set beside the
same index surveys share a comparison.
#}
{% macro supplemental_comparisons(counts, keys, are_new) %}
    with surveys as (
        select
            {{ keys }},
            reach,
            survey_date,
            is_supplemental,
            sum(n_seen) as n_seen
        from {{ counts }}
        where n_seen is not null
        group by all
    ),

    pairs as (
        select
            {{ keys }},
            walks.reach,
            walks.survey_date,
            walks.n_seen as outside,
            index_counts.n_seen as inside,
            (index_counts.reach, index_counts.survey_date) as index_survey,
            abs(walks.survey_date - index_counts.survey_date) as days_apart,
            {% if are_new %}
                days_apart <= 3
            {% else %}
                row_number() over (
                    partition by {{ keys }}, walks.reach, walks.survey_date, index_counts.reach
                    order by days_apart, index_counts.survey_date
                ) = 1
            {% endif %} as is_used
        from (select * from surveys where is_supplemental) as walks
        left join (select * from surveys where not is_supplemental) as index_counts using ({{ keys }})
    ),

    by_walk as (
        select
            {{ keys }},
            reach,
            survey_date,
            outside,
            coalesce(sum(inside order by index_survey) filter (is_used), 0) as inside,
            list(index_survey order by index_survey) filter (is_used) as index_surveys,
            coalesce(max(days_apart) filter (is_used), 0) as days_apart
        from pairs
        group by all
    ),

    by_reach as (
        select
            {{ keys }},
            reach,
            sum(outside order by survey_date) as outside,
            sum(inside order by survey_date) as inside,
            list(index_surveys order by survey_date) as index_surveys,
            max(days_apart) as days_apart
        from by_walk
        group by all
    ),

    grouped as (
        select
            {{ keys }},
            {
                'inside': inside::double,
                'outside': sum(outside order by reach)::double,
                'days_apart': max(days_apart)
            } as comparison
        from by_reach
        group by {{ keys }}, index_surveys, inside
    )

    select
        {{ keys }},
        list(comparison order by comparison) as comparisons
    from grouped
    where comparison.outside > 0
    group by all
{% endmacro %}

{# The length under which fish are left out: that set for one of `studies`, else the species, else the basin. #}
{% macro length_limit(studies, species) -%}
    (
        select arg_min(
            given.setting_value::double,
            (given.applies_to is null, given.applies_to = {{ species }}, given.applies_to)
        )
        from {{ ref('stg_core__setting_values') }} as given
        where
            given.setting = 'min_spawner_length_mm'
            and (given.applies_to is null or list_contains(list_append({{ studies }}, {{ species }}), given.applies_to))
    )
{%- endmacro %}

{# A census and the tags of a weir are about the fish above it. `rows` have a `weir_side`. #}
{% macro is_of_section(rows, sections) -%}
    not ({{ sections }}.method in ('census', 'lincoln_petersen') and {{ rows }}.weir_side is not distinct from 'below')
{%- endmacro %}

{# The carcasses at places that have a section, each with its `outcome` there. #}
{% macro section_carcasses() -%}
    select
        carcasses.*,
        case
            when not {{ is_of_section('carcasses', 'sections') }} then 'below the weir'
            when carcasses.fork_length_mm < sections.counted_from_mm then 'under the length limit'
            else 'used'
        end as outcome
    from (select * replace ({{ spelt('place') }} as place) from {{ ref('int_shared__carcasses') }}) as carcasses
    inner join (
        select species, year, place, min(method) as method, max(counted_from_mm) as counted_from_mm
        from {{ ref('int_spawners__sections') }}
        group by all
    ) as sections using (species, year, place)
{%- endmacro %}

{% macro gaps_seen(caveats) -%}
    nullif(array_to_string([_gap.seen for _gap in {{ caveats }} if _gap.caveat not in ('remark', 'odd_day')], ' '), '')
{%- endmacro %}

{# Each count stands for the days nearer to it than to another, so uneven surveys are fair. #}
{% macro weighted_live_counts() -%}
    select
        *,
        live * (
            coalesce(lead(survey_date) over by_date, survey_date)
            - coalesce(lag(survey_date) over by_date, survey_date)
        ) as weight
    from {{ checked('int_spawners__live_curves') }}
    window by_date as (partition by study_id, season_part order by survey_date)
    qualify is_surveyed
{%- endmacro %}
