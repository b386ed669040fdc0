{% do ref('gate_staging') %}
select
    coalesce(aliases.tag_code, tags.tag_code) as tag_code,
    hash(sum(hash(tags.tag_code, tags.digest))) as digest
from {{ ref('stg_tags__tag_digests') }} as tags
left join {{ ref('stg_shared__alias_chains') }} as aliases on tags.tag_code = aliases.alias
group by coalesce(aliases.tag_code, tags.tag_code)
