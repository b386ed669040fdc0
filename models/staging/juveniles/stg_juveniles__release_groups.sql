with runs as (
    select
        run_id,
        min(species) as species,
        min(run_timing) as run_timing
    from {{ kept('stg_shared__runs') }} as runs
    where life_stage = 'juvenile'
    group by run_id
),

groups_given as (
    select
        given.* replace (
            {{ trap_place('given.place') }} as place,
            keyword(given.life_stage) as life_stage
        ),
        runs.species,
        runs.run_timing
    from {{ raw_rows('release_groups') }} as given
    left join runs on given.run_id = runs.run_id
)

select
    * replace (
        try_cast(year as integer) as year,
        coalesce(_fault, case
            when species is null then format('No runs file has a juvenile run "{}".', run_id)
            when year not between 1900 and 2200 then format('The year {} cannot be right.', year)
            when fish_released <= 0 then 'The number released must be above zero, or blank.'
            when
                not exists (
                    select 1 from {{ ref('stg_shared__run_sites') }} as sites
                    where
                        sites.run_id = groups_given.run_id
                        and sites.site = groups_given.smolt_site
                        and sites.parent is not null
                )
                then format('{} is not below the release site of run {}.', smolt_site, run_id)
            when
                exists (
                    select 1 from {{ ref('stg_shared__run_sites') }} as sites
                    where
                        sites.run_id = groups_given.run_id and sites.site = groups_given.adult_site
                )
                then format('{} detects the smolts of run {}. Name a ladder.', adult_site, run_id)
        end) as _fault
    ),
    {{ ignored_if_repeated(
        'run_id, place, year, life_stage, smolt_site, fish_released, transport_start, spill_start, '
        ~ 'adult_site'
    ) }}
from groups_given
