select
    offspring_id,
    father_id,
    mother_id,
    -- In COLONY's BestCluster the probability is the whole cluster's, not this juvenile's.
    case when cluster_index is null then probability end as probability,
    _file,
    _line,
    coalesce(_fault, case
        when probability not between 0 and 1 then 'The probability must be from 0 to 1.'
        when offspring_id in (father_id, mother_id) then 'A fish cannot be its own parent.'
        when father_id = mother_id and not is_unsampled_parent(father_id)
            then 'One fish cannot be both parents.'
    end) as _fault,
    null::varchar as _ignored
from {{ raw_rows('assigned_parents') }}
