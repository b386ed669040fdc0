{{ config(materialized='view') }}
select * from {{ ref('est_core__gathered') }}
union all
{{ estimates_of('derived') }}
