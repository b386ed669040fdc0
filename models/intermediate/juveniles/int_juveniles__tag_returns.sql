{{ compared() }}
with wanted as (
    select distinct
        run_id,
        adult_site
    from {{ kept('stg_juveniles__release_groups') }} as release_groups
    where adult_site is not null and fish_released is null
),

fish as (
    select
        wanted.*,
        runs.year,
        run_tags.tag_code,
        runs.year + coalesce(histories.oldest_age - histories.youngest_age + 1, 3) as last_year
    from wanted
    inner join {{ ref('int_shared__runs') }} as runs on wanted.run_id = runs.run_id
    inner join {{ ref('int_shared__run_tags') }} as run_tags on wanted.run_id = run_tags.run_id
    left join {{ ref('stg_core__life_histories') }} as histories on runs.stock = histories.species
    where run_tags.origin in ('all', 'wild')
),

ladder_reads as (
    select
        site_code,
        tag_code,
        _file,
        max(year(detected_at)) as year
    from {{ ref('int_shared__detections') }}
    where site_code in (select wanted.adult_site from wanted) and event_type != 'mark'
    group by all
),

-- A fish that climbs in the year of its migration is a mini-jack.
returns as (
    select
        fish.run_id,
        fish.adult_site,
        fish.last_year,
        count(distinct fish.tag_code) as n_tagged,
        count(distinct ladder_reads.tag_code) as n_returned,
        list(distinct ladder_reads._file) as files
    from fish
    left join ladder_reads
        on
            fish.tag_code = ladder_reads.tag_code and fish.adult_site = ladder_reads.site_code
            and fish.year < ladder_reads.year
    group by all
)

select
    returns.run_id,
    returns.adult_site,
    returns.last_year,
    returns.n_tagged,
    returns.n_returned,
    (
        select count(*) from {{ ref('int_shared__named_tags') }} as named
        anti join {{ ref('int_shared__run_tags') }} as run_tags
            on named.run_id = run_tags.run_id and named.tag_code = run_tags.tag_code
        where named.run_id = returns.run_id
    ) as n_without_history,
    count(ladder_reads.year) > 0 as is_site_read,
    -- Later reads in another export do not show that this run's own is up to date.
    coalesce(
        max(ladder_reads.year) > returns.last_year
        and max(ladder_reads.year) filter (list_contains(returns.files, ladder_reads._file))
        >= returns.last_year,
        false
    ) as is_complete
from returns
left join ladder_reads on returns.adult_site = ladder_reads.site_code
group by
    returns.run_id, returns.adult_site, returns.last_year, returns.n_tagged, returns.n_returned
