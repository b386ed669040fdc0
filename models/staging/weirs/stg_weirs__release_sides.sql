select
    * replace (
        coalesce(known_side(release_side), 'removed') as release_side,
        coalesce(_fault, case
            when known_side(release_side) is null and keyword(release_side) != 'removed'
                then format('The release side "{}" is not above, below or removed.', release_side)
        end) as _fault
    ),
    {{ ignored_if_repeated('moved_to, release_side') }}
from {{ raw_rows('release_sides') }}
