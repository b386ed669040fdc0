select null::varchar as study_id from {{ ref('int_tags__marks') }}
where false
