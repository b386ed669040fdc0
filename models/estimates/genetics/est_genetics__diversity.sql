with standard as (
    select {{ setting('richness_copies', type='integer') }} as drawn
),

loci as (
    select
        alleles.study_id,
        count(*) as n_alleles,
        min(alleles.all_copies) / 2 as n_fish,
        sum(alleles.heterozygotes) / 2 / n_fish as observed,
        1 - sum(alleles.copies ** 2) / (2 * n_fish) ** 2 as expected,
        -- Nei and Chesser's unbiased gene diversity, as FSTAT uses for F_IS.
        (n_fish * expected - observed / 2) / nullif(n_fish - 1, 0) as unbiased,
        2 * (sum(alleles.copies ** 3) / (2 * n_fish) ** 3 - (1 - expected) ** 2) / n_fish
            as expected_variance,
        fsum(
            chance_allele_is_drawn(alleles.copies, alleles.all_copies, standard.drawn)
            order by alleles.allele
        ) as richness,
        alleles.locus
    from {{ ref('est_genetics__alleles') }} as alleles
    cross join standard
    group by alleles.study_id, alleles.locus
),

averaged as (
    select
        study_id,
        count(*) as n_loci,
        avg(observed order by locus) as observed_heterozygosity,
        sqrt(sum(observed * (1 - observed) / n_fish order by locus)) / count(*) as observed_se,
        avg(expected order by locus) as expected_heterozygosity,
        sqrt(sum(abs(expected_variance) order by locus)) / count(*) as expected_se,
        avg(unbiased order by locus) as unbiased_heterozygosity,
        sqrt(sum(abs(expected_variance) order by locus) filter (n_fish > 1))
        / count(unbiased) as unbiased_se,
        avg((n_alleles > 1)::integer) as share_polymorphic,
        avg(richness order by locus) as allelic_richness,
        1 - sum(observed order by locus) filter (n_fish > 1)
        / nullif(sum(unbiased order by locus), 0) as f_is
    from loci
    group by study_id
)

select
    groups.study_id,
    groups.kind,
    groups.species,
    groups.year,
    groups.place,
    groups.origin,
    groups.is_tip,
    groups.n_fish,
    averaged.* exclude (study_id), -- noqa: RF02
    if(
        groups.n_fish < groups.min_fish,
        caveat(
            'few_fish', 'not_estimable',
            format('{} fish are too few; {:g} are needed.', groups.n_fish, groups.min_fish)
        ),
        caveat_if(
            averaged.study_id is null, 'no_data', 'not_estimable',
            'None of its loci is shared by enough other samples.',
            mend := 'Lower min_locus_coverage.'
        )
    ) as caveats
from {{ ref('est_genetics__groups') }} as groups
left join averaged on groups.study_id = averaged.study_id
where groups.is_population_sample
