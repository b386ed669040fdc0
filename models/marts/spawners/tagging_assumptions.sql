select * from {{ checked('fit_tagging_assumptions') }}
order by study_id, tagging, test, aicc
