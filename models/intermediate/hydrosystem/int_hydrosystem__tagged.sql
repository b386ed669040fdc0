{{ config(materialized='view') }}
select distinct
    group_id as study_id,
    tag_code
from {{ ref('int_hydrosystem__fish') }}
where left_out_for is null
