-- SQLFluff takes a struct's fields for a table's columns.
-- noqa: disable=RF03
with smolts as (
    select * from {{ ref('est_juveniles__smolts') }}
    where is_tagged
),

spawners as (
    select
        concat_ws('/', place, species, year) as study_id,
        species,
        year,
        place,
        split_part(quantity, '/', 1) as metric,
        split_part(quantity, '/', 2) as subgroup,
        'share_of_redds' as method,
        {{ figure_as_estimate('figure') }}
    from {{ ref('est_juveniles__broods') }}
    where metric = 'spawners_above_trap'
),

ages as (
    select
        study_id,
        'age_at_emigration' as metric,
        species,
        year,
        place,
        'wild' as origin,
        life_stage || '_age_' || scale_age as subgroup,
        'wilson' as method,
        n_fish / n_aged as estimate,
        sqrt(share_variance(n_fish, n_aged)) as se,
        unnest(wilson_interval(n_fish, n_aged)), -- noqa: AL03
        0.95 as interval_level,
        caveat_if(n_aged < 10, 'few_fish', 'weak', 'Fewer than 10 fish were aged.') as caveats
    from {{ ref('int_juveniles__ages') }}
),

measurements as (
    select
        study_id,
        species,
        year,
        place,
        origin,
        coalesce(release_group, life_stage) as subgroup,
        unnest(['fork_length_at_emigration', 'condition_factor']) as metric,
        unnest([fork_length_mm, fulton_condition(weight_g, fork_length_mm)]) as measurement
    from {{ ref('int_juveniles__fish') }}
    where fork_length_mm is not null
),

sizes as (
    select
        * exclude (measurement),
        'sample_mean' as method,
        round(avg(measurement), 9) as estimate,
        round(stddev_samp(measurement) / sqrt(count(*)), 9) as se,
        estimate - normal_quantile(0.975) * se as lower,
        estimate + normal_quantile(0.975) * se as upper,
        case when se is not null then 0.95 end as interval_level,
        caveat_if(count(*) < 20, 'few_fish', 'weak', 'Fewer than 20 fish were measured.')
            as caveats
    from measurements
    where measurement is not null
    group by study_id, species, year, place, origin, subgroup, metric
)

{{ stack_estimates([
    ref('est_juveniles__emigrants'), ref('fit_juvenile_growth'), ref('fit_juvenile_survival'),
    ref('est_juveniles__productivity'), 'smolts', 'spawners', 'ages', 'sizes'
]) }}
