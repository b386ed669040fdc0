with given as (
    select
        * replace (
            coalesce(known_origin(origin), 'all') as origin,
            coalesce(_fault, case
                when species is null then 'The species must be known.'
                when known_origin(origin) is null and keyword(origin) != 'all'
                    then format('The origin "{}" is not wild, hatchery or all.', origin)
                when least(collected, transported) < 0 then 'A count cannot be negative.'
                when transported > collected
                    then
                        'More smolts were transported than collected. '
                        || 'Count each on the day that it was collected.'
            end) as _fault
        )
    from {{ raw_rows('transport_counts', with_run_timing=true) }}
)

select
    *,
    {{ ignored_if_repeated('dam, date, species, run_timing, origin, collected, transported') }}
from given
