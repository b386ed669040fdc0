with studies as (
    select * from {{ kept('stg_river__studies') }} as studies
),

-- Only the life-cycle model tells populations apart.
populations as (
    select
        studies.study_id,
        studies.analysis,
        coalesce(release_sites.population, 'all') as population,
        min(release_sites.adult_group) as adult_group
    from studies
    left join {{ kept('stg_river__release_sites') }} as release_sites
        on studies.study_id = release_sites.study_id and studies.analysis = 'life_cycle'
    group by all
)

select
    populations.*,
    sites.* exclude (study_id, population),  -- noqa: RF02
    -- A life cycle's occasion 0 is the release; a reach's is its start.
    row_number() over (
        partition by populations.study_id, populations.population
        order by sites.position, sites.site
    ) - (populations.analysis != 'life_cycle')::integer as occasion
from populations
inner join {{ kept('stg_river__sites') }} as sites
    on
        populations.study_id = sites.study_id
        and populations.population = coalesce(sites.population, populations.population)
