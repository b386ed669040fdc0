-- noqa: disable=RF02,ST07
-- The vocabulary's fall run takes in the late one, which NOAA keeps apart.
with late as (
    {%- for kind, run in {'status_review_series': 'run', 'recovery_goals': 'run_timing'}.items() %}
        select
            _file,
            _line,
            'late_fall' as late_run
        from {{ source('basin', kind) }}
        where regexp_matches({{ run }}, '(?i)late.?fall')
        {{ 'union all' if loop.first }}
    {%- endfor %}
),

typed as (
    select
        * exclude (run, spawners, wild_fraction),
        known_run(run) as run_timing,
        nullif(spawners, -99) as spawners,
        nullif(wild_fraction, -99) as wild_fraction
    from {{ raw_rows('status_review_series') }}
    union all by name
    select * replace (coalesce(origin, 'wild') as origin)
    from {{ raw_rows('recovery_goals', with_run_timing=true) }}
),

given as (
    select typed.* replace (coalesce(late.late_run, typed.run_timing) as run_timing)
    from typed
    left join late using (_file, _line)
),

judged as (
    select
        * replace (
            try_cast(year as integer) as year,
            coalesce(run_timing, run_timing_of(species)) as run_timing,
            species_of(species) as species,
            coalesce(_fault, case
                when species is null then 'The species must be known.'
                when
                    year not between 1800 and 2200
                    then format('The year {} cannot be right.', year)
                when spawners < 0 then 'Spawners cannot be negative. A missing figure is -99.'
                when wild_fraction not between 0 and 1 then 'The wild fraction must be from 0 to 1.'
                when goal <= 0 then 'A goal must be above zero.'
                when origin not in ('wild', 'all') then 'A goal is for wild fish, or for all.'
            end) as _fault
        )
    from given
)

{{ without_repeats('judged') }}
