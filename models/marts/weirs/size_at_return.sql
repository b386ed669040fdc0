with measured as (
    select
        studies.place,
        studies.species,
        studies.year,
        fish.sampled_at,
        fish.origin,
        ['all', fish.sex, fish.size_class, strftime(fish.sampled_date, '%Y-%m')] as subgroups,
        unnest(repeat([fish.fork_length_mm], (fish.arrived + fish.carcasses)::bigint))
            as fork_length_mm
    from {{ checked('int_weirs__fish') }} as fish
    inner join {{ ref('int_weirs__studies') }} as studies on fish.study_id = studies.study_id
    where fish.fork_length_mm is not null
),

grouped as (
    select
        measured.place,
        measured.species,
        measured.year,
        measured.sampled_at,
        measured.fork_length_mm,
        origins.origin,
        subgroups.subgroup
    from measured
    cross join unnest(['all', measured.origin]) as origins (origin)
    cross join unnest(measured.subgroups) as subgroups (subgroup)
    where origins.origin is not null and subgroups.subgroup is not null
)

select
    * exclude (fork_length_mm),
    count(*) as n_fish,
    avg(fork_length_mm order by fork_length_mm) as mean_mm,
    stddev_samp(fork_length_mm order by fork_length_mm) as sd_mm,
    min(fork_length_mm) as shortest_mm,
    quantile_cont(fork_length_mm, 0.25) as lower_quartile_mm,
    median(fork_length_mm) as median_mm,
    quantile_cont(fork_length_mm, 0.75) as upper_quartile_mm,
    max(fork_length_mm) as longest_mm
from grouped
group by all
order by all
