with fish as (
    select
        fates.run_id,
        species_of(runs.species) as species,
        runs.year::integer as year,
        fates.origin,
        fates.population,
        fates.final_site != runs.root_site as is_observed,
        typed.sample_id,
        typed.genetic_stock,
        sampled.sex,
        sampled.total_age
    from {{ checked('int_shared__fates') }} as fates
    inner join {{ ref('int_shared__runs') }} as runs on fates.run_id = runs.run_id
    left join {{ ref('est_genetics__tagged_fish') }} as typed
        on fates.run_id = typed.run_id and fates.tag_code = typed.tag_code
    left join {{ ref('int_shared__sampled_fish') }} as sampled
        on fates.run_id = sampled.run_id and fates.tag_code = sampled.tag_code
    where runs.life_stage = 'adult'

    union all by name

    -- A listed tag with no history was released, but nothing says whether it was seen.
    select
        named.run_id,
        species_of(runs.species) as species,
        runs.year::integer as year,
        if(
            runs.origins = ['all'], 'all',
            coalesce(named.origin, replace(runs.unknown_origin, 'excluded', 'unknown'))
        ) as origin
    from {{ ref('int_shared__named_tags') }} as named
    inner join {{ ref('int_shared__runs') }} as runs on named.run_id = runs.run_id
    anti join {{ ref('int_shared__fates') }} as fates
        on named.run_id = fates.run_id and named.tag_code = fates.tag_code
    where runs.life_stage = 'adult'
)

select
    run_id,
    species,
    year,
    origin,
    if(grouping(population) = 1, 'run', 'population') as level,
    population,
    case when grouping(population) = 1 then count(*) end as n_released,
    count(is_observed) as n_tags,
    count(*) filter (is_observed) as n_observed,
    case when grouping(population) = 1 then n_observed / nullif(n_tags, 0) end as share_observed,
    count(sample_id) filter (is_observed) as n_genotyped,
    n_genotyped / nullif(n_observed, 0) as share_genotyped,
    count(genetic_stock) filter (is_observed) as n_with_stock,
    count(sex) filter (is_observed) as n_sexed,
    count(total_age) filter (is_observed) as n_aged
from fish
group by run_id, species, year, origin, rollup (population)
having grouping(population) = 1 or population is not null
order by run_id asc, origin asc, population asc nulls first
