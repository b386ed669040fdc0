{{ config(materialized='view') }}
select * from {{ kept('stg_weirs__mark_recaptures') }} as studies
