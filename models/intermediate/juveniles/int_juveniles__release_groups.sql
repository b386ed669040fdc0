with sightings as (
    select
        *,
        occasion < max(occasion) over (partition by run_id, tag_code) as is_seen_again
    from {{ ref('int_juveniles__sightings') }}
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
        count(*) filter (is_left_in) as n_left_in,
        count(*) filter (is_of_unknown_fate and not is_removed) as n_unknown,
        count(*) filter (is_of_unknown_fate and is_seen_again) as n_unknown_seen_again,
        count(*) filter (not is_of_unknown_fate and is_seen_again) as n_known_seen_again,
        count(*) filter (not is_removed) as n_released,
        -- Were they all back in the river, they would be seen again as often as the others are.
        greatest(0, n_unknown - n_unknown_seen_again * if(
            n_known_seen_again >= 10, (n_released - n_unknown) / n_known_seen_again, 1
        )) / nullif(n_released, 0) as share_maybe_barged
    from sightings
    group by run_id, origin, occasion, site
),

chains as (
    select
        run_id,
        origin,
        list(site order by occasion) as sites,
        list(n_removed order by occasion) as n_removed,
        list(n_left_in order by occasion) as n_left_in,
        list(n_unknown order by occasion) as n_unknown,
        list(coalesce(share_maybe_barged, 0) order by occasion) as share_maybe_barged
    from occasions
    group by run_id, origin
),

listed as (
    select
        named.run_id,
        count(*) as n_listed,
        count(*) - count(fish.tag_code) as n_left_out
    from {{ ref('int_shared__named_tags') }} as named
    left join {{ ref('int_shared__run_tags') }} as fish
        on named.run_id = fish.run_id and named.tag_code = fish.tag_code
    group by named.run_id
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
    min(listed.n_listed) as n_listed,
    min(listed.n_left_out) as n_left_out,
    list({
        'origin': runs.origin,
        'sites': coalesce(chains.sites, [runs.root_site]),
        'n_removed': chains.n_removed,
        'n_left_in': chains.n_left_in,
        'n_unknown': chains.n_unknown,
        'share_maybe_barged': chains.share_maybe_barged,
        'histories': coalesce(histories.histories, [])
    } order by runs.origin) as origins,
    (
        select min(sites.site) from {{ ref('stg_shared__run_sites') }} as sites
        where sites.run_id = runs.run_id and len(sites.path) = 2
    ) as first_site
from runs
left join listed on runs.run_id = listed.run_id
left join chains on runs.run_id = chains.run_id and runs.origin = chains.origin
left join histories on runs.run_id = histories.run_id and runs.origin = histories.origin
group by runs.run_id, runs.species, runs.year
