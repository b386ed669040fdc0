select
    * replace (coalesce(_fault, if(species is null, 'The species must be known.', null)) as _fault),
    {{ ignored_if_repeated('species, run_timing, keyword(pool), keyword(population)') }}
from {{ raw_rows('pooled_populations', with_run_timing=true) }}
