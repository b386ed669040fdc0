select
    place,
    coalesce(stream, place) as stream,
    cdms_transect(transect) as transect,
    population,
    known_side(weir_side) as weir_side,
    above_trap as is_above_trap,
    index_reach as is_index,
    count(distinct keyword(coalesce(stream, place))) over (partition by keyword(transect)) = 1
        as is_named_once,
    _file,
    _line,
    coalesce(_fault, case
        when weir_side is not null and known_side(weir_side) is null
            then format('The weir side "{}" is not above, below or blank.', weir_side)
    end) as _fault,
    {{ ignored_if_repeated(
        'place, stream, transect, population, weir_side, above_trap, index_reach'
    ) }}
from {{ raw_rows('transects') }}
