{%- set twice = 'count(*) > 1' %}
{%- set checks = [
    ('mark_recaptures', 'study_id, stratum', twice,
     "format('Study {} has two different rows for stratum {}. Keep one.', study_id, stratum)"),
    ('mark_recaptures', 'study_id', 'count(distinct (species, year, place, with_replacement)) > 1',
     "format('The rows of study {} differ in species, year, place or with_replacement. "
     ~ "Give each study its own id.', study_id)"),
    ('mark_recaptures', 'study_id', "count(distinct stratum) > 1 and bool_or(stratum = 'all')",
     "format('Study {} has strata and a row for all. Remove that row: it is their sum.', study_id)"),
    ('transects', 'keyword(stream), keyword(transect)', twice,
     "format('Transect {} of {} is listed twice. Keep one row.', min(transect), min(stream))"),
    ('weirs', 'keyword(trap)', twice, "format('Trap {} is listed twice. Keep one row.', min(trap))"),
    ('release_sides', 'keyword(moved_to)', twice,
     "format('The release site {} is listed twice. Keep one row.', min(moved_to))"),
    ('harvest', 'keyword(place), species, year',
     "count(*) > count(distinct origin) or (count(*) > 1 and bool_or(origin = 'all'))",
     "format('The {} harvest of {} in {} is given twice. Give one row for all fish, "
     ~ "or one for each origin.', species, min(place), year)"),
    ('methods', 'keyword(place), species, year', twice,
     "format('{} has two rows of methods for one species and year. Merge them.', min(place))"),
    ('ages', 'upper(sample_id), source_rank, species, year, place', 'count(distinct (age, brood_year)) > 1',
     "format('Sample {} has two ages from one kind of source. Keep one, or give the species, "
     ~ "year and place of each.', min(sample_id))"),
    ('carcasses', '_file', 'max(percent_spawned) > 0 and max(percent_spawned) <= 1',
     "'The percent spawned is never above 1. Give it from 0 to 100.'"),
    ('redds', 'species, place, tributary_to, population_id, transect, survey', 'count(distinct new_redds) > 1',
     "format('The survey of {} on {} has more than one value of NewRedds. Remove the older export, "
     ~ "or export ActivityId too.', transect, min(survey_date))"),
] %}
{%- for rows, key, failure, message in checks %}
    {{ conflicts(kept('stg_weirs__' ~ rows), key, message, failure) }}

    union all
{% endfor %}

select
    'warning' as severity,
    min(_file) as file,
    null as line,
    format(
        '{} is more than one stream: {}. Use these names in other files.',
        min(stream), string_agg(distinct place, ' and ' order by place)
    ) as message
from {{ ref('stg_weirs__streams') }}
group by stream_key

union all

-- A row that was edited between two exports no longer matches its twin, and would count twice.
select
    'warning' as severity,
    max(days._file) as file,
    null as line,
    format(
        'Two files hold different records of {} day(s), and both are counted: {}. '
        || 'If one export replaces the other, remove the older.',
        count(*), few_names(list(days.day order by days.day))
    ) as message
from (
    select
        max(_file) as _file,
        format('{} of {} on {}', species, trap, trapped_date) as day
    from {{ kept('stg_weirs__trapping') }} as trapping
    group by trap, species, trapped_date
    having count(distinct _file) > 1
) as days
having count(*) > 0

union all

select
    'warning' as severity,
    max(twins._file) as file,
    arg_max(twins._line, (twins._file, twins._line)) as line,
    format(
        '{} carcass(es) are on several rows that differ, and each row is counted: {}.',
        count(*), few_names(list(twins.carcass order by twins.carcass))
    ) as message
from (
    select
        max(_file) as _file,
        arg_max(_line, (_file, _line)) as _line,
        format('{} of {} in {}', sample_id, place, year) as carcass
    from {{ kept('stg_weirs__carcasses') }} as carcasses
    where sample_id is not null
    group by place, tributary_to, species, year, transect, survey_date, sample_id
    having count(*) > 1
) as twins
having count(*) > 0

union all

{{ odd_lengths('stg_weirs__trapping') }}
