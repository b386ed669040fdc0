{% set spawners %}(
    select *, 'spawners' as metric, 'all' as origin, 'all' as subgroup
    from {{ ref('est_genetics__mark_recapture') }}
){% endset %}
select * exclude (metric, origin, subgroup, caveats) from {{ judged(spawners) }} as spawners
