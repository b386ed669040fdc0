with parts as (
    select
        shares.study_id,
        if(shares.metric = 'population_female_share', 'female_escapement', 'age_escapement')
            as metric,
        shares.species,
        shares.year,
        shares.place,
        shares.origin,
        shares.subgroup,
        shares.method,
        shares.age,
        shares.n_sampled,
        multiply_draws(shares.draws, escapement.draws) as draws,
        list_concat(escapement.caveats, shares.caveats) as caveats
    from {{ ref('fit_sex_and_age') }} as shares
    inner join {{ ref('est_tags__population_escapement') }} as escapement
        on
            shares.study_id = escapement.study_id and shares.place = escapement.place
            and shares.origin = escapement.origin and escapement.metric = 'population_escapement'
)

select
    *,
    {{ summarise_draws() }}
from parts
