with grouped as (
    select
        study_id,
        kind,
        min(species) as species,
        case when min(year) = max(year) then min(year) end::integer as year,
        case when min(place) = max(place) then min(place) end as place,
        min(origin) as origin,
        -- Each origin of a collection follows the collection's settings.
        if(kind = 'collection_origin', min(collection), study_id) as settings_id,
        kind in ('population', 'baseline_population')
        or kind = 'collection' and not bool_and(is_pooled) as is_tip,
        count(*) as n_fish
    from {{ ref('est_genetics__members') }}
    group by study_id, kind
)

select
    grouped.*,
    {{ setting('min_genotyped_fish', 'grouped.settings_id', 'double') }} as min_fish,
    {{ setting('genotyping_error_rate', 'grouped.study_id') }} as error_rate,
    {{ setting('min_allele_frequency', 'grouped.study_id') }} as min_allele_frequency,
    grouped.kind in (
        'collection', 'collection_origin', 'baseline_population', 'population', 'population_year'
    ) as is_population_sample,
    pedigrees.sibship_breeders,
    pedigrees.caveats as pedigree_caveats
from grouped
left join {{ ref('fit_pedigrees') }} as pedigrees
    on grouped.study_id = pedigrees.study_id and grouped.kind = 'brood'
