{{ config(materialized='view') }}
select
    studies.*,
    exists(
        select 1 from {{ kept('stg_weirs__methods') }} as methods
        where methods.mark_recapture_study = studies.study_id
    ) as is_of_weir
from {{ kept('stg_weirs__mark_recaptures') }} as studies
