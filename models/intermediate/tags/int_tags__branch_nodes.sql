{{ compared() }}
select
    nodes.run_id as study_id,
    len(nodes.path) as depth,
    nodes.site,
    nodes.node_number,
    nodes.node,
    nodes.path[-2] as parent,
    priors.detection as prior_mean,
    priors.detection_se as prior_se
from {{ ref('int_shared__run_nodes') }} as nodes
left join {{ kept('stg_tags__detection_priors') }} as priors
    on nodes.node = priors.node and coalesce(nodes.run_id = priors.run_id, true)
qualify row_number() over (partition by nodes.run_id, nodes.node order by priors.run_id) = 1
