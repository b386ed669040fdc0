with studies as (
    select * from {{ ref('int_river__studies') }}
),

study_dams as (
    select
        studies.study_id,
        routes.site as dam
    from studies
    inner join {{ ref('stg_river__routes') }} as routes on studies.study_id = routes.study_id
    where studies.analysis != 'life_cycle'
    union
    select
        study_id,
        conditions_dam as dam
    from studies
    where conditions_dam is not null
),

needed as (
    select
        *,
        true as is_passed
    from study_dams
    union all
    select
        study_dams.study_id,
        reservoirs.flow_at as dam,
        false as is_passed
    from study_dams
    inner join {{ kept('stg_river__reservoirs') }} as reservoirs on study_dams.dam = reservoirs.dam
)

select
    needed.study_id,
    needed.dam,
    coalesce(others.code, needed.dam) as code,
    bool_or(needed.is_passed) as is_passed
from needed
left join {{ ref('int_shared__dam_codes') }} as own on needed.dam = own.code
left join {{ ref('int_shared__dam_codes') }} as others on own.dam = others.dam
group by all
