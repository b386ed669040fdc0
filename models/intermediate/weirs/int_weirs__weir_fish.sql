with trapping as (
    select
        trapping.* replace (
            trapping.is_kelt or weirs.direction is not distinct from 'downstream' as is_kelt,
            places.place as place -- noqa: AL09
        ),
        sides.release_side as listed_side,
        regexp_matches(trapping.moved_to, '(?i)\b(above|upstream)\b') as says_above,
        regexp_matches(trapping.moved_to, '(?i)\b(below|downstream)\b') as says_below
    from {{ kept('stg_weirs__trapping') }} as trapping
    left join {{ kept('stg_weirs__weirs') }} as weirs
        on keyword(trapping.trap) = keyword(weirs.trap)
    left join {{ ref('int_shared__places') }} as places
        on keyword(coalesce(weirs.place, trapping.place)) = places.place_key
    left join {{ kept('stg_weirs__release_sides') }} as sides
        on keyword(trapping.moved_to) = keyword(sides.moved_to)
),

ages as (
    {{ best_ages('trapping') }}
)

select
    trapping.* exclude (listed_side, says_above, says_below),
    ages.age,
    case
        when not trapping.is_alive then 'removed'
        when trapping.listed_side is not null then trapping.listed_side
        when not trapping.is_released then 'removed'
        when concat(trapping.moved_to, trapping.purpose) ilike '%outplant%' then 'removed'
        when trapping.says_above and not trapping.says_below then 'above'
        when trapping.says_below and not trapping.says_above then 'below'
    end as release_side
from trapping
left join ages on trapping._file = ages._file and trapping._line = ages._line
