{{ compared() }}
with studies as (
    select * from {{ kept('stg_hydrosystem__study_groups') }} as studies
),

members as (
    select * from {{ ref('int_hydrosystem__members') }}
),

sightings as (
    select
        members.study_id,
        members.tag_code,
        sites.role,
        detections.site_code,
        detections.detected_at,
        year(detections.detected_at) - studies.year as years_on,
        case sites.role
            when 'smolt' then list_position(studies.dams, sites.place)
            when 'adult' then list_position(studies.adult_sites, sites.place)
        end as position,
        studies.overwinters_until_month
    from {{ ref('int_shared__detections') }} as detections
    inner join {{ ref('stg_hydrosystem__sites') }} as sites
        on detections.site_code = sites.site_code
    inner join members on detections.tag_code = members.tag_code
    inner join studies on members.study_id = studies.study_id
    where
        detections.event_type in ('observation', 'passive_recapture')
        or (detections.event_type = 'recapture' and sites.role != 'colony')
        or (detections.event_type = 'recovery' and sites.role = 'colony')
),

-- A steelhead first seen upriver in spring entered the river the year before.
aged as (
    select
        *,
        years_on - (
            position is distinct from 1 and month(detected_at) <= overwinters_until_month
        )::integer as age_if_adult
    from sightings
),

-- Adults fall back through the smolts' bypasses, and pass the estuary's detectors on their way in.
-- So only a read at a dam, in a year before the return, shows when a smolt migrated.
staged as (
    select
        *,
        role = 'adult' and age_if_adult >= 1 as is_return,
        role = 'smolt' and coalesce(
            years_on < min(age_if_adult) filter (role = 'adult' and age_if_adult >= 1) over fish,
            true
        ) as is_smolt
    from aged
    window fish as (partition by study_id, tag_code)
),

seen as (
    select
        staged.study_id,
        staged.tag_code,
        list(
            {
                'fate': case coalesce(passages.fate, 'returned')
                    when 'returned' then '1' when 'transported' then '2' else '3'
                end,
                'dam': staged.position
            }
        ) filter (staged.role = 'smolt' and staged.years_on = 0) as at_dams,
        bool_or(staged.role = 'estuary' and staged.years_on = 0) as seen_in_estuary,
        bool_or(staged.role = 'colony' and staged.years_on >= 0) as found_on_colony,
        bool_or(staged.is_smolt and staged.years_on < 0) as left_earlier,
        bool_or(staged.is_smolt and staged.years_on > 0) as held_over,
        bool_or(staged.role = 'adult' and staged.age_if_adult = 0) as in_ladder_early,
        arg_min(staged.age_if_adult, (staged.detected_at, staged.age_if_adult))
        filter (staged.is_return) as ocean_age,
        list(staged.position) filter (staged.is_return) as at_ladders,
        max(staged.detected_at) as last_seen_at
    from staged
    left join {{ ref('int_shared__smolt_passages') }} as passages
        on
            staged.tag_code = passages.tag_code
            and staged.site_code = passages.site_code
            and year(staged.detected_at) = passages.year
    group by staged.study_id, staged.tag_code
)

select
    members.study_id,
    studies.group_id,
    studies.year,
    members.tag_code,
    members.assignment,
    members.stratum,
    coalesce(members.left_out_for, if(seen.left_earlier, 'earlier_migration', null))
        as left_out_for,
    array_to_string([
        coalesce(
            list_max([one['fate'] for one in seen.at_dams if one['dam'] = dam]), -- noqa: RF02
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
    seen.last_seen_at
from members
inner join studies on members.study_id = studies.study_id
left join seen on members.study_id = seen.study_id and members.tag_code = seen.tag_code
