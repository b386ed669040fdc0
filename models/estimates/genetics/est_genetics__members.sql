with samples as (
    select * from {{ ref('est_genetics__samples') }}
    where left_out_as is null and sample_id not in (
        select parentage.juvenile_id from {{ ref('est_genetics__parentage') }} as parentage
        where parentage.left_out_as is not null
    )
),

tagged as (
    select * from {{ ref('est_genetics__tagged_fish') }}
    where sample_id is not null
),

wild as (
    select * from tagged
    where population is not null and coalesce(origin, 'wild') = 'wild' and detection = 'detected'
),

-- A collection's population need be named for only one of its fish.
collected as (
    select
        * replace (
            coalesce(baseline_population, case
                when count(distinct baseline_population) over of_collection = 1
                    then min(baseline_population) over of_collection
            end) as baseline_population
        ),
        count(distinct origin) over of_collection = 2 as has_both_origins
    from samples
    where role not in ('tagged', 'mixture') and alleles is not null
    window of_collection as (partition by collection)
),

members as (
    select
        collection as study_id,
        if(role = 'mixture', 'mixture', 'collection') as kind,
        sample_id,
        species,
        coalesce(brood_year, case when role = 'mixture' then year(sampled_on) end) as year,
        coalesce(place, case when role != 'mixture' then collection end) as place
    from samples
    where role != 'tagged' and alleles is not null
    union all by name
    select
        collection || '/' || origin as study_id,
        'collection_origin' as kind,
        sample_id,
        species,
        brood_year as year,
        coalesce(place, collection) as place,
        origin
    from collected
    where has_both_origins and origin is not null
    union all by name
    select
        concat_ws('_', baseline_population, species, 'pooled') as study_id,
        'baseline_population' as kind,
        sample_id,
        species,
        baseline_population as place
    from collected
    where baseline_population is not null
    union all by name
    select
        concat_ws('_', species, 'baseline') as study_id,
        'baseline' as kind,
        sample_id,
        species
    from samples
    where role = 'reference'
    union all by name
    select
        brood_id as study_id,
        'brood' as kind,
        sample_id,
        species,
        brood_year as year,
        place
    from samples
    where role = 'juvenile'
    union all by name
    select
        run_id as study_id,
        'run' as kind,
        sample_id,
        species,
        year
    from tagged
    union all by name
    select
        concat_ws('_', population, run_stock) as study_id,
        'population' as kind,
        sample_id,
        run_stock as species,
        population as place
    from wild
    union all by name
    select
        concat_ws('_', population, run_stock, year) as study_id,
        'population_year' as kind,
        sample_id,
        run_stock as species,
        year,
        population as place
    from wild
    union all by name
    select
        concat_ws('_', population, run_stock, brood_year, 'returns') as study_id,
        'population_brood' as kind,
        sample_id,
        run_stock as species,
        brood_year as year,
        population as place
    from wild
    where brood_year is not null
)

select distinct
    members.*,
    members.sample_id in (
        select pooled.sample_id from members as pooled
        where pooled.kind = 'baseline_population'
    ) as is_pooled,
    samples.collection,
    samples.reporting_unit,
    samples.loci,
    samples.alleles
from members
inner join samples on members.sample_id = samples.sample_id
