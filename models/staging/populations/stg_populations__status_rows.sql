with typed as (
    select
        _file,
        _line,
        regexp_matches(run, '(?i)late.?fall') as is_late
    from {{ source('basin', 'status_review_series') }}
),

series as (
    select
        * exclude (run, is_late, spawners, wild_fraction),
        -- The vocabulary's fall run takes in the late one, which NOAA keeps apart.
        if(is_late, 'late_fall', known_run(run)) as run_timing,
        nullif(spawners, -99) as spawners,
        nullif(wild_fraction, -99) as wild_fraction
    from {{ raw_rows('status_review_series') }}
    inner join typed using (_file, _line)
),

given as (
    select * from series
    union all by name
    select * replace (coalesce(origin, 'wild') as origin)
    from {{ raw_rows('recovery_goals', with_run_timing=true) }}
),

judged as (
    select
        * replace (
            try_cast(year as integer) as year,
            coalesce(run_timing, run_timing_of(species)) as run_timing,
            species_of(species) as species,
            coalesce(_fault, case
                when species is null then 'The species must be known.'
                when year not between 1800 and 2200 then format('The year {} cannot be right.', year)
                when spawners < 0 then 'Spawners cannot be negative. A missing figure is -99.'
                when wild_fraction not between 0 and 1 then 'The wild fraction must be from 0 to 1.'
                when goal <= 0 then 'A goal must be above zero.'
                when origin not in ('wild', 'all') then 'A goal is for wild fish, or for all.'
            end) as _fault
        )
    from given
)

{{ without_repeats('judged') }}
