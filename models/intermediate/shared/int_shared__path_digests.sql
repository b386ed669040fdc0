with decisions as (
    select
        coalesce(aliases.tag_code, decisions.tag_code) as tag_code,
        sum(hash(
            decisions.run_id, decisions.final_site, decisions.seen_on, decisions.reviewed_until
        )) as digest
    from {{ kept('stg_tags__review_decisions') }} as decisions
    left join {{ ref('stg_shared__alias_chains') }} as aliases on decisions.tag_code = aliases.alias
    group by all
)

select
    fish.tag_code,
    hash(
        sum(hash(fish, detections.digest, decisions.digest)), -- noqa: RF02
        {{ digest_of([
            'int_shared__antenna_nodes', 'int_shared__batch_dates', 'int_shared__run_nodes',
            'int_shared__run_sites', 'int_shared__runs'
        ]) }}
    ) as digest
from {{ ref('int_shared__run_tags') }} as fish
inner join {{ ref('int_shared__fish_digests') }} as detections
    on fish.tag_code = detections.tag_code
left join decisions on fish.tag_code = decisions.tag_code
group by fish.tag_code
