with assigned as (
    select
        study_id,
        unnest(assignments, recursive := true) -- noqa: AL03
    from {{ checked('fit_stock_mixtures') }}
)

select
    assigned.*,
    samples.collection,
    samples.reporting_unit as known_unit
from assigned
inner join {{ checked('est_genetics__samples') }} as samples
    on assigned.sample_id = samples.sample_id
