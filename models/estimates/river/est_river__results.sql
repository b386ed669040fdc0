select * from {{ ref('fit_cohort_survival') }}
union all
select * from {{ ref('fit_cohort_regressions') }}
union all
select * from {{ ref('fit_adult_conversion') }}
union all
select * from {{ ref('fit_dam_passage') }}
union all
select * from {{ ref('fit_life_cycle') }}
