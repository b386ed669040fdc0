select * exclude (study_id) from {{ ref('fit_comparative_survival') }}
union all
select * exclude (study_id) from {{ ref('fit_supplied_series') }}
