select
    population,
    smolt_age,
    share,
    words_of(sar_groups) as sar_groups,
    adult_site,
    coalesce(stream, population) as stream,
    _file,
    _line,
    coalesce(_fault, case
        when smolt_age not between 0 and 9 then format('No smolt is {} years old.', smolt_age)
        when share not between 0 and 1 then 'The share must be from 0 to 1, not a percentage.'
    end) as _fault,
    null::varchar as _ignored
from {{ raw_rows('smolt_ages') }}
