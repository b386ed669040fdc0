{%- set parts %}
    unnest([
        'all', weir_side || '_weir',
        if(is_index, 'index', null), if(is_above_trap, 'above_trap', null),
        if(population is null, null, 'population'),
        if(population is not null and is_index, 'population_index', null)
    ]) as subgroup
{%- endset %}
with redds as (
    select
        *,
        {{ parts }}
    from {{ checked('int_shared__redds') }}
),

reaches as (
    select
        *,
        {{ parts }}
    from {{ ref('int_shared__redd_reaches') }}
),

counts as (
    select
        species,
        year,
        subgroup,
        if(subgroup like 'population%', population, place) as counted_in,
        sum(redds) as redds
    from redds
    where subgroup is not null
    group by all
),

efforts as (
    select
        species,
        year,
        subgroup,
        if(subgroup like 'population%', population, place) as counted_in,
        {{ redd_effort() }}
    from reaches
    group by species, year, subgroup, counted_in
)

select
    adult_study_id(counted_in, species, year) as study_id,
    counted_in as place,
    * exclude (counted_in, unsurveyed, ended_early, caveat),
    {{ redd_caveats() }} as caveats
from counts
left join efforts using (species, year, subgroup, counted_in)
