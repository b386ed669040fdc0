with alleles as (
    select
        alleles.*,
        groups.species,
        groups.n_loci,
        count(distinct alleles.allele) over (partition by alleles.locus) as n_alleles
    from {{ ref('est_genetics__alleles') }} as alleles
    inner join {{ ref('est_genetics__diversity') }} as groups on alleles.study_id = groups.study_id
    where groups.is_tip
),

loci as (
    select
        ones.study_id,
        others.study_id as other_study_id,
        ones.locus,
        min(coalesce(ones.species, others.species)) as species,
        min(least(ones.n_loci, others.n_loci)) as fewer_loci,
        min(ones.n_alleles) - 1 as freedom,
        -- Whole numbers add up alike in any order.
        1 - sum(
            (1e15 * sqrt(ones.frequency * others.frequency))::bigint
            * (ones.allele = others.allele)::integer
        ) / 1e15 as unlikeness
    from alleles as ones
    inner join alleles as others on ones.locus = others.locus and ones.study_id < others.study_id
    where coalesce(ones.species = others.species, true)
    group by ones.study_id, others.study_id, ones.locus
)

select
    study_id,
    other_study_id,
    min(species) as species,
    count(*) as n_loci,
    greatest(sum(unlikeness order by locus), 0) as total,
    sqrt(total / count(*)) as chord_distance,
    coalesce(4 * total / nullif(sum(freedom), 0), 0) as gendist_distance
from loci
group by study_id, other_study_id
having 2 * count(*) >= min(fewer_loci)
