with by_origin as (
    select * exclude (caveats_below, fish_at_stake) from {{ ref('est_tags__site_escapement') }}
    union all by name
    select * from {{ ref('est_tags__population_escapement') }}
),

origins_together as (
    select
        study_id,
        metric,
        species,
        year,
        place,
        'all' as origin,
        method,
        sum_draws(list(draws order by origin)) as draws,
        inherited_caveats(list(
            part_of(origin, list_aggregate(draws, 'quantile_cont', 0.975), caveats) order by origin
        )) as caveats
    from by_origin
    -- Each origin's shares are of its own run.
    where not ends_with(metric, '_run_share')
    group by study_id, metric, species, year, place, method
    having count(*) > 1
),

fitted as (
    select
        *,
        case when metric = 'detection_probability' then 'node' end as level,
        metric != 'first_branch_share'
        or method = {{ setting('first_branch', 'shares.study_id', 'varchar') }} as is_chosen
    from {{ ref('fit_branch_occupancy') }} as shares
),

escapement as (
    select
        *,
        {{ summarise_draws() }},
        status_of(caveats) as status
    from (
        select * from by_origin
        union all by name
        select * from origins_together
    ) as each_and_all
)

{{ stack_estimates(['fitted', 'escapement']) }}
