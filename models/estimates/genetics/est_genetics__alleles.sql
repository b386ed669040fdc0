with genotypes as (
    select
        members.study_id,
        unnest(string_split(members.loci, ' ')) as locus,
        unnest(string_split(members.alleles, ' ')) as genotype
    from {{ ref('est_genetics__members') }} as members
    inner join {{ ref('est_genetics__groups') }} as groups
        on members.study_id = groups.study_id and members.kind = groups.kind
    where groups.is_population_sample and groups.n_fish >= groups.min_fish
),

counted as (
    select
        study_id,
        locus,
        string_split(genotype, '/') as pair,
        count(*) as n_fish
    from genotypes
    where genotype != '0/0'
    group by study_id, locus, genotype
)

select
    counted.study_id,
    counted.locus,
    strands.allele,
    sum(counted.n_fish)::bigint as copies,
    sum(counted.n_fish * (counted.pair[1] != counted.pair[2])::integer)::bigint as heterozygotes,
    sum(sum(counted.n_fish)) over (partition by counted.study_id, counted.locus)::bigint
        as all_copies,
    copies / all_copies as frequency
from counted
cross join unnest(counted.pair) as strands (allele)
group by counted.study_id, counted.locus, strands.allele
