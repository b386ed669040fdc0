-- One row for each fish of any run, with a digest of all that its path depends on.
with decisions as (
    select
        coalesce(aliases.tag_code, decisions.tag_code) as tag_code,
        sum(hash(decisions.run_id, decisions.final_site)) as digest
    from {{ kept('stg_tags__review_decisions') }} as decisions
    left join {{ ref('stg_tags__alias_chains') }} as aliases on decisions.tag_code = aliases.alias
    group by all
)

select
    fish.tag_code,
    hash(
        sum(hash(fish, detections.digest, decisions.digest)), -- noqa: RF02
        {{ digest_of([
            'int_tags__antenna_nodes', 'int_tags__batch_dates', 'int_tags__run_nodes',
            'int_tags__run_sites', 'int_tags__runs'
        ]) }}
    ) as digest
from {{ ref('int_tags__run_tags') }} as fish
inner join {{ ref('int_tags__fish_digests') }} as detections on fish.tag_code = detections.tag_code
left join decisions on fish.tag_code = decisions.tag_code
group by fish.tag_code
