with years as (
    select
        redds.species,
        redds.place,
        redds.year,
        redds.redd_estimate,
        redds.aerial_estimate,
        redds.survey_count,
        redds.share_surveyed,
        redds.survey_flow,
        redds.survey_visibility,
        methods.method,
        if(
            methods.method = 'genetic_binomial',
            redds.binomial_estimate, redds.hypergeometric_estimate
        ) as given_estimate
    from {{ kept('stg_genetics__redd_estimates') }} as redds
    cross join (values ('genetic_binomial'), ('genetic_hypergeometric')) as methods (method)
    where coalesce(redds.redd_estimate, redds.aerial_estimate) is not null
)

select
    concat_ws('_', years.place, years.species, 'redds') as study_id,
    years.* exclude (given_estimate), -- noqa: RF02
    coalesce(years.given_estimate, fitted.estimate) as genetic_estimate
from years
left join {{ ref('est_genetics__mark_recapture') }} as fitted
    on
        years.species is not distinct from fitted.species
        and keyword(years.place) = keyword(fitted.place)
        and years.year = fitted.year
        and years.method = fitted.method
        and status_of(fitted.caveats) = 'ok'
