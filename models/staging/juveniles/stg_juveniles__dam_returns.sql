with spelled as (
    select * replace ({{ trap_place('typed.place') }} as place)
    from {{ raw_rows('dam_returns') }} as typed
)

select
    * replace (
        try_cast(brood_year as integer) as brood_year,
        coalesce(is_complete, true) as is_complete,
        coalesce(_fault, case
            when species is null then 'The species must be known.'
            when brood_year not between 1900 and 2200 then 'The brood year cannot be right.'
            when least(dam_return, dam_return_se) < 0
                then 'A return and its standard error cannot be negative.'
        end) as _fault
    ),
    {{ ignored_if_repeated(
        'species, place, brood_year, dam_return, dam_return_se, is_complete'
    ) }}
from spelled
