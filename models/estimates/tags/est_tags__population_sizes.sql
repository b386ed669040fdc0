with sizes as (
    select
        fish.run_id as study_id,
        species_of(runs.species) as species,
        runs.year,
        fish.population as place,
        fish.origin,
        parts.subgroup,
        count(*) as n_sampled,
        round(avg(fish.fork_length_mm), 9) as estimate,
        round(stddev_samp(fish.fork_length_mm) / sqrt(count(*)), 9) as se
    from {{ checked('int_shared__sampled_fish') }} as fish
    inner join {{ ref('int_shared__runs') }} as runs on fish.run_id = runs.run_id
    cross join unnest(['all', fish.sex]) as parts (subgroup)
    where
        fish.population is not null and fish.fork_length_mm is not null
        and parts.subgroup is not null and list_contains(runs.origins, fish.origin)
    group by all
)

select
    *,
    'population_fork_length' as metric,
    'sample_mean' as method,
    estimate - normal_quantile(0.975) * se as lower,
    estimate + normal_quantile(0.975) * se as upper,
    case when se is not null then 0.95 end as interval_level,
    caveat_if(n_sampled < 20, 'few_fish', 'weak', 'Fewer than 20 fish were measured.') as caveats
from sizes
