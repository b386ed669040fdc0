with given as (
    select * from {{ kept('stg_juveniles__life_stages') }} as given
    qualify row_number() over (
        partition by species, life_stage, start_month, start_day, end_month, end_day, years_after
        order by _file, _line
    ) = 1
)

select * from given

union all by name

select built_in.* from {{ ref('juvenile_life_stages') }} as built_in
where built_in.species not in (select given.species from given)
