with followed_species as (
    select species from {{ kept('stg_hydrosystem__study_groups') }} as study_groups
    union
    select species from {{ kept('stg_river__studies') }} as studies
    union
    select species from {{ kept('stg_shared__runs') }} as runs
    where life_stage = 'juvenile'
),

fish as (
    select
        marks.tag_code,
        marks.released_at,
        marks.length_mm,
        (year(marks.released_at) + (month(marks.released_at) >= 7)::integer) as first_spring,
        coalesce(ages.overwinters_until_month, 0) as overwinters_until_month,
        make_date(
            year(marks.released_at) + (month(marks.released_at) >= 6)::integer
            + ages.years_held_over,
            8, 1
        )::timestamp as too_old_from
    from {{ ref('int_shared__marks') }} as marks
    left join {{ ref('default_ocean_ages') }} as ages on species_of(marks.species) = ages.species
    where
        species_of(marks.species) in (
            select species_of(followed.species) from followed_species as followed
        )
),

barged as (
    select
        tag_code,
        min(last_detected_at) filter (fate = 'transported') as barged_at,
        min(last_detected_at) filter (fate = 'unknown') as lost_sight_at
    from {{ ref('int_shared__smolt_passages') }}
    group by tag_code
),

dam_reads as (
    select
        dam_reads.tag_code,
        dam_reads.role,
        dam_reads.detected_at,
        fish.overwinters_until_month,
        least(
            fish.first_spring,
            min(year(dam_reads.detected_at)) filter (dam_reads.role != 'adult') over of_fish
        ) as sea_year,
        least(
            barged.barged_at,
            min(dam_reads.detected_at) filter (dam_reads.role = 'estuary') over of_fish
        ) as below_dams_at
    from {{ ref('int_shared__dam_reads') }} as dam_reads
    inner join fish on dam_reads.tag_code = fish.tag_code
    left join barged on dam_reads.tag_code = barged.tag_code
    window of_fish as (partition by dam_reads.tag_code)
),

-- Smolts go down ladders too, so a ladder shows a return only in a later year, or once the fish has
-- been below the dams. An adult may be read in the estuary, or fall back, before its first ladder.
returns as (
    select
        tag_code,
        min(case
            when role != 'adult' then null
            when
                year(detected_at) <= sea_year
                then if(detected_at > below_dams_at, detected_at, null)
            when month(detected_at) <= overwinters_until_month and year(detected_at) > sea_year + 1
                then make_date(year(detected_at) - 1, 7, 1)
            else greatest(
                least(detected_at - interval 60 days, make_date(year(detected_at), 7, 1)),
                make_date(year(detected_at), 1, 1)
            )
        end)::timestamp as returning_from,
        make_date(year(min(below_dams_at)) + 1, 1, 1)::timestamp as at_sea_from
    from dam_reads
    group by tag_code
),

seen_again as (
    select distinct tag_code from {{ ref('int_shared__detections') }}
    where
        event_type not in ('mark', 'mark_duplicate', 'handling')
        and tag_code in (select fish.tag_code from fish)
)

select
    fish.tag_code,
    coalesce(
        least(
            returns.returning_from, returns.at_sea_from, fish.too_old_from,
            if(fish.length_mm >= 450, fish.released_at, null)
        ),
        'infinity'
    ) as adult_from,
    coalesce(barged.barged_at < adult_from, false) as is_barged,
    if(barged.lost_sight_at < adult_from, barged.lost_sight_at, null) as lost_sight_at,
    seen_again.tag_code is not null as is_seen_again
from fish
left join barged on fish.tag_code = barged.tag_code
left join returns on fish.tag_code = returns.tag_code
left join seen_again on fish.tag_code = seen_again.tag_code
