select
    study_id,
    species,
    year,
    place,
    life_stage,
    stratum,
    first_day,
    last_day,
    days_not_fished::double as days_not_fished,
    unmarked_catch,
    filled_catch,
    marked,
    recaptured,
    share(recaptured, marked) as efficiency,
    emigrants
from {{ checked('int_juveniles__strata') }}
