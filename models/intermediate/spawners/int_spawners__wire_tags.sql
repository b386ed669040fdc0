with typed as (
    select * from {{ kept('stg_spawners__coded_wire_tags') }} as typed
),

-- A release's own record outranks what a recovery repeats of it.
traced as (
    select
        found.* replace (
            {{ rmis_stock('found.species', 'coalesce(releases.run_timing, found.run_timing)') }}
                as species,
            coalesce(releases.hatchery, found.hatchery) as hatchery,
            coalesce(releases.release_basin, found.release_basin) as release_basin
        )
    from {{ kept('stg_spawners__rmis_recoveries') }} as found
    left join {{ kept('stg_spawners__rmis_releases') }} as releases
        on found.tag_key = releases.tag_key
)

select
    species,
    year,
    place,
    release_basin,
    hatchery,
    recoveries,
    'used' as outcome,
    false as is_from_rmis,
    _file,
    _line
from typed

union all

select
    species,
    year,
    place,
    coalesce(release_basin, 'unknown') as release_basin,
    hatchery,
    1 as recoveries,
    case
        when not is_from_spawning_ground then 'not from the spawning grounds'
        when tag_key is null then 'no tag was read'
        when
            exists (
                select 1 from typed
                where
                    typed.species = traced.species and typed.year = traced.year
                    and keyword(typed.place) = keyword(traced.place)
            )
            then 'outranked by typed recoveries'
        else 'used'
    end as outcome,
    true as is_from_rmis,
    _file,
    _line
from traced
