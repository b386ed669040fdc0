{{ compared() }}
{% set keys = 'species, year, place' %}
with methods as (
    select * exclude (_file, _line) from {{ kept('stg_spawners__methods') }} as methods
),

censuses as (
    select * exclude (_file, _line) from {{ kept('stg_spawners__censuses') }} as censuses
),

summed_marks as (
    select * replace ({{ spelt('place') }} as place) from {{ ref('int_shared__mark_recaptures') }}
),

-- Without a method from the user, a place takes the first of these that it has the data for.
candidates as (
    {% for method, rows in [
        ('census', '(select * from censuses where passed_upstream is not null)'),
        ('lincoln_petersen', kept('stg_spawners__weir_tags')),
        ('lincoln_petersen', 'summed_marks semi join ' ~ ref('int_spawners__live_studies') ~ ' using (' ~ keys ~ ')'),
        ('jolly_seber', ref('int_spawners__periods')),
        ('area_under_curve', '(select * from ' ~ ref('int_spawners__live_studies') ~ ' where fish_days is not null)'),
        ('peak_count', ref('int_spawners__live_studies')),
    ] %}
        select
            {{ keys }},
            '{{ method }}' as method,
            {{ loop.index }} as preference
        from {{ rows }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

sections as (
    select * from methods
    union all by name
    select
        {{ keys }},
        arg_min(method, preference) as method,
        place as subpopulation,
        'all' as season_part,
        'live_and_dead' as peak_count_basis
    from candidates
    where
        not exists (
            select 1 from methods
            where
                (methods.species, methods.year) = (candidates.species, candidates.year)
                and candidates.place in (methods.place, methods.subpopulation)
        )
    group by all
),

located_redds as (
    select * replace ({{ spelt('place') }} as place) from {{ ref('int_shared__redds') }}
),

-- A transect outside the index that was walked on one day only is supplemental.
redd_counts as (
    select
        {{ keys }},
        transect as reach,
        survey_date,
        redds as n_seen,
        coalesce(
            bool_or(is_index) over (partition by {{ keys }})
            and not coalesce(is_index, false)
            and count(distinct survey_date) over (partition by {{ keys }}, transect) = 1,
            false
        ) as is_supplemental
    from located_redds
),

redds as (
    select
        {{ keys }},
        sum(n_seen) filter (not is_supplemental) as redds
    from redd_counts
    group by all
),

redd_expansions as (
    {{ supplemental_comparisons('redd_counts', keys, are_new=true) }}
),

-- The hatchery whose mark rates apply is the one that most coded-wire tags came from.
tag_sources as (
    select
        sections.species,
        sections.subpopulation,
        sections.year,
        tags.hatchery,
        coalesce(sum(tags.recoveries) filter (tags.year = sections.year), 0) as this_year,
        sum(tags.recoveries) as all_years
    from sections
    inner join {{ kept('stg_spawners__coded_wire_tags') }} as tags
        on
            sections.species = tags.species
            and tags.place in (sections.place, sections.subpopulation)
    where
        tags.recoveries > 0 and (tags.species, tags.hatchery) in (
            select (rates.species, rates.hatchery)
            from {{ kept('stg_spawners__mark_rates') }} as rates
        )
    group by all
),

main_sources as (
    select
        species,
        subpopulation,
        year,
        first(hatchery order by this_year desc, all_years desc, hatchery asc) as main_hatchery
    from tag_sources
    group by all
)

-- noqa: disable=RF02,ST07
select
    * exclude (study_id, main_hatchery) replace (coalesce(hatchery, main_hatchery) as hatchery),
    study_id as survey_id,
    {{ setting('prespawn_prior', type='varchar') }} as prespawn_prior,
    {{ setting('expansion_prior', type='varchar') }} as expansion_prior
from sections
left join censuses using ({{ keys }})
left join redds using ({{ keys }})
left join redd_expansions using ({{ keys }})
left join main_sources using (species, subpopulation, year)
