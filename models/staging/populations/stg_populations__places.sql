with places as (
    select
        * replace (
            coalesce(_fault, case
                when species is null then 'The species must be known.'
                when first_year > last_year then 'The first year is after the last.'
            end) as _fault
        )
    from {{ raw_rows('population_places', with_run_timing=true) }}
)

{{ without_repeats('places') }}
