-- One row for each group, migration year and figure, whether from tags or from elsewhere.
select * exclude (study_id) from {{ ref('fit_comparative_survival') }}
union all
select * exclude (study_id) from {{ ref('fit_supplied_series') }}
