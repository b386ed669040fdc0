select
    runs.* replace (
        coalesce(
            runs.last_detection_date, runs.end_date + if(runs.life_stage = 'adult', 365, 3 * 365)
        ) as last_detection_date
    ),
    {{ setting('unknown_origin', 'runs.run_id', 'varchar') }} as unknown_origin,
    list_contains(
        regexp_split_to_array(
            lower({{ setting('kelt_species', 'runs.run_id', 'varchar') }}), ' *, *'
        ),
        lower(species_of(runs.species))
    ) as has_kelts,
    {{ setting('kelt_day', 'runs.run_id', 'integer') }} as kelt_day,
    {{ setting('repeat_spawner_day', 'runs.run_id', 'integer') }} as repeat_spawner_day,
    {{ setting('dip_in_days', 'runs.run_id') }} as dip_in_days
from {{ kept('stg_shared__runs') }} as runs
