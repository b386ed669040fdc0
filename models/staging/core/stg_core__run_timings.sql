{% set kinds = [
    'carcass_periods', 'carcass_tags', 'carcasses', 'daily_trap_catch', 'genetic_samples',
    'juvenile_samples', 'live_counts', 'mark_recaptures', 'outside_estimates', 'redds',
    'spawner_methods', 'trap_strata', 'weir_censuses', 'weir_tags'
] %}
with records as (
    {%- for kind in kinds %}
        select distinct
            species,
            place,
            run_timing
        from {{ raw_rows(kind, with_run_timing=true) }}
        {{ 'union' if not loop.last }}
    {%- endfor %}
)

select
    species as stock,
    place_id_of('stream', species, place) as place_id,
    joint_run(list(run_timing)) as run_timing
from records
where run_timing is not null
group by all
