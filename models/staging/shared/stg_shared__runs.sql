with runs as (
    select
        run_id,
        keyword(life_stage) as life_stage,
        species_name(species) as species,
        year,
        root_site,
        start_date,
        end_date,
        last_detection_date,
        list_sort(list_distinct(
            [keyword(word) for word in regexp_split_to_array(coalesce(origins, 'all'), '[ ,;]+')]
        )) as origins,
        path_in_basin(tag_list) as tag_list,
        network,
        _file,
        _line,
        _fault
    from {{ raw_rows('runs') }}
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
    null::varchar as _ignored
from runs
