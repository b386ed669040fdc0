with cohorts as (
    select
        cohorts.*,
        studies.species
    from {{ ref('est_river__cohort_mortality') }} as cohorts
    inner join {{ ref('int_river__studies') }} as studies on cohorts.study_id = studies.study_id
),

cohort_figures as (
    select
        * replace (travel_caveats as caveats),
        'cohort_travel_time' as metric,
        'mean_of_arrivals' as method,
        travel_days as estimate,
        travel_days_se as se
    from cohorts
    union all by name
    select
        *,
        'instantaneous_mortality' as metric,
        'exponential_decline' as method,
        mortality as estimate,
        mortality_se as se
    from cohorts
),

with_limits as (
    select
        *,
        estimate - normal_quantile(0.975) * se as lower,
        estimate + normal_quantile(0.975) * se as upper,
        case when se is not null then 0.95 end as interval_level
    from cohort_figures
),

fitted as (
    select * from {{ ref('est_river__results') }}
    where record = 'estimate'
)

{{ stack_estimates(['with_limits', 'fitted']) }}
