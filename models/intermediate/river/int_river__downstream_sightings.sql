with sightings as (
    select * from {{ ref('int_river__sightings') }}
),

study_sites as (
    select
        study_id,
        flatten(list(list_append(detection_sites, site))) as site_codes
    from {{ ref('stg_river__routes') }}
    group by study_id
)

select
    below.study_id,
    below.year,
    dam.last_seen_at::date as dam_date,
    below.first_seen_at::date as downstream_date,
    count(*) as n_fish
from sightings as below
inner join {{ ref('int_river__studies') }} as studies on below.study_id = studies.study_id
inner join {{ ref('int_river__fish') }} as fish
    on below.study_id = fish.study_id and below.tag_code = fish.tag_code
inner join study_sites on below.study_id = study_sites.study_id
left join sightings as dam
    on
        below.study_id = dam.study_id
        and below.tag_code = dam.tag_code
        and below.year = dam.year
        and dam.role = 'start'
where
    studies.analysis = 'dam_passage'
    and below.role = 'below'
    -- Barged fish are let go below the dam, and never pass it.
    and not fish.is_transported
    -- So may those be whose fate at a dam above is not known.
    and coalesce(fish.lost_sight_at >= dam.first_seen_at, fish.lost_sight_at is null)
    -- Nor do fish released at the dam, or where they are then seen, have to get past its bypass.
    and not coalesce(list_contains(study_sites.site_codes, fish.release_site), false)
    and below.year between year(studies.first_date) and year(studies.last_date)
    and coalesce(below.year <= fish.migration_year, true)
    and coalesce(dam.last_seen_at <= below.first_seen_at, true)
group by below.study_id, below.year, dam_date, downstream_date
