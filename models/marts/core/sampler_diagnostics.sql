select
    study_id,
    method,
    max(r_hat) as r_hat,
    min(ess_bulk) as ess_bulk,
    min(ess_tail) as ess_tail,
    max(divergent_share) as divergent_share,
    not bool_or(status = 'not_converged') as is_converged
from {{ checked('est_core__estimates') }}
where r_hat is not null
group by study_id, method
order by study_id, method
