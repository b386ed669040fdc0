with sightings as (
    select * from {{ ref('int_juveniles__sightings') }}
),

histories as (
    select
        run_id,
        origin,
        list(
            { 'occasions_seen': occasions_seen, 'is_removed': is_removed, 'n_fish': n_fish }
            order by occasions_seen, is_removed
        ) as histories
    from ({{ capture_histories('sightings', ['run_id', 'origin']) }}) as distinct_histories
    group by run_id, origin
),

occasions as (
    select
        run_id,
        origin,
        occasion,
        site,
        count(*) filter (is_removed) as n_removed,
        count(*) filter (is_left_in) as n_left_in
    from sightings
    group by run_id, origin, occasion, site
),

chains as (
    select
        run_id,
        origin,
        list(site order by occasion) as sites,
        list(n_removed order by occasion) as n_removed,
        list(n_left_in order by occasion) as n_left_in
    from occasions
    group by run_id, origin
),

runs as (
    select
        run_id,
        species,
        year,
        root_site,
        unnest(origins) as origin
    from {{ kept('stg_shared__runs') }} as runs
    where life_stage = 'juvenile'
)

select
    runs.run_id as study_id,
    runs.species,
    runs.year,
    list({
        'origin': runs.origin,
        'sites': coalesce(chains.sites, [runs.root_site]),
        'n_removed': chains.n_removed,
        'n_left_in': chains.n_left_in,
        'histories': coalesce(histories.histories, [])
    } order by runs.origin) as origins,
    (
        select min(sites.site) from {{ ref('stg_shared__run_sites') }} as sites
        where sites.run_id = runs.run_id and len(sites.path) = 2
    ) as first_site
from runs
left join chains on runs.run_id = chains.run_id and runs.origin = chains.origin
left join histories on runs.run_id = histories.run_id and runs.origin = histories.origin
group by runs.run_id, runs.species, runs.year
