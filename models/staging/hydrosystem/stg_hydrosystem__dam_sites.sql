select
    site_code,
    place,
    keyword(role) as role,
    river_km,
    _file,
    _line,
    coalesce(_fault, case
        when
            keyword(role) not in (
                'smolt', 'spillway', 'barge', 'estuary', 'colony', 'adult', 'unused'
            )
            then format(
                'The role "{}" is not smolt, spillway, barge, estuary, colony, adult or unused.',
                role
            )
        when
            keyword(role) in ('smolt', 'spillway', 'barge', 'adult')
            and coalesce(len(words_of(place)), 0) != 1
            then 'A smolt or adult site needs a place of one word, as study groups will name it.'
    end) as _fault,
    null::varchar as _ignored
from {{ raw_rows('dam_sites') }}
