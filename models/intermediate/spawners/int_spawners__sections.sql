-- noqa: disable=RF02,ST05,ST07
{{ compared() }}
{% set keys = 'species, year, place' %}
with methods as (
    select * exclude (_file, _line) from {{ kept('stg_spawners__methods') }} as methods
),

censuses as (
    select * exclude (_file, _line) from {{ kept('stg_spawners__censuses') }} as censuses
),

-- A weir's marks measure only the river above it. Its own study adds the rest.
summed_marks as (
    select * replace ({{ spelt('place') }} as place) from {{ ref('int_shared__mark_recaptures') }}
    where not is_of_weir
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
            {{ 'null' if loop.first else 'study_id' }} as study,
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
        'live_and_dead' as peak_count_basis,
        {{ setting('weir_count_test', type='varchar') }} = 'decides' as is_decided_by_test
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

-- A section counts the fish that its own study does.
limits as (
    select
        sections.species,
        sections.year,
        sections.place,
        sections.season_part,
        list_concat([sections.study_id], list(candidates.study order by candidates.study))
            as studies
    from sections
    left join candidates
        on
            (sections.species, sections.year, sections.place, sections.method)
            = (candidates.species, candidates.year, candidates.place, candidates.method)
            and sections.study_id is null
    group by
        sections.species, sections.year, sections.place, sections.season_part, sections.study_id
),

limited as (
    select
        * exclude (studies),
        {{ length_limit('limits.studies', 'limits.species') }} as counted_from_mm
    from limits
),

weir_counts as (
    select
        limited.species,
        limited.year,
        limited.place,
        sum(fish.fish) as passed_in_fins
    from
        (select * replace ({{ spelt('place') }} as place) from {{ ref('int_shared__weir_fish') }}
        ) as fish
    inner join limited using ({{ keys }})
    where
        fish.release_side = 'above' and fish.side_before is null and not fish.is_kelt
        and fish.designation is distinct from 'mini_jack' and limited.season_part = 'all'
        and coalesce(fish.fork_length_mm, 0) >= limited.counted_from_mm
    group by all
),

{% for name, rows in [
    ('located_redds', 'int_shared__redds'), ('owed_reaches', 'int_shared__redd_reaches')
] %}
    {{ name }} as (
        select found.* from (
            select * replace ({{ spelt('place') }} as place) from {{ ref(rows) }}
        ) as found
        semi join sections
            on
                (found.species, found.year, found.place)
                = (sections.species, sections.year, sections.place)
                and {{ is_of_section('found', 'sections') }}
    ),
{% endfor %}

walks as (
    select
        *,
        count(distinct survey_date) over (partition by {{ keys }}, keyword(reach)) as n_walks
    from located_redds
),

-- A transect outside the index is supplemental if it was walked once, or up to three times and less
-- often than the index.
redd_counts as (
    select
        {{ keys }},
        keyword(reach) as reach,
        survey_date,
        redds as n_seen,
        coalesce(
            is_index is not true
            and n_walks <= least(greatest(max(n_walks) filter (is_index) over season - 1, 1), 3)
            and bool_or(is_index) over season,
            false
        ) as is_supplemental
    from walks
    window season as (partition by {{ keys }})
),

-- The expansion makes up for the weeks in which a supplemental transect was not walked.
reaches as (
    select
        owed_reaches.* replace (
            if(expanded.reach is null, owed_reaches.share_seen, 1) as share_seen
        )
    from owed_reaches
    left join (
        select distinct {{ keys }}, reach from redd_counts
        where is_supplemental
    ) as expanded
        on
            (
                owed_reaches.species,
                owed_reaches.year,
                owed_reaches.place,
                keyword(owed_reaches.reach)
            )
            = (expanded.species, expanded.year, expanded.place, expanded.reach)
),

redd_efforts as (
    select
        {{ keys }},
        {{ redd_caveats() }} as redd_caveats
    from (
        select {{ keys }}, {{ redd_effort() }} from reaches
        group by {{ keys }}
    ) as efforts
),

carcasses_below as (
    select
        {{ keys }},
        sum(fish) as carcasses_below
    from
        (select * replace ({{ spelt('place') }} as place) from {{ ref('int_shared__carcasses') }}
        ) as found
    where weir_side = 'below'
    group by all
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
    inner join {{ ref('int_spawners__wire_tags') }} as tags
        on
            sections.species = tags.species
            and tags.place in (sections.place, sections.subpopulation)
    where
        tags.outcome = 'used' and tags.recoveries > 0 and (tags.species, tags.hatchery) in (
            select (rates.species, rates.hatchery)
            from {{ ref('int_spawners__mark_rates') }} as rates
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

select
    * exclude (study_id, main_hatchery) replace (coalesce(hatchery, main_hatchery) as hatchery),
    study_id as survey_id,
    {{ setting('prespawn_prior', type='varchar') }} as prespawn_prior,
    {{ setting('expansion_prior', type='varchar') }} as expansion_prior,
    {{ setting('prespawn_loss', type='varchar') }} as prespawn_loss,
    {{ setting('peak_count_update', type='varchar') }} as peak_count_update
from sections
left join censuses using ({{ keys }})
left join redds using ({{ keys }})
left join redd_expansions using ({{ keys }})
left join main_sources using (species, subpopulation, year)
left join limited using ({{ keys }}, season_part)
left join weir_counts using ({{ keys }})
left join redd_efforts using ({{ keys }})
left join carcasses_below using ({{ keys }})
