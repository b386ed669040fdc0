with typed as (
    {{ survey_rows('weir_tags') }}
),

records as (
    select
        * exclude (fork_length_mm) replace (
            coalesce(fish, 1) as fish,
            keyword(recovery_reach) as recovery_reach,
            known_origin(origin) as origin,
            known_sex(sex) as sex,
            coalesce(_fault, case
                when fish < 0 then 'The number of fish is negative.'
                when coalesce(tagged_date, recovered_date) is null
                    then 'The fish was neither tagged nor recovered.'
                when recovered_date < tagged_date then 'The fish is recovered before it is tagged.'
            end) as _fault
        ),
        {{ adult_length('fork_length_mm') }}
    from typed
)

{{ without_repeats('records', is_a_fish='true') }}
