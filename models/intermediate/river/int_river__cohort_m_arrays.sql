-- One row for each release cohort and filled cell of its m-array.
{{ m_array(ref('int_river__cohort_sightings'), ['study_id', 'cohort_start']) }}
