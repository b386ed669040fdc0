-- Each read with its site. A ladder, its trap and its release site have one river kilometre and
-- several codes. Unless the basin names its nodes, they are one site, under the busiest code.
create temp table codes as
with antennas as (
    select
        site_code, min(rkm) as rkm, min(site_type) as site_type, bool_or(has_named_nodes) as is_named,
        bool_or(antenna_id is not null) as has_antennas
    from {{ kept('stg_tags__antennas') }} group by site_code
),
listed as (
    select site_code, min(rkm) as rkm, min(site_type) as site_type
    from {{ source('basin', 'site_operations') }} group by site_code
),
seen as (
    select site_code, count(distinct tag_code) as n_fish, bool_or(event_type = 'observation') as is_read
    from {{ ref('int_shared__detections') }} group by site_code
)
select
    *,
    if(
        not is_named and rkm is not null and count_if(n_fish > 0) over same_km > 1
        and bool_or(site_type ilike '%fishway%' or site_type ilike '%dam%') over same_km,
        arg_max(site_code, (n_fish, site_code)) over same_km, null
    ) as joined_as
from (
    select
        site_code, coalesce(seen.n_fish, 0) as n_fish, coalesce(antennas.is_named, false) as is_named,
        river_km(coalesce(antennas.rkm, listed.rkm)) as rkm,
        coalesce(antennas.rkm, listed.rkm) as rkm_as_typed,
        coalesce(antennas.site_type, listed.site_type) as site_type,
        coalesce(seen.is_read, false) and coalesce(
            not regexp_matches(coalesce(antennas.site_type, listed.site_type), '(?i)hatchery|release|colony'), true
        ) as is_passed
    from seen full join antennas using (site_code) left join listed using (site_code)
)
window same_km as (partition by rkm);

create temp table sightings as
select
    reads.tag_code, reads.site_code, reads.detected_at, reads.event_type,
    coalesce(codes.joined_as, node_stem(points.node)) as site
from (select *, {{ read_point_key() }} as point_key from {{ ref('int_shared__detections') }}) as reads
inner join {{ ref('int_shared__read_points') }} as points using (point_key)
inner join codes on reads.site_code = codes.site_code
where points.node is not null;

-- A site that gathers several codes lies at its namesake, or else at the lowest.
create temp table sites as
select
    members.site,
    coalesce(min(own.rkm), min(codes.rkm)) as rkm,
    coalesce(min(own.rkm_as_typed), arg_min(codes.rkm_as_typed, codes.rkm)) as rkm_as_typed,
    bool_or(codes.is_passed) as is_passed
from (select distinct site, site_code from sightings) as members
inner join codes using (site_code)
left join codes as own on members.site = own.site_code
group by members.site;

create temp table tagged_fish as
select
    tag_code,
    mode(species order by species) as species,
    mode(origin order by origin) as origin
from {{ ref('int_shared__detections') }} group by tag_code;

create temp table calendars as
select map(list(histories.species), list(histories)) as of_species
from {{ ref('stg_core__life_histories') }} as histories;

create temp table listed_tags as select _file, tag_code from {{ kept('stg_tags__listed_tags') }};
create temp table given_runs as from {{ kept('stg_shared__runs') }};
create temp table unnamed_antennas as
select distinct site_code, config_id, antenna_id, started_at, ended_at, antenna_group, rkm
from {{ kept('stg_tags__antennas') }} where not has_named_nodes;
