{{ compared() }}
with studies as (
    select * from {{ kept('stg_hydrosystem__study_groups') }} as studies
),

sites as (
    select * from {{ ref('stg_hydrosystem__sites') }}
),

members as (
    select * from {{ ref('int_hydrosystem__members') }}
),

events as (
    select
        tag_code,
        site_code,
        detected_at,
        event_type
    from {{ ref('int_shared__detections') }}
    union all
    select
        tag_code,
        site_code,
        last_detected_at as detected_at,
        'barge' as event_type
    from {{ ref('int_shared__smolt_passages') }}
    where site_code in (
        select barges.site_code from sites as barges
        where barges.role = 'barge'
    )
),

sightings as (
    select
        members.study_id,
        members.tag_code,
        coalesce(sites.role, 'unlisted') as role,
        events.site_code,
        events.detected_at,
        year(events.detected_at) - studies.year as years_on,
        list_position(studies.dams, sites.place) as dam,
        -- A ladder that the study does not list still shows that those below it were passed.
        coalesce(
            list_position(studies.adult_sites, sites.place),
            list_max([
                list_position(studies.adult_sites, below) -- noqa: RF02
                for below in sites.ladders_below
            ])
        ) as ladder,
        -- A steelhead first seen upriver in spring entered the river the year before.
        years_on - (
            (sites.place != studies.adult_sites[1] or len(sites.ladders_below) > 0)
            and month(events.detected_at) <= studies.overwinters_until_month
        )::integer as years_to_return,
        events.detected_at < migrations.adult_from as is_young,
        is_young and sites.role in ('smolt', 'spillway', 'barge') as is_at_dam
    from events
    inner join members on events.tag_code = members.tag_code
    inner join studies on members.study_id = studies.study_id
    inner join
        {{ ref('int_shared__migrations') }} as migrations
        on events.tag_code = migrations.tag_code
    left join sites on events.site_code = sites.site_code
    where
        events.event_type in ('observation', 'passive_recapture', 'barge')
        or (events.event_type = 'recapture' and sites.role not in ('colony', 'barge'))
        or (events.event_type = 'recovery' and sites.role = 'colony')
),

aged as (
    select
        *,
        max(years_on) filter (is_at_dam) over (partition by study_id, tag_code) as years_to_leave,
        years_to_return - greatest(years_to_leave, 0) as age_if_adult,
        role = 'adult' and age_if_adult >= 1 as is_return
    from sightings
),

seen as (
    select
        aged.study_id,
        aged.tag_code,
        list(
            {
                'fate': case
                    when aged.role = 'spillway' then '4'
                    when passages.fate = 'transported' then '2'
                    when passages.fate != 'returned' then '3'
                    else '1'
                end,
                'dam': aged.dam
            }
        ) filter (aged.is_at_dam and aged.years_on = 0) as at_dams,
        bool_or(passages.fate = 'unknown' and aged.is_at_dam and aged.years_on = 0 and aged.dam > 0)
            as is_of_unknown_fate,
        bool_or(passages.is_contradicted and aged.years_on = 0) as is_contradicted,
        bool_or(aged.role = 'estuary' and aged.years_on = 0) as seen_in_estuary,
        bool_or(aged.role = 'colony' and aged.years_on >= 0) as found_on_colony,
        bool_or(aged.is_at_dam and aged.years_on < 0) as left_earlier,
        bool_or(aged.is_at_dam and aged.years_on > 0) as held_over,
        bool_or(aged.role = 'adult' and aged.age_if_adult = 0) as in_ladder_early,
        arg_min(aged.age_if_adult, (aged.detected_at, aged.age_if_adult))
        filter (aged.is_return) as ocean_age,
        min(aged.detected_at) filter (aged.is_return) as returned_at,
        list(aged.ladder) filter (aged.is_return) as at_ladders,
        arg_min(aged.site_code, (aged.detected_at, aged.site_code)) filter (
            aged.role = 'unlisted' and aged.years_on > greatest(aged.years_to_leave, 0)
            and (aged.years_to_leave is not null or not aged.is_young)
        ) as unlisted_site,
        max(aged.detected_at) filter (aged.role != 'unlisted') as last_seen_at
    from aged
    left join {{ ref('int_shared__smolt_passages') }} as passages
        on
            aged.tag_code = passages.tag_code
            and aged.site_code = passages.site_code
            and year(aged.detected_at) = passages.year
    group by aged.study_id, aged.tag_code
)

select
    members.study_id,
    studies.group_id,
    studies.year,
    members.tag_code,
    members.assignment,
    members.stratum,
    members.release_site,
    coalesce(members.left_out_for, if(seen.left_earlier, 'earlier_migration', null))
        as left_out_for,
    array_to_string([
        coalesce(
            [
                fate for fate in ['2', '3', '1', '4'] -- noqa: RF02
                if list_contains(seen.at_dams, { 'fate': fate, 'dam': dam::integer }) -- noqa: RF02
            ][1],
            '0'
        )
        for dam in generate_series(1, len(studies.dams))
    ], '') as dam_fates,
    coalesce(seen.seen_in_estuary, false) as seen_in_estuary,
    -- A tag on a colony may have been left there in any year.
    coalesce(seen.found_on_colony and not seen.held_over, false) as found_on_colony,
    seen.ocean_age::integer as ocean_age,
    array_to_string([
        if(list_contains(seen.at_ladders, ladder), '1', '0') -- noqa: RF02
        for ladder in generate_series(1, len(studies.adult_sites))
    ], '') as ladders_passed,
    case
        when seen.held_over then 'held_over'
        when seen.ocean_age > studies.oldest_ocean_age then 'over_age'
        when seen.ocean_age >= studies.youngest_adult_age then 'adult'
        when seen.ocean_age is not null then 'jack'
        when seen.in_ladder_early then 'mini_jack'
        else 'not_returned'
    end as outcome,
    seen.last_seen_at,
    seen.returned_at,
    coalesce(seen.is_of_unknown_fate, false) as is_of_unknown_fate,
    coalesce(seen.is_contradicted, false) as is_contradicted,
    if(seen.ocean_age is null, seen.unlisted_site, null) as returned_only_to,
    migrations.is_seen_again
from members
inner join studies on members.study_id = studies.study_id
inner join
    {{ ref('int_shared__migrations') }} as migrations
    on members.tag_code = migrations.tag_code
left join seen on members.study_id = seen.study_id and members.tag_code = seen.tag_code
