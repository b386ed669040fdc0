select
    * replace (
        coalesce(_fault, case
            when species is null then 'The species must be known.'
            when count(*) over (partition by species) > 1
                then format('{} has more than one life history.', species)
            when
                least(youngest_age, oldest_age, jack_age) < 1 or youngest_age > oldest_age
                or greatest(youngest_age, oldest_age, jack_age) > 12
                then 'Ages run from 1 to 12, and the youngest cannot exceed the oldest.'
            when jack_length_mm not between 150 and 2000 then 'The jack length must be in mm.'
            when
                least(arrives_until_month, spawns_until_month, next_year_from_month - 1) < 0
                or greatest(arrives_until_month, spawns_until_month, next_year_from_month) > 12
                then 'A month must be from 1 to 12.'
        end) as _fault
    ),
    null::varchar as _ignored
from {{ raw_rows('life_histories') }}
