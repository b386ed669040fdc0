with listed as (
    select
        estimate_id,
        unnest(told_caveats(caveats)) as one
    from {{ judged(ref('est_core__identified'), 'left(estimates.estimate_id, 16)') }} as figures
)

select distinct
    listed.estimate_id,
    listed.one['caveat'] as caveat,
    message_of(listed.one) as message,
    listed.one['status'] as status,
    kinds.check_name,
    listed.one['seen'] as seen,
    listed.one['pushes'] as pushes,
    mend_of(listed.one) as mend
from listed
left join {{ ref('caveat_definitions') }} as kinds on listed.one['caveat'] = kinds.caveat
order by all
