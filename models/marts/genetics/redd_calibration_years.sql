select
    study_id,
    species,
    place,
    year::integer as year,
    method,
    redd_estimate::double as redd_estimate,
    genetic_estimate::double as genetic_estimate
from {{ checked('est_genetics__calibration_years') }}
order by study_id, method, year
