select
    * replace (
        coalesce(_fault, case
            when sample_count < 0 then 'A count cannot be negative.'
            when sample_rate not between 0 and 1
                then 'The sample rate must be a proportion, from 0 to 1.'
            when sample_count > 0 and coalesce(sample_rate, 0) = 0
                then 'Fish were counted, so the sample rate must be above zero.'
        end) as _fault
    ),
    sample_count / nullif(sample_rate, 0) as collected,
    {{ ignored_if_repeated('study_id, date, sample_count, sample_rate') }}
from {{ raw_rows('bypass_collections') }}
