select
    chosen.setting,
    chosen.applies_to,
    chosen.setting_value as value,
    chosen.is_default,
    known.allowed,
    known.description
from {{ checked('stg_core__setting_values') }} as chosen
inner join {{ ref('stg_core__known_settings') }} as known on chosen.setting = known.setting
order by chosen.setting asc, chosen.applies_to asc nulls first
