{{ compared() }}
{% set kinds = [
    'carcass_periods', 'carcass_tags', 'carcasses', 'daily_trap_catch', 'genetic_samples',
    'juvenile_samples', 'live_counts', 'mark_recaptures', 'outside_estimates', 'redds',
    'spawner_methods', 'trap_strata', 'weir_censuses', 'weir_tags'
] %}
with typed as (
    {%- for kind in kinds %}
        select distinct
            species,
            place,
            run_timing
        from {{ typed_rows(kind) }}
        {{ 'union' if not loop.last }}
    {%- endfor %}
),

records as (
    select
        {{ read_column('species') }} as species,
        typed.place,
        coalesce(
            words.species_runs[word_key(typed.species)], known_run({{ read_column('run_timing') }})
        ) as run_timing
    from typed
    cross join {{ ref('stg_core__dictionary') }} as words
)

select
    stock_name(species, run_timing) as stock,
    place_id_of('stream', species, place) as place_id,
    joint_run(list(run_timing)) as run_timing
from records
where run_timing is not null
group by all
