select
    night,
    since_publish,
    suspicion,
    file,
    study_id,
    message,
    is_accepted
from {{ checked('est_core__suspicions') }}
order by file, study_id
