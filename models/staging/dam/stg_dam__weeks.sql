{% set counts = [
    'ladder_tags', 'day_tags', 'reascent_tags', 'trap_wild', 'trap_hatchery',
    'trap_hatchery_no_clip', 'rate_tags_trapped', 'rate_tags_passing'
] %}

with weeks as (
    select
        * replace (
            {%- for column in counts %}
                coalesce({{ column }}, 0) as {{ column }}{{ ',' if not loop.last }}
            {%- endfor %}
        ),
        row_number() over (
            partition by
                run_id, week_start, window_open, window_count, trap_open, trap_rate_usable,
                ladder_open, _fault, {{ counts | join(', ') }}
            order by _file, _line
        ) > 1 as is_repeat,
        ladder_tags > 0 and day_tags is null as lacks_day_tags
    from {{ raw_rows('dam_weeks') }}
)

select
    * exclude (is_repeat, lacks_day_tags) replace (coalesce(_fault, case
        when least({{ counts | join(', ') }}) < 0 then 'Only the window count can be negative.'
        when lacks_day_tags then 'A week with ladder tags needs its day tags.'
        when greatest(day_tags, reascent_tags) > ladder_tags
            then 'There are more day or re-ascent tags than ladder tags.'
        when rate_tags_trapped > rate_tags_passing then 'More tags were trapped than passed.'
        when not window_open and window_count > 0 then 'A shut window cannot have a count.'
        when not trap_open and trap_wild + trap_hatchery + trap_hatchery_no_clip > 0
            then 'A shut trap cannot have a catch.'
        when
            not ladder_open
            and greatest(window_count, ladder_tags, trap_wild, trap_hatchery, trap_hatchery_no_clip)
            > 0
            then 'A closed ladder cannot pass fish.'
    end) as _fault),
    if(is_repeat, 'Exact repeat.', null) as _ignored
from weeks
