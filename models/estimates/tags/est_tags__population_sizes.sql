with measured as (
    select
        fish.run_id as study_id,
        species_of(runs.species) as species,
        runs.year,
        fish.population as place,
        fish.origin,
        fish.sex,
        fish.fork_length_mm
    from {{ checked('int_shared__sampled_fish') }} as fish
    inner join {{ ref('int_shared__runs') }} as runs on fish.run_id = runs.run_id
    where
        fish.population is not null and fish.fork_length_mm is not null
        and list_contains(runs.origins, fish.origin)
),

sizes as (
    select
        measured.* exclude (sex, fork_length_mm), -- noqa: RF02, RF03
        parts.subgroup,
        count(*) as n_sampled,
        round(avg(measured.fork_length_mm), 9) as estimate,
        round(stddev_samp(measured.fork_length_mm) / sqrt(count(*)), 9) as se
    from measured
    cross join unnest(['all', measured.sex]) as parts (subgroup)
    where parts.subgroup is not null
    group by all
),

run_types as (
    select
        measured.* exclude (sex, fork_length_mm), -- noqa: RF02, RF03
        parts.subgroup,
        count(*) as n_sampled,
        count(*) filter (is_b_run(measured.fork_length_mm) = (parts.subgroup = 'b_run'))
            as n_of_type
    from measured
    cross join unnest(['a_run', 'b_run']) as parts (subgroup)
    where measured.species = 'Steelhead'
    group by all
),

figures as (
    select
        *,
        'population_fork_length' as metric,
        'sample_mean' as method,
        estimate - normal_quantile(0.975) * se as lower,
        estimate + normal_quantile(0.975) * se as upper
    from sizes

    union all by name

    select
        * exclude (n_of_type),
        'population_run_type_share' as metric,
        'wilson' as method,
        share(n_of_type, n_sampled) as estimate,
        sqrt(share_variance(n_of_type, n_sampled)) as se,
        unnest(wilson_interval(n_of_type, n_sampled)) -- noqa: AL03
    from run_types
)

select
    *,
    case when se is not null then 0.95 end as interval_level,
    caveat_if(n_sampled < 20, 'few_fish', 'weak', 'Fewer than 20 fish were measured.') as caveats
from figures
