with hauls as (
    select
        * replace (
            known_origin(origin) as origin,
            known_sex(sex) as sex,
            coalesce(_fault, case
                when hauled < 0 then 'The number hauled is negative.'
                when
                    run_id not in (
                        select runs.run_id from {{ kept('stg_shared__runs') }} as runs
                        where runs.life_stage = 'adult' and runs.stock = 'Fall chinook'
                    )
                    then format('No runs file has an adult run of fall Chinook "{}".', run_id)
            end) as _fault
        )
    from {{ raw_rows('trap_hauls') }} as typed
)

{{ without_repeats('hauls', is_a_fish='true') }}
