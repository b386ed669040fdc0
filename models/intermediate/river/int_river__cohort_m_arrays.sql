{{ m_array(ref('int_river__cohort_sightings'), ['study_id', 'cohort_start']) }}
