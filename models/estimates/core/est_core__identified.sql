select * from {{ ref('est_core__measured') }}
union all
select * from ({{ identified('(' ~ estimates_of('derived') ~ ')') }}) as derived
