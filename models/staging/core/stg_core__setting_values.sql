with given as (
    select
        setting,
        applies_to,
        min(setting_value) as setting_value,
        false as is_default
    from {{ kept('stg_core__settings') }} as settings
    group by setting, applies_to
)

select * from given

union all

select
    setting,
    null as applies_to,
    default_value as setting_value,
    true as is_default
from {{ ref('stg_core__known_settings') }}
where setting not in (
    select given.setting from given
    where given.applies_to is null
)
