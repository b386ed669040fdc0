select
    cohorts.*,
    survival.estimate as survival,
    survival.se as survival_se,
    survival.overdispersion,
    instantaneous_mortality(survival.estimate, cohorts.travel_days) as mortality,
    instantaneous_mortality_se(
        survival.estimate, survival.se, cohorts.travel_days, cohorts.travel_days_se
    ) as mortality_se,
    survival.place,
    survival.origin,
    survival.subgroup,
    list_concat(
        caveat_if(
            cohorts.n_arrivals < 20,
            'few_fish',
            if(cohorts.n_arrivals = 0, 'not_estimable', 'weak'),
            format('{} fish were seen at the end of the reach.', cohorts.n_arrivals)
        ),
        -- Only the quick have arrived when the reads end early.
        [one for one in survival.caveats if one.caveat = 'season_cut_short'] -- noqa: RF01,RF02
    ) as travel_caveats,
    list_concat(
        reversed_caveats(survival.caveats),
        [one for one in travel_caveats if one.caveat = 'few_fish'] -- noqa: RF01,RF02
    ) as caveats
from {{ ref('int_river__cohorts') }} as cohorts
inner join {{ ref('fit_cohort_survival') }} as survival
    on cohorts.study_id = survival.study_id and cohorts.cohort_start = survival.date
