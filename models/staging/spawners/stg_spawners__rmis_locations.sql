with locations as (
    select * replace ({{ rmis_key('rmis_location') }} as rmis_location)
    from {{ raw_rows('rmis_locations') }}
)

{{ without_repeats('locations') }}
