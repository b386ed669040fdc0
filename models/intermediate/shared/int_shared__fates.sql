with decisions as (
    select
        run_id,
        tag_code,
        min(final_site) as final_site,
        min(reason) as reason
    from {{ ref('int_shared__decisions') }}
    where obstacle is null
    group by run_id, tag_code
),

decided as (
    select
        fish.run_id,
        fish.tag_code,
        fish.origin,
        fish.rear_type,
        fish.started_at,
        coalesce(decisions.final_site, chosen.site, runs.root_site) as final_site,
        coalesce(chosen.site, runs.root_site) as rule_final_site,
        doubts.review_reason is not null and decisions.final_site is null as needs_review,
        decisions.final_site is not null as is_reviewed,
        doubts.review_reason,
        doubts.other_site,
        decisions.reason as decision_reason
    from {{ ref('int_shared__run_tags') }} as fish
    inner join {{ ref('int_shared__runs') }} as runs on fish.run_id = runs.run_id
    left join {{ ref('int_shared__judged_branches') }} as chosen
        on fish.run_id = chosen.run_id and fish.tag_code = chosen.tag_code and chosen.is_chosen
    left join {{ ref('int_shared__doubts') }} as doubts
        on fish.run_id = doubts.run_id and fish.tag_code = doubts.tag_code
    left join decisions on fish.run_id = decisions.run_id and fish.tag_code = decisions.tag_code
)

select
    decided.*,
    sites.population,
    sites.major_group,
    sites.path
from decided
inner join {{ ref('int_shared__run_sites') }} as sites
    on decided.run_id = sites.run_id and decided.final_site = sites.site
