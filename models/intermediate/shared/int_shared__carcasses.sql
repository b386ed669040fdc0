with carcasses as (
    {{ placed_surveys(kept('stg_weirs__carcasses')) }}
),

described as (
    {{ aged_and_sized('carcasses', ref('int_shared__weir_fish'), own_age='adults.age') }}
)

select * replace (is_unscanned and origin is null as is_unscanned) from described
