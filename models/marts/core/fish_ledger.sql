select
    study_id,
    file,
    outcome,
    n_rows,
    n_shared_rows
from {{ checked('est_core__ledger') }}
order by file, study_id, outcome
