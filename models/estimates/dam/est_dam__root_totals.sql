with runs as (
    select * from {{ ref('int_shared__runs') }}
),

figures as (
    select
        * exclude (origin),
        origin as trap_origin,
        replace(origin, 'hatchery_no_clip', 'hatchery') as run_origin
    from {{ ref('fit_dam_escapement') }}
    where metric in ('dam_escapement', 'weekly_dam_escapement') and draws is not null
),

-- An origin that was never trapped adds nothing, and does not weaken the one that it joins.
parts as (
    select
        *,
        mean > 0 or max(mean) over (partition by study_id, run_origin, subgroup) = 0
            as sets_standing
    from figures
),

totals as (
    select
        study_id,
        run_origin as origin,
        try_cast(subgroup as date) as week_start,
        sum_draws(list(draws order by trap_origin)) as draws,
        worst_status(list(status) filter (sets_standing)) as status,
        string_agg(distinct status_note, ' ' order by status_note) filter (sets_standing)
            as status_note
    from parts
    group by study_id, run_origin, subgroup
),

clipped_untagged as (
    select study_id from {{ ref('int_dam__weeks') }}
    where trap_hatchery > 0
    intersect
    select run_id from {{ ref('int_shared__valid_tags') }}
    group by run_id
    having count(*) filter (origin = 'hatchery') = 0
),

judged as (
    select
        totals.*,
        totals.origin != 'wild' and runs.tag_list is null and clipped_untagged.study_id is not null
            as lacks_clipped_tags
    from totals
    inner join runs on totals.study_id = runs.run_id
    left join clipped_untagged on totals.study_id = clipped_untagged.study_id
    where list_contains(runs.origins, totals.origin)
)

select
    study_id,
    origin,
    week_start,
    draws,
    worst_status([status, if(lacks_clipped_tags, 'weak', 'ok')]) as status,
    nullif(
        concat_ws(
            ' ',
            status_note,
            if(lacks_clipped_tags, 'Clipped fish are not tagged: unclipped stand for them.', null)
        ),
        ''
    ) as status_note
from judged
