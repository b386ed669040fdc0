select
    cohorts.*,
    survival.estimate as survival,
    survival.se as survival_se,
    survival.overdispersion,
    instantaneous_mortality(survival.estimate, cohorts.travel_days) as mortality,
    instantaneous_mortality_se(
        survival.estimate, survival.se, cohorts.travel_days, cohorts.travel_days_se
    ) as mortality_se,
    case
        when cohorts.n_arrivals = 0 then 'not_estimable'
        when cohorts.n_arrivals < 20 then 'weak'
        else 'ok'
    end as travel_status,
    case
        when cohorts.n_arrivals < 20
            then format('{} fish were seen at the end of the reach.', cohorts.n_arrivals)
    end as travel_note,
    worst_status([survival.status, travel_status]) as status,
    nullif(concat_ws(' ', survival.status_note, travel_note), '') as status_note
from {{ ref('int_river__cohorts') }} as cohorts
inner join {{ ref('fit_cohort_survival') }} as survival
    on cohorts.study_id = survival.study_id and cohorts.cohort_start = survival.date
