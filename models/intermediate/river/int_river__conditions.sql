with dams as (
    select * from {{ ref('int_river__dams') }}
),

codes as (
    select distinct
        dam,
        code
    from dams
),

-- A day under the study's own code for a dam outranks one under another, such as DART's.
conditions as (
    select
        given.* replace (codes.dam as dam),
        -- The two are gauged apart, so a dam that spills everything can read a little over.
        case
            when given.spill_kcfs is not null and given.flow_kcfs > 0
                then least(given.spill_kcfs / given.flow_kcfs, 1)
        end as spill_proportion
    from {{ kept('stg_river__conditions') }} as given
    inner join codes on given.dam = codes.code
    qualify row_number() over (
        partition by codes.dam, given.date order by codes.code != codes.dam, codes.code
    ) = 1
),

study_dams as (
    select distinct
        dams.study_id,
        studies.species,
        dams.dam
    from dams
    inner join {{ ref('int_river__studies') }} as studies on dams.study_id = studies.study_id
    where dams.is_passed
),

-- A species' own coefficients outrank those for any.
coefficients as (
    select
        study_dams.study_id,
        given.*
    from study_dams
    inner join {{ kept('stg_river__powerhouse_coefficients') }} as given
        on
            study_dams.dam = given.dam
            and coalesce(
                given.species in (study_dams.species, species_of(study_dams.species)), true
            )
    qualify row_number() over (
        partition by study_dams.study_id, given.dam
        order by given.species != study_dams.species nulls last
    ) = 1
),

pool_parts as (
    select
        *,
        count(*) over (partition by dam) as n_parts
    from {{ kept('stg_river__reservoirs') }} as reservoirs
),

transit as (
    select
        pool_parts.dam,
        conditions.date,
        sum(
            water_transit_days(pool_parts.volume_acre_feet, conditions.flow_kcfs)
            order by pool_parts.flow_at
        ) as water_transit_days
    from pool_parts
    inner join conditions on pool_parts.flow_at = conditions.dam and conditions.flow_kcfs > 0
    group by pool_parts.dam, conditions.date
    having count(*) = min(pool_parts.n_parts)
),

modelled as (
    select
        study_dams.study_id,
        conditions.*,
        list_median([0.001, conditions.spill_proportion, 0.999]) as inner_spill,
        coefficients.intercept
        + coefficients.per_spill_proportion * conditions.spill_proportion
        + coefficients.per_logit_spill * ln(inner_spill / (1 - inner_spill))
        + coefficients.per_flow_kcfs * conditions.flow_kcfs
        + coefficients.per_spill_by_flow * conditions.spill_proportion * conditions.flow_kcfs
        + if(
            coefficients.per_surface_passage = 0,
            0,
            coefficients.per_surface_passage * conditions.surface_passage::integer
        ) as powerhouse_logit
    from study_dams
    inner join conditions on study_dams.dam = conditions.dam
    left join coefficients
        on study_dams.study_id = coefficients.study_id and study_dams.dam = coefficients.dam
)

select
    modelled.study_id,
    modelled.dam,
    modelled.date,
    modelled.flow_kcfs as flow,
    modelled.spill_proportion,
    modelled.temperature_c as temperature,
    modelled.dissolved_gas_pct as dissolved_gas,
    modelled.surface_passage::double as surface_passage,
    modelled.screens::double as screens,
    modelled.powerhouse_1_kcfs / nullif(modelled.powerhouse_2_kcfs, 0) as powerhouse_ratio,
    coalesce(modelled.powerhouse_passage, (1 + tanh(modelled.powerhouse_logit / 2)) / 2)
        as powerhouse_passage,
    transit.water_transit_days
from modelled
left join transit on modelled.dam = transit.dam and modelled.date = transit.date
