select
    * replace (species_name(species) as species),
    null::varchar as _ignored
from {{ raw_rows('site_populations') }}
