with at_streams as (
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

-- Runs of one stock at one dam may overlap, as a wild and a hatchery run do.
at_dams as (
    select
        runs.place,
        runs.stock as species,
        runs.year,
        'dam_trap' as sampled_at,
        replace(samples.origin, '_no_clip', '') as origin,
        [
            'all', samples.sex, strftime(samples.collected_on, '%Y-%m'),
            case
                when samples.fork_length_mm <= histories.jack_length_mm then 'jack'
                when samples.fork_length_mm > histories.jack_length_mm then 'adult'
            end
        ] as subgroups,
        samples.fork_length_mm
    from {{ ref('int_shared__trap_samples') }} as samples
    inner join {{ ref('int_shared__dam_runs') }} as runs
        on
            samples.dam = runs.dam and samples.species = runs.species
            and samples.collected_on between runs.start_date and runs.end_date
    left join {{ ref('stg_core__life_histories') }} as histories on runs.stock = histories.species
    where samples.is_random_sample and samples.fork_length_mm between 150 and 2000
    qualify row_number() over (
        partition by samples._file, samples._line, runs.place, runs.stock, runs.year
    ) = 1
),

measured as (
    select * from at_streams
    union all by name
    select * from at_dams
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
