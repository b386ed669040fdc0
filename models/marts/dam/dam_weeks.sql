with ascents as (
    select * from {{ checked('fit_dam_escapement') }}
    where metric = 'weekly_dam_ascents'
)

select
    weeks.study_id as run_id,
    weeks.week_start,
    weeks.week_end,
    weeks.is_ladder_open,
    weeks.window_count,
    weeks.window_coverage,
    weeks.ladder_tags,
    weeks.day_tags,
    weeks.reascent_tags,
    weeks.is_trap_open,
    weeks.trap_catch,
    weeks.trap_wild,
    weeks.trap_hatchery,
    weeks.trap_hatchery_no_clip,
    weeks.rate_tags_trapped,
    weeks.rate_tags_passing,
    weeks.logged_rate,
    weeks.rate_source,
    weeks.rate_trapped / nullif(weeks.rate_trapped + weeks.rate_missed, 0) as trap_rate,
    ascents.estimate as ascents,
    ascents.lower as ascents_lower,
    ascents.upper as ascents_upper
from {{ checked('int_dam__weeks') }} as weeks
left join ascents
    on weeks.study_id = ascents.study_id and weeks.week_start::varchar = ascents.subgroup
order by run_id, weeks.week_start
