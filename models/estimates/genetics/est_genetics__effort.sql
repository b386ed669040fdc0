select
    coalesce(brood_id, collection) as study_id,
    role as subgroup,
    'samples' as unit,
    count(*) filter (
        coalesce(left_out_as, '') not in ('no_genotype', 'too_few_loci', 'not_in_parentage')
    ) as n_watched,
    count(*) as n_due,
    n_watched / n_due as share_watched,
    true as is_filled,
    case when n_watched < n_due then 'Those that were typed stand for the rest.' end as evidence
from {{ ref('est_genetics__samples') }}
where role in ('carcass', 'juvenile', 'mixture') and duplicate_of is null
group by all
