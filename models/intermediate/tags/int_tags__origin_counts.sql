{{ compared() }}
select
    fish.run_id as study_id,
    count(*) filter (fish.rear_type = 'wild') as n_wild,
    count(*) filter (fish.rear_type = 'hatchery') as n_hatchery,
    count(*) filter (fish.rear_type is null) as n_unknown,
    count(*) filter (
        runs.tag_list is null and not coalesce(marks.released_at >= runs.start_date, false)
    ) as n_tagged_before,
    bool_and(runs.origins = ['all'] or list_has_all(runs.origins, ['wild', 'hatchery']))
        as is_of_both
from {{ ref('int_shared__run_tags') }} as fish
inner join {{ ref('int_shared__runs') }} as runs on fish.run_id = runs.run_id
left join {{ ref('int_shared__marks') }} as marks on fish.tag_code = marks.tag_code
semi join {{ ref('int_shared__dam_runs') }} as dam_runs on fish.run_id = dam_runs.study_id
group by fish.run_id
