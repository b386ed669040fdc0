with samples as (
    select
        *,
        freshwater_age(scale_age) as freshwater_age,
        saltwater_age(scale_age) as saltwater_age
    from {{ kept('stg_dam__trap_samples') }} as samples
),

aged as (
    select
        *,
        -- Parentage is surer than a scale. A scale does not show the winter spent in the gravel.
        coalesce(
            if(spawn_year > parent_brood_year, spawn_year - parent_brood_year, null),
            freshwater_age + saltwater_age + 1
        ) as total_age
    from samples
)

select
    * exclude (tag_as_typed, parent_brood_year),
    spawn_year - total_age as brood_year
from aged
