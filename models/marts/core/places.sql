with antennas as (
    select * from {{ kept('stg_tags__antennas') }} as antennas
),

runs as (
    select * from {{ ref('int_shared__runs') }}
),

-- A site of a network can gather several of PTAGIS's. It is placed at its namesake, or the lowest.
configured as (
    select
        {% for column in ['site_name', 'rkm', 'latitude', 'longitude'] %}
            arg_min(antennas.{{ column }}, (
                antennas.site_code != named.site, river_km(antennas.rkm), antennas.site_code,
                -antennas.config_id, antennas.{{ column }}
            )) as {{ column }},
        {% endfor %}
        named.site
    from antennas
    cross join unnest([antennas.site_code, node_stem(antennas.node)]) as named (site)
    where
        named.site = antennas.site_code
        or named.site in (select sites.site from {{ ref('int_shared__run_sites') }} as sites)
    group by named.site
),

linked as (
    select
        sites.site,
        arg_max(sites.parent, (runs.year, runs.run_id)) filter (runs.life_stage = 'adult')
            as parent,
        arg_max(links.child_rkm, (runs.year, runs.run_id)) as rkm
    from {{ ref('int_shared__run_sites') }} as sites
    inner join runs on sites.run_id = runs.run_id
    left join {{ ref('stg_shared__run_links') }} as links
        on sites.run_id = links.run_id and sites.site = links.child
    group by sites.site
),

populations as (
    select * from {{ ref('est_populations__populations') }}
),

streams_in_populations as (
    select
        figures.place_id,
        min(populations.place_id) as parent_id
    from {{ ref('est_populations__sources') }} as figures
    inner join populations
        on figures.stock = populations.stock and figures.population_key = populations.population_key
    where figures.level != 'population'
    group by figures.place_id
    having count(distinct populations.place_id) = 1
),

places as (
    select
        'site' as level,
        coalesce(linked.site, configured.site) as place,
        place_id_of('site', null, linked.parent) as parent_id,
        configured.latitude,
        configured.longitude,
        configured.site_name as name,
        coalesce(linked.rkm, configured.rkm) as river_km
    from linked
    full join configured on linked.site = configured.site

    union all by name

    select distinct
        'node' as level,
        node as place,
        place_id_of('site', null, site) as parent_id
    from {{ ref('int_shared__run_nodes') }}

    union all by name

    select
        stock,
        unnest(['population', 'major_group', 'esu']) as level,
        unnest([population, major_group, esu]) as place,
        unnest([
            case
                when major_group is not null then place_id_of('major_group', stock, major_group)
                when esu is not null then place_id_of('esu', stock, esu)
            end,
            case when esu is not null then place_id_of('esu', stock, esu) end,
            null
        ]) as parent_id
    from populations

    union all by name

    select distinct
        figures.stock,
        figures.level,
        if(figures.level = 'basin', 'all', figures.place) as place,
        streams_in_populations.parent_id,
        true as is_only_estimated
    from {{ checked('est_core__identified') }} as figures
    left join streams_in_populations on figures.place_id = streams_in_populations.place_id
)

select
    place_id_of(level, stock, place) as place_id,
    place,
    level,
    parent_id,
    latitude,
    longitude,
    name,
    river_km
from places
where place is not null
qualify
    row_number() over (
        partition by place_id order by is_only_estimated nulls first, parent_id, place
    ) = 1
order by place_id
