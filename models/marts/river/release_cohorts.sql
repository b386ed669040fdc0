select
    study_id,
    year::integer as year,
    cohort_start,
    cohort_end,
    n_released,
    n_arrivals,
    travel_days,
    travel_days_se,
    survival,
    survival_se,
    overdispersion,
    mortality,
    mortality_se,
    release_day,
    water_transit_days,
    powerhouse_passages,
    spill_proportion,
    temperature,
    surface_passage_dams,
    mean_dissolved_gas,
    max_dissolved_gas,
    status,
    status_note
from {{ judged(
    ref('est_river__cohort_mortality'),
    "estimate_id_of(study_id, 'instantaneous_mortality', year, place, origin, subgroup, 'exponential_decline')"
) }} as cohorts
order by study_id, cohort_start
