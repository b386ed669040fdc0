{% set keys = 'stock, year, population_key, family' %}
with sources as (
    select sources.* replace (coalesce(sources.draws, assumed.draws) as draws)
    from {{ ref('est_populations__sources') }} as sources
    left join {{ ref('fit_assumed_draws') }} as assumed on sources.estimate_id = assumed.estimate_id
),

best as (
    select * from sources
    where not is_whole
    qualify dense_rank() over (partition by {{ keys }}, unit_key order by ranks, source_id) = 1
),

members as (
    select * from {{ ref('est_populations__members') }}
    where not is_whole
),

parts as (
    select
        members.*,
        members.unit as part,
        best.* exclude ({{ keys }}, unit_key, unit, population, is_whole) -- noqa: RF02
    from members
    left join best using ({{ keys }}, unit_key)
),

populations as (
    select
        {{ keys }},
        min(population) as population,
        bool_and(is_portion) as is_portion,
        -min(ranks[1]) as wish,
        max(source_rank) as source_rank,
        -- Then the surveys have already added it up.
        bool_and(
            is_subpopulation and if(
                source_id is null, not is_owed, subject = 'spawners' and ranks[2] = 0
            )
        ) as is_surveyed
    from parts
    group by {{ keys }}
),

sums as (
    {{ added_up('parts', keys) }}
)

select
    concat_ws('/', family, stock, year) as study_id,
    case sums.counts
        when 'spawners' then 'spawners'
        when 'escapement' then 'population_escapement'
        else 'total_abundance'
    end as metric,
    stock as species,
    populations.population as place,
    'population' as level,
    'all' as subgroup,
    'sum_of_' || family as method,
    sums.* exclude (is_short) replace (
        list_concat(sums.caveats, caveat_if(
            populations.is_portion, 'part_missing', 'minimum',
            'These ' || family || ' may miss some of its fish.'
        )) as caveats
    ),
    populations.wish,
    populations.source_rank,
    populations.is_portion or sums.is_short as is_short
from sums
inner join populations using ({{ keys }})
where not populations.is_surveyed or not exists (
    select 1 from sources
    where
        sources.stock = sums.stock and sources.year = sums.year and sources.unit is null
        and sources.population_key = sums.population_key and sources.subject = 'spawners'
        and sources.estimate is not null
)
