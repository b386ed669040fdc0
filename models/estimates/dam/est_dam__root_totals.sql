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

totals as (
    select
        study_id,
        run_origin as origin,
        try_cast(subgroup as date) as week_start,
        sum_draws(list(draws order by trap_origin)) as draws,
        inherited_caveats(list(part_of(trap_origin, upper, caveats) order by trap_origin))
            as caveats
    from figures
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
    where
        list_contains(runs.origins, totals.origin)
        or totals.origin = 'all' and totals.week_start is null
)

select
    study_id,
    origin,
    week_start,
    draws,
    list_concat(caveats, caveat_if(
        lacks_clipped_tags, 'wrong_fish', 'weak',
        'Clipped fish are not tagged: unclipped stand for them.',
        mend := 'Fit the wild fish alone, or tag clipped fish too.'
    )) as caveats
from judged
