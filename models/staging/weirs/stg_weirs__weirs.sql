select
    * replace (
        coalesce(keyword(direction), 'upstream') as direction,
        coalesce(_fault, case
            when keyword(direction) not in ('upstream', 'downstream')
                then format('The direction "{}" is not upstream or downstream.', direction)
        end) as _fault
    ),
    {{ ignored_if_repeated('trap, place, direction') }}
from {{ raw_rows('weirs') }}
