with figures as (
    select
        figures.*,
        coalesce(members.population, figures.place) as population,
        coalesce(members.population_key, keyword(figures.place)) as population_key,
        members.unit_key,
        members.family,
        coalesce(members.is_whole, true) as is_whole
    from {{ ref('est_populations__figures') }} as figures
    left join {{ ref('est_populations__members') }} as members
        on
            figures.stock = members.stock and figures.year = members.year
            and coalesce(keyword(figures.unit), 'run ' || figures.study_id) = members.unit_key
            and (figures.unit is not null or keyword(figures.place) = members.population_key)
    anti join {{ ref('int_tags__population_runs') }} as runs
        on figures.study_id = runs.run_id and figures.place = runs.population and not runs.is_part
    where figures.is_usable and (figures.unit is null or not members.is_disputed)
),

wished as (
    select
        figures.*,
        {{ wish(
            'figures.method', '[figures.metric]', 'figures.stock',
            '[figures.place, figures.population]', 'figures'
        ) }} as wish
    from figures
),

draws as (
    select
        {{ estimate_id('gathered') }} as estimate_id,
        gathered.draws
    from {{ ref('est_core__gathered') }} as gathered
    where
        gathered.metric in ('spawners', 'tributary_escapement', 'population_escapement')
        and gathered.subgroup = 'all' and gathered.draws is not null
),

ranked as (
    select
        * exclude (wish),
        {{ source_ranks('max(wish) over of_source', 'false', 'source_rank') }} as ranks
    from wished
    window of_source as (partition by source_id, year)
)

select
    ranked.*,
    draws.draws
from ranked
left join draws on ranked.estimate_id = draws.estimate_id
