with lines as (
    select
        *,
        {{ words_of_category('origin') }} as origin_words
    from {{ raw_rows('runs', with_run_timing=true) }}
),

runs as (
    select
        run_id,
        life_stage,
        species,
        run_timing,
        year,
        root_site,
        start_date,
        end_date,
        last_detection_date,
        list_sort(list_distinct([
            coalesce(origin_words[word_key(word)], word)
            for word in regexp_split_to_array(coalesce(origins, 'all'), '[ ,;]+')
        ])) as origins,
        path_in_basin(tag_list) as tag_list,
        network,
        _file,
        _line,
        _fault
    from lines
),

-- At a dam, the calendar is what parts the runs of Chinook.
timed as (
    select
        * replace (
            coalesce(run_timing, case
                when species != 'Chinook' or life_stage != 'adult' then null
                when month(start_date) >= {{ setting('fall_chinook_first_month', 'runs.run_id') }}
                    then if(end_date - start_date < 240, 'fall', null)
                when end_date < make_date(year(start_date), 10, 1) then 'spring_summer'
            end) as run_timing
        )
    from runs
)

select
    * replace (
        try_cast(year as integer) as year,
        coalesce(_fault, case
            when life_stage not in ('adult', 'juvenile')
                then format('The life stage "{}" is not adult or juvenile.', life_stage)
            when species is null then 'The species must be known.'
            when year not between 1900 and 2200 then format('The year {} cannot be right.', year)
            when end_date < start_date then 'The run ends before it starts.'
            when
                last_detection_date < start_date
                then 'The last detection date is before the start.'
            when origins != ['all'] and not list_has_all(['wild', 'hatchery'], origins)
                then 'The origins must be "all", or any of "wild hatchery".'
        end) as _fault
    ),
    stock_name(species_of(species), run_timing) as stock,
    null::varchar as _ignored
from timed
