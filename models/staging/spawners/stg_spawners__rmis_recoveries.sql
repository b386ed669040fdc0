{% set content = 'run_year, recovery_id, tag_key, ' ~ rmis_key('recovery_location_code') %}
with decoded as (
    select
        *,
        {{ rmis_columns('coalesce(run_code, sampled_run)') }},
        {{ rmis_place(
            ['recovery_location_code', 'recovery_location_name'],
            ['recovery_location_name', 'recovery_location_code']
        ) }} as place
    from {{ raw_rows('rmis_recoveries') }}
),

numbered as (
    select
        *,
        row_number() over (partition by _file, {{ content }} order by _line) as copy_number
    from decoded
)

select
    species,
    run_timing,
    try_cast(run_year as integer) as year,
    {{ spelt('place') }} as place,
    fishery = 54 as is_from_spawning_ground,
    if(coalesce(tag_status, '1') = '1', tag_key, null) as tag_key,
    {{ spelt('hatchery') }} as hatchery,
    release_basin,
    _file,
    _line,
    coalesce(_fault, case
        when run_year not between 1900 and 2200 then 'The run year cannot be right.'
    end) as _fault,
    case
        when _fault is not null then null
        when species is null then 'Not a Pacific salmon or trout that fishway knows.'
        else {{ repeated_in_another_file(content) }}
    end as _ignored
from numbered
