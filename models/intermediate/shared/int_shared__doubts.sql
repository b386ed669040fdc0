with branches as (
    select * from {{ ref('int_shared__judged_branches') }}
    where life_stage = 'adult'
),

chosen as (
    select * from branches
    where is_chosen and len(path) > 1
),

doubts as (
    select
        chosen.run_id,
        chosen.tag_code,
        rival.site as other_site,
        case
            when rival.is_handled
                then format('It was handled at {}, where it may have been kept.', rival.site)
            when rival.behaviour is not null and chosen.behaviour is null then null
            when chosen.behaviour = 'dip_in' and rival.behaviour = 'dip_in'
                then format('It stayed neither at {} nor at {}.', chosen.site, rival.site)
            -- It overshot: it had left before spawning began, or was only passing up the mainstem.
            when
                if(rival.is_on_mainstem, rival.last_at, rival.left_by)
                < rival.kelt_from - interval 1 month
                then null
            when rival.behaviour is null and rival.left_by >= rival.kelt_from
                then format('It may have spawned at {}, before {}.', rival.site, chosen.site)
            when chosen.is_below_root and not rival.is_below_root
                then format('It may have spawned at {} and dropped to {}.', rival.site, chosen.site)
        end as reason
    from chosen
    inner join branches as rival
        on chosen.run_id = rival.run_id and chosen.tag_code = rival.tag_code
    where not rival.is_chosen

    union all

    select
        run_id,
        tag_code,
        path[1] as other_site,
        format('It soon came back from {} and was not seen to stay elsewhere.', site) as reason
    from chosen
    where behaviour = 'dip_in' and kelt_from is null

    union all

    select
        fish.run_id,
        fish.tag_code,
        null as other_site,
        'It was not seen at the root between the run''s dates.' as reason
    from {{ ref('int_shared__run_tags') }} as fish
    inner join {{ ref('int_shared__runs') }} as runs on fish.run_id = runs.run_id
    where fish.is_due_at_root and not fish.is_seen_at_root and runs.life_stage = 'adult'
)

select
    run_id,
    tag_code,
    string_agg(distinct reason, ' ' order by reason) as review_reason,
    arg_min(other_site, reason) as other_site
from doubts
where reason is not null
group by run_id, tag_code
