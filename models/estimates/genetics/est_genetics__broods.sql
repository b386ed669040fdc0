with broods as (
    select
        brood_id as study_id,
        min(species) as species,
        min(brood_year)::integer as year,
        min(place) as place,
        bool_or(is_parentage_given) as is_parentage_given,
        min(error_rate) as error_rate
    from {{ ref('est_genetics__samples') }}
    where role in ('carcass', 'juvenile')
    group by brood_id
)

select
    *,
    {{ setting('hatchery_parents_needed', 'broods.study_id') }} as hatchery_parents_needed
from broods
