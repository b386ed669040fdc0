with typed as (
    {{ survey_rows('coded_wire_tags', names=['place', 'hatchery']) }}
),

tags as (
    select
        * replace (
            coalesce(recoveries, 1) as recoveries,
            coalesce(_fault, case when recoveries < 0 then 'The count is negative.' end) as _fault
        )
    from typed
)

{{ without_repeats('tags', is_a_fish='true') }}
