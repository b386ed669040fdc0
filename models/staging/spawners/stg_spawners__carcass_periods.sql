with typed as (
    {{ survey_rows('carcass_periods') }}
),

periods as (
    select
        * replace (
            coalesce(stratum, 'all') as stratum,
            coalesce(recaptured_later, 0) as recaptured_later,
            coalesce(missed, 0) as missed
        )
    from typed
)

{{ without_repeats('periods') }}
