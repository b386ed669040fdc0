with recursive standard as (
    select {{ setting('min_locus_coverage') }} as coverage
),

genotypes as (
    select
        members.study_id,
        species_of(groups.species) as species,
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
        species,
        locus,
        string_split(genotype, '/') as pair,
        count(*) as n_fish
    from genotypes
    where genotype != '0/0'
    group by study_id, species, locus, genotype
),

typed as (
    select
        study_id,
        species,
        list(distinct locus) as loci
    from counted
    where (select standard.coverage from standard) > 0
    group by study_id, species
),

-- As for distances, samples are on one panel if they share half of the loci of the one with fewer.
links as (
    select
        ones.study_id,
        others.study_id as other_id
    from typed as ones
    inner join typed as others on coalesce(ones.species = others.species, true)
    where 2 * len(list_intersect(ones.loci, others.loci)) >= least(len(ones.loci), len(others.loci))
),

-- Names pass along the links, and the first of them names the panel.
reached as (
    select
        study_id,
        min(other_id) as first_id
    from links
    group by study_id

    union

    select
        links.other_id as study_id,
        reached.first_id
    from reached
    inner join links on reached.study_id = links.study_id
),

panels as (
    select
        study_id,
        min(first_id) as panel,
        count(*) over (partition by panel) as n_samples
    from reached
    group by study_id
),

too_rare as (
    select
        typed.study_id,
        each_locus.locus
    from typed
    inner join panels on typed.study_id = panels.study_id
    cross join unnest(typed.loci) as each_locus (locus)
    cross join standard
    qualify
        count(*) over (partition by panels.panel, each_locus.locus) / panels.n_samples
        < standard.coverage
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
anti join too_rare on counted.study_id = too_rare.study_id and counted.locus = too_rare.locus
cross join unnest(counted.pair) as strands (allele)
group by counted.study_id, counted.locus, strands.allele
