with recaptures as (
    select
        juvenile_id,
        count(*) filter (parent_kind = 'carcass') as n_recaptured,
        count(*) filter (parent_kind = 'not_looked_up') as n_not_looked_up
    from {{ ref('parentage') }}
    where left_out_as is null
    group by juvenile_id
)

select
    samples.study_id,
    samples.week,
    count(*) as juveniles_collected,
    count(*) filter (
        samples.left_out_as in ('no_genotype', 'too_few_loci', 'duplicate', 'not_in_parentage')
    ) as samples_unusable,
    count(*) filter (samples.left_out_as = 'yearling') as yearlings_removed,
    count(*) filter (samples.left_out_as = 'hatchery') as hatchery_removed,
    count(*) filter (samples.left_out_as is null) as juveniles_used,
    (2 * juveniles_used - coalesce(sum(recaptures.n_not_looked_up), 0))::bigint
        as captured_genotypes,
    coalesce(sum(recaptures.n_recaptured), 0)::bigint as recaptured_genotypes
from {{ ref('genetic_samples') }} as samples
left join recaptures on samples.sample_id = recaptures.juvenile_id
where samples.role = 'juvenile'
group by samples.study_id, samples.week
