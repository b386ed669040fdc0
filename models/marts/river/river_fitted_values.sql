with fitted_values as (
    select * from {{ checked('est_river__results') }}
    where record = 'fitted'
),

agreement as (
    select
        study_id,
        response,
        corr(observed, fitted order by observed, fitted) ** 2 as r_squared
    from fitted_values
    group by study_id, response
)

select
    fitted_values.study_id,
    fitted_values.response,
    fitted_values.year,
    fitted_values.place,
    fitted_values.subgroup,
    fitted_values.observed,
    fitted_values.fitted,
    fitted_values.held_out,
    fitted_values.p_value,
    case when isfinite(agreement.r_squared) then agreement.r_squared end as r_squared
from fitted_values
inner join agreement
    on fitted_values.study_id = agreement.study_id and fitted_values.response = agreement.response
order by all
