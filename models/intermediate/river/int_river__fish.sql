{{ compared() }}
with release_sites as (
    select * from {{ kept('stg_river__release_sites') }} as release_sites
)

select
    studies.study_id,
    marks.tag_code,
    marks.release_site,
    marks.released_at,
    if(studies.analysis = 'life_cycle', release_sites.population, 'all') as population,
    release_sites.origin_distance_km,
    month(marks.released_at) >= studies.first_parr_month as is_parr,
    year(marks.released_at) + is_parr::integer as migration_year,
    migrations.is_barged as is_transported,
    migrations.adult_from,
    migrations.lost_sight_at,
    migrations.is_seen_again
from {{ ref('int_river__studies') }} as studies
inner join {{ ref('int_shared__marks') }} as marks
    on species_of(studies.species) = species_of(marks.species)
inner join {{ ref('int_shared__migrations') }} as migrations on marks.tag_code = migrations.tag_code
left join release_sites
    on studies.study_id = release_sites.study_id and marks.release_site = release_sites.release_site
where
    studies.origin in ('all', marks.origin)
    and not is_lost_in_hand(marks.flags)
    and (studies.fish_runs is null or list_contains(studies.fish_runs, keyword(marks.fish_run)))
    and runs_agree(studies.run_timing, known_run(marks.fish_run))
    and (
        release_sites.release_site is not null
        or studies.study_id not in (select listed.study_id from release_sites as listed)
    )
