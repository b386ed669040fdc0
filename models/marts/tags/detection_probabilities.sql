select
    estimates.study_id as run_id,
    estimates.place as node,
    nodes.site,
    {{ estimate_columns('estimates') }}
from {{ judged(checked('est_tags__estimates')) }} as estimates
inner join {{ ref('int_shared__run_nodes') }} as nodes
    on estimates.study_id = nodes.run_id and estimates.place = nodes.node
where estimates.metric = 'detection_probability'
order by estimates.study_id, estimates.place
