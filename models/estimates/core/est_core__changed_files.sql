-- noqa: disable=AL04
{% set like = "select '' as input_type, '' as input, '' as value, 0::bigint as rows_read" %}
with trusted as (
    select * from {{ trusted_rows('input_history', like) }} as inputs
    where input_type = 'file'
),

tonight as (
    select * from {{ checked('stg_core__row_counts') }}
    where exists (select 1 from trusted)
)

select
    coalesce(tonight.file, trusted.input) as file,
    trusted.rows_read as old_rows,
    tonight.rows_read as new_rows
from tonight
full join trusted on tonight.file = trusted.input
where
    -- A file that was only renamed has not changed.
    coalesce(
        tonight.sha256 not in (
            select trusted.value from trusted
            where trusted.value is not null
        ), true
    )
    and (
        tonight.file is not null
        or trusted.value not in (
            select tonight.sha256 from tonight
            where tonight.sha256 is not null
        )
    )
    -- These say how to estimate, so a change to one is meant.
    and coalesce(tonight.kind, '') not in ('settings', 'preferred_methods', 'review_decisions')
