select
    run_id as study_id,
    origin,
    release_occasion,
    next_occasion,
    n_fish
from ({{ m_array(ref('int_juveniles__sightings'), ['run_id', 'origin']) }}) as cells
