with fish as (
    select
        *,
        coalesce(release_group, life_stage) as subgroup,
        fulton_condition(weight_g, fork_length_mm) as condition_factor,
        unnest(['season', 'month', 'week']) as period,
        unnest([
            min(day) over (partition by study_id, origin, subgroup),
            date_trunc('month', day)::date,
            date_trunc('week', day)::date
        ]) as period_start
    from {{ checked('int_juveniles__fish') }}
    where fork_length_mm is not null
)

select
    study_id,
    species,
    year,
    place,
    origin,
    subgroup,
    period,
    period_start,
    count(*) as n_measured,
    round(avg(fork_length_mm), 9) as mean_length_mm,
    round(stddev_samp(fork_length_mm), 9) as sd_length_mm,
    min(fork_length_mm) as min_length_mm,
    median(fork_length_mm) as median_length_mm,
    max(fork_length_mm) as max_length_mm,
    count(weight_g) as n_weighed,
    round(avg(weight_g), 9) as mean_weight_g,
    round(avg(condition_factor), 9) as mean_condition_factor
from fish
group by all
