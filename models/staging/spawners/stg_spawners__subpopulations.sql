with hierarchy as (
    select
        * replace (
            {{ spelt('subpopulation') }} as subpopulation,
            {{ spelt('population') }} as population,
            {{ spelt('stratum') }} as stratum,
            coalesce(monitored, true) as monitored,
            -- A file that names no unit describes one.
            case
                when count(esu) over (partition by _file) > 0 then {{ spelt('esu') }}
                when stratum is not null then 'ESU'
            end as esu
        )
    from {{ raw_rows('subpopulations', with_run_timing=true) }}
)

{{ without_repeats('hierarchy') }}
