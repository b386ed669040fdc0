{% set last_line = 'max(_file) as file, arg_max(_line, (_file, _line)) as line' %}

with weeks as (
    select
        weeks.*,
        runs.start_date,
        runs.end_date,
        runs.life_stage,
        weeks.week_start - lag(weeks.week_start) over (
            partition by weeks.run_id order by weeks.week_start, weeks._file, weeks._line
        ) as days_since_last
    from {{ kept('stg_dam__weeks') }} as weeks
    left join {{ kept('stg_shared__runs') }} as runs on weeks.run_id = runs.run_id
),

window_days as (
    select * from {{ ref('stg_dam__window_days') }}
),

samples as (
    select * from {{ kept('stg_dam__trap_samples') }} as samples
)

select
    'error' as severity,
    {{ last_line }},
    format('No runs file has an adult run {}. Check its spelling.', run_id) as message
from weeks
where life_stage is distinct from 'adult'
group by run_id

union all

select
    'error' as severity,
    _file as file,
    _line as line,
    format(
        if(
            days_since_last = 0,
            'Run {} has different figures for the week of {}. Keep one line.',
            'Run {} does not include the week of {}. Correct the week or the run''s dates.'
        ),
        run_id, week_start
    ) as message
from weeks
where days_since_last = 0 or week_start not between start_date - 6 and end_date

union all

select
    'error' as severity,
    {{ last_line }},
    format(
        'The window counts of {} at {} are given twice and differ, on {} day(s) from {}. '
        || 'Keep only the newer export.',
        species, dam, count(distinct counted_on), min(counted_on)
    ) as message
from window_days
where is_disputed
group by dam, species

union all

select
    'warning' as severity,
    {{ last_line }},
    format('No jacks of {} are counted at {}, so its window counts leave them out.', species, dam)
        as message
from window_days
where species in ('Chinook', 'Coho')
group by dam, species
having not bool_or(is_jacks) and sum(fish) >= 100

union all

select
    'error' as severity,
    {{ last_line }},
    format('The dam {} is defined twice. Keep one line.', dam) as message
from {{ kept('stg_dam__dams') }} as dams
group by dam
having count(distinct [dam_name, ladder_sites, tagging_sites, fallback_sites]) > 1

union all

select
    'error' as severity,
    null as file,
    null as line,
    format('The name or site {} stands for two dams in the dams files.', upper(name_key)) as message
from {{ ref('stg_dam__dam_names') }}
where is_shared

union all

select
    'warning' as severity,
    {{ last_line }},
    format(
        '{} trapped fish have a tag code that cannot be right, such as "{}". They count in the '
        || 'catch, but need a tag correction to be followed upstream.',
        count(*), min(tag_as_typed)
    ) as message
from samples
where tag_code is null and tag_as_typed != 'DEL'
group by _file

union all

select
    'warning' as severity,
    {{ last_line }},
    format('{} scale ages cannot be read, such as "{}".', count(*), min(scale_age)) as message
from samples
where scale_age_parts(scale_age).freshwater = ''
group by _file

union all

select
    'warning' as severity,
    {{ last_line }},
    format(
        'The median fork length is {:g}, which is not that of an adult in mm. Check its unit.',
        median(fork_length_mm)
    ) as message
from samples
where fork_length_mm is not null
group by _file
having median(fork_length_mm) not between 150 and 1600

union all

select
    'warning' as severity,
    runs._file as file,
    runs._line as line,
    format(
        'Run {} has the year {}, but most of its trapped fish spawn in {}. Brood years are '
        || 'counted back from the run''s year, so give it the spawn year.',
        runs.run_id, runs.year, quantile_disc(samples.spawn_year, 0.5)
    ) as message
from {{ kept('stg_shared__runs') }} as runs
inner join {{ ref('stg_dam__dam_names') }} as names on dam_key(runs.root_site) = names.name_key
inner join samples
    on
        names.dam = samples.dam and species_of(runs.species) = samples.species
        and samples.collected_on between runs.start_date and runs.end_date
where runs.life_stage = 'adult'
group by runs.run_id, runs.year, runs._file, runs._line
having quantile_disc(samples.spawn_year, 0.5) != runs.year
