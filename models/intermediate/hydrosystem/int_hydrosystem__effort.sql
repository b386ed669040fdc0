with studies as (
    select * from {{ kept('stg_hydrosystem__study_groups') }} as studies
),

fish as (
    select * from {{ ref('int_hydrosystem__fish') }}
),

returns as (
    select
        study_id,
        group_id,
        year,
        returned_at::date - make_date(year, 1, 1) as days_on
    from fish
    where returned_at is not null and left_out_for is null
),

last_returns as (
    select
        study_id,
        group_id,
        count(*) as n_returns,
        max(days_on) as last_days_on
    from returns
    group by study_id, group_id
),

-- A year may have been exported long before the others, whose adults show when its own were due.
-- Runs differ by a few weeks from year to year.
own as (
    select
        last_returns.*,
        count(*) filter (others.days_on > last_returns.last_days_on + 21) / (count(*) + 1)
            as share_due_later
    from last_returns
    left join returns as others
        on last_returns.group_id = others.group_id and last_returns.study_id != others.study_id
    group by all
),

-- Another group's export may be newer, so only a group's own tags show how far its data run.
last_seen as (
    select
        group_id,
        max(last_seen_at)::date as last_seen_on
    from fish
    group by group_id
),

spans as (
    select
        studies.*,
        own.n_returns,
        make_date(studies.year, 1, 1) + own.last_days_on::integer as last_return_on,
        coalesce(studies.returns_through, last_seen.last_seen_on) as data_end_on,
        coalesce(data_end_on < studies.returns_complete_on, true) as returns_incomplete,
        own.share_due_later,
        not returns_incomplete and own.share_due_later >= 0.1
        and own.n_returns * -ln(1 - own.share_due_later) > 9 as is_stale
    from studies
    left join own on studies.study_id = own.study_id
    left join last_seen on studies.group_id = last_seen.group_id
)

select
    group_id as study_id,
    year::varchar as subgroup,
    'years of returns' as unit,
    year(returns_complete_on) - year as n_due,
    greatest(least(year(if(is_stale, last_return_on, data_end_on)) - year, n_due), 0) as n_watched,
    case
        when is_stale or (returns_incomplete and share_due_later > 0) then 1 - share_due_later
        when not returns_incomplete then 1
    end as share_watched,
    case
        when is_stale
            then format(
                'The last return is on {}, and {:.0f}% of other years'' adults came weeks later.',
                last_return_on, 100 * share_due_later
            )
        when returns_incomplete
            then
                format('Adults can return until {}, and the data end earlier.', returns_complete_on)
    end as evidence,
    year,
    returns_incomplete,
    coalesce(is_stale, false) as is_stale
from spans
