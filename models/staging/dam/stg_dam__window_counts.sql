{% set dart_columns = {
    'chin': ('Chinook', false), 'jchin': ('Chinook', true), 'stlhd': ('Steelhead', false),
    'sock': ('Sockeye', false), 'coho': ('Coho', false), 'jcoho': ('Coho', true),
    'chum': ('Chum', false), 'pink': ('Pink', false), 'btrout': ('Bull trout', false),
    'shad': ('Shad', false),
} %}

with parameters (parameter, species, is_jacks) as (
    values
    {%- for column, (species, is_jacks) in dart_columns.items() %}
        ('{{ column }}', '{{ species }}', {{ is_jacks | lower }}){{ ',' if not loop.last }}
    {%- endfor %}
),

-- DART publishes counts that are already expanded for the minutes not watched.
lines as (
    select
        project as dam_as_typed,
        date as counted_on,
        [
            {%- for column, (species, is_jacks) in dart_columns.items() %}
                {
                    'species': '{{ species }}',
                    'is_jacks': {{ is_jacks | lower }},
                    'fish': {{ column }}::double
                },
            {%- endfor %}
        ] as counts,
        _file,
        _line,
        _fault,
        null::varchar as _ignored
    from {{ raw_rows('dart_daily_counts') }}

    union all

    select
        long.location as dam_as_typed,
        -- Spreadsheets turn 3-1 into 1-Mar.
        try_strptime(long.year || '-' || long.month_day, ['%Y-%m-%d', '%Y-%m/%d', '%Y-%d-%b'])::date
            as counted_on,
        [{ 'species': parameters.species, 'is_jacks': parameters.is_jacks, 'fish': long.value }]
            as counts,
        long._file,
        long._line,
        long._fault,
        case
            when long._fault is not null then null
            when parameters.species is null then 'Not a count that fishway uses.'
            -- The long form lists 29 February in every year.
            when long.value is null and counted_on is null then 'No such day.'
        end as _ignored
    from {{ raw_rows('dart_long_counts') }} as long
    left join parameters on lower(long.parameter) = parameters.parameter

    union all

    select
        dam as dam_as_typed,
        count_date as counted_on,
        [
            { 'species': species_of(species), 'is_jacks': false, 'fish': adults * expansion },
            { 'species': species_of(species), 'is_jacks': true, 'fish': jacks * expansion }
        ] as counts,
        _file,
        _line,
        _fault,
        null as _ignored
    from (
        select
            *,
            if(is_expanded, 1, 60 / 50) as expansion
        from {{ raw_rows('window_counts') }}
    )
)

select
    names.dam,
    lines.counted_on,
    lines.counts,
    lines._file,
    lines._line,
    coalesce(lines._fault, case
        when lines.counted_on is null then 'The month and day cannot be read.'
        when names.dam is null then {{ unknown_dam('lines.dam_as_typed') }}
    end) as _fault,
    lines._ignored
from lines
left join {{ ref('stg_dam__dam_names') }} as names on dam_key(lines.dam_as_typed) = names.name_key
