{% set last_row = 'max(_file) as file, arg_max(_line, (_file, _line)) as line' %}

with days as (
    select * from {{ kept('stg_juveniles__daily_catch') }} as days
),

strata as (
    select
        *,
        lead(stratum_start) over (
            partition by study_id, life_stage order by stratum_start, _file, _line
        ) as next_start
    from {{ kept('stg_juveniles__trap_strata') }} as strata
),

p4_events as (
    select * from {{ kept('stg_juveniles__p4_events') }} as p4_events
),

release_groups as (
    select * from {{ kept('stg_juveniles__release_groups') }} as release_groups
),

stage_rules as (
    select * from {{ ref('stg_juveniles__stage_rules') }}
),

calendar as (
    select date '2001-01-01' + range::integer as day from range(365)
),

stages_by_day as (
    select
        stages.species,
        calendar.day,
        count(*) filter (stages.counted_with is null and is_between_month_days(
            calendar.day, stages.start_month, stages.start_day, stages.end_month, stages.end_day
        )) as n_stages,
        max(stages._file) as _file,
        min(stages._line) as _line
    from stage_rules as stages
    cross join calendar
    group by stages.species, calendar.day
),

juvenile_sites as (
    select sites.* from {{ ref('stg_shared__run_sites') }} as sites
    semi join {{ kept('stg_shared__runs') }} as runs
        on sites.run_id = runs.run_id and runs.life_stage = 'juvenile'
),

pooled_sites as (
    select unnest(comment_codes(setting_value)) as site
    from {{ ref('stg_core__setting_values') }}
    where setting = 'pooled_sites' and setting_value != 'none'
),

errors as (
    select
        {{ last_row }},
        format(
            'At {}, fish with a tag have counts above 1, so the field that is read as a count '
            || 'holds something else. Set p4_count_field.',
            event_site
        ) as message
    from p4_events
    group by event_site
    having
        avg(has_count_above_one::integer) filter (tag_code is not null) > 0.5
        and bool_or(has_count_above_one and tag_code is null and species is not null)

    union all

    select
        {{ last_row }},
        format(
            '{} at {} has different rows for {}. Add them up, or give each its life stage.',
            species, place, trap_date
        ) as message
    from days
    group by species, place, trap_date, life_stage
    having count(*) > 1

    union all

    select
        {{ last_row }},
        format('{} at {} has more recaptures than marks. Check both columns.', species, place)
            as message
    from days
    group by species, place
    having sum(recaptured) > coalesce(sum(marked), 0)

    union all

    select
        {{ last_row }},
        format('{} on {} is in the P4 data too. Keep one of them.', place, min(trap_date))
            as message
    from days
    where
        exists (
            select 1 from p4_events
            where p4_events.place = days.place and p4_events.event_date = days.trap_date
        )
    group by place

    union all

    select
        {{ last_row }},
        format('{} stands for several P4 sites. Give each trap its own trap_place.', place)
            as message
    from p4_events
    group by place, event_date
    having count(distinct event_site) > 1
    qualify row_number() over (partition by place order by event_date) = 1

    union all

    select
        _file,
        _line,
        format('In study {}, this stratum overlaps the one from {}.', study_id, next_start)
            as message
    from strata
    where next_start <= coalesce(stratum_end, stratum_start)

    union all

    select
        {{ last_row }},
        format(
            'Study {} needs one species, year and place, and a life stage on all rows or none.',
            study_id
        ) as message
    from strata
    group by study_id
    having count(distinct row(species, year, place, life_stage = 'all')) > 1

    union all

    select
        {{ last_row }},
        format('The id {} is kept for daily catch at that place. Choose another.', study_id)
            as message
    from strata
    where
        study_id = concat_ws('/', place, species, year)
        and (
            place in (select days.place from days)
            or place in (select p4_events.place from p4_events)
        )
    group by study_id

    union all

    select
        {{ last_row }},
        format(
            'Each day needs exactly one life stage of {} with counted_with blank; {} has {}.',
            species, strftime(min(day), '%-d %B'), arg_min(n_stages, day)
        ) as message
    from stages_by_day
    where n_stages != 1
    group by species

    union all

    select
        {{ last_row }},
        format(
            'The life stages of {} need one year basis and spawn month, and "all" only on its own.',
            species
        ) as message
    from stage_rules
    group by species
    having count(distinct row(year_basis, spawn_month, life_stage = 'all')) > 1

    union all

    select
        {{ last_row }},
        format('{} {} of {} has several release groups. Keep one.', place, life_stage, year)
            as message
    from release_groups
    group by species, place, year, life_stage, case when fish_released is not null then run_id end
    having count(*) > 1

    union all

    select
        {{ last_row }},
        format('The release groups of {} in {} must share one smolt site.', place, year) as message
    from release_groups
    where fish_released is null
    group by species, place, year
    having count(distinct smolt_site) > 1

    union all

    select
        {{ last_row }},
        format('Brood {} of {} has different returns to the dam. Keep one.', brood_year, place)
            as message
    from {{ kept('stg_juveniles__dam_returns') }} as dam_returns
    group by species, place, brood_year
    having count(*) > 1
),

site_days as (
    select
        place,
        _file,
        min(_line) as _line,
        list(distinct event_date) as days
    from p4_events
    group by place, _file
),

warnings as (
    select
        min(stray._file) as file,
        min(stray._line) as line,
        format(
            'Records at {} fall only on days that {} lacks, so they may be its own. If so, give '
            || 'the sites one trap_place.',
            string_agg(distinct stray.place, ' and ' order by stray.place), main.place
        ) as message
    from site_days as stray
    inner join site_days as main on stray._file = main._file
    where
        len(stray.days) * 10 <= len(main.days) and not list_has_any(stray.days, main.days)
        and list_min(stray.days) > list_min(main.days)
        and list_max(stray.days) < list_max(main.days)
    group by main.place

    union all

    select
        {{ last_row }},
        format(
            '{} tallies at {} have no number of fish, and count as one each. Name its column '
            || 'nfish, or set p4_count_field.',
            count(*), event_site
        ) as message
    from p4_events
    where is_tally_without_count and species is not null and fork_length_mm is null
    group by event_site

    union all

    select
        {{ last_row }},
        format(
            'The length and weight of {} fish at {} are not those of a juvenile in mm and g. The '
            || 'fish are counted, but not as measured.',
            count(*), event_site
        ) as message
    from p4_events
    where has_odd_size and species is not null
    group by event_site

    union all

    select
        {{ last_row }},
        format(
            'Run {} branches below {}. Sites equally far down its branches are one occasion.',
            run_id, parent
        ) as message
    from juvenile_sites
    where parent is not null
    group by run_id, parent
    having count(*) > 1

    union all

    select distinct
        null as file,
        null as line,
        format('The setting pooled_sites names {}, which is in no juvenile run.', site) as message
    from pooled_sites
    where site not in (select upper(juvenile_sites.site) from juvenile_sites)
)

select
    'error' as severity,
    *
from errors

union all

select
    'warning' as severity,
    *
from warnings
