{{ config(materialized='view') }}
select * exclude (_file, _line) from {{ kept('stg_weirs__mark_recaptures') }} as studies
