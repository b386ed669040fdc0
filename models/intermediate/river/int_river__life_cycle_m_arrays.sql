with last_returns as (
    -- A year after the last that has any adult is not in the files yet, and is no year of losses.
    select
        sightings.study_id,
        max(sightings.year) as year
    from {{ ref('int_river__sightings') }} as sightings
    inner join {{ ref('int_river__fish') }} as fish
        on sightings.study_id = fish.study_id and sightings.tag_code = fish.tag_code
    where
        sightings.role in ('adult_dam', 'tributary') and sightings.year > fish.migration_year
        and not sightings.is_shed
    group by sightings.study_id
),

releases as (
    select
        fish.*,
        fish.migration_year - studies.smolt_age as brood_year,
        if(fish.is_parr, 'parr', 'smolt') as life_stage,
        studies.last_date,
        least(
            year(studies.last_date) - fish.migration_year,
            greatest(coalesce(last_returns.year - fish.migration_year, 0), 0),
            studies.oldest_ocean_age
        ) as ocean_ages
    from {{ ref('int_river__fish') }} as fish
    inner join {{ ref('int_river__studies') }} as studies on fish.study_id = studies.study_id
    left join last_returns on fish.study_id = last_returns.study_id
    where
        studies.analysis = 'life_cycle'
        and fish.released_at::date between studies.first_date and studies.last_date
        and fish.migration_year <= year(studies.last_date)
),

-- Juvenile sites count before the sea and adult sites after it, which drops mini-jacks and kelts.
passages as (
    select
        sightings.*,
        releases.migration_year,
        releases.ocean_ages,
        min(sightings.first_seen_at) filter (sightings.role != 'juvenile')
            over (partition by sightings.study_id, sightings.tag_code) as returned_at
    from {{ ref('int_river__sightings') }} as sightings
    inner join releases
        on sightings.study_id = releases.study_id and sightings.tag_code = releases.tag_code
    where
        (sightings.role = 'juvenile') = (sightings.year <= releases.migration_year)
        and sightings.first_seen_at::date <= releases.last_date
        and not sightings.is_shed
),

returns as (
    select distinct
        study_id,
        tag_code,
        least(year(returned_at) - migration_year, ocean_ages) as ocean_age
    from passages
    where returned_at is not null
),

occasions as (
    select
        study_id,
        tag_code,
        occasion,
        is_removed
    from passages
    where role = 'juvenile' or days_between(returned_at, first_seen_at) < 365
    union all
    select
        study_id,
        tag_code,
        0 as occasion,
        false as is_removed
    from releases
),

sightings as (
    select
        releases.* exclude (last_date),  -- noqa: RF02
        coalesce(returns.ocean_age, 0) as ocean_age,
        occasions.occasion,
        occasions.is_removed
    from occasions
    inner join
        releases
        on occasions.study_id = releases.study_id and occasions.tag_code = releases.tag_code
    left join
        returns
        on occasions.study_id = returns.study_id and occasions.tag_code = returns.tag_code
),

{%- set group = [
    'study_id', 'population', 'brood_year', 'life_stage', 'release_site', 'ocean_ages'
] %}

cells_by_age as (
    {{ m_array('sightings', group + ['ocean_age']) }}
),

last_juvenile_sites as (
    select
        study_id,
        population,
        max(occasion) as occasion
    from {{ ref('stg_river__routes') }}
    where role = 'juvenile'
    group by study_id, population
)

-- A smolt has no ocean age yet, whatever it later came back as.
select
    cells.* exclude (ocean_age, n_fish),  -- noqa: RF02
    if(cells.release_occasion > last_site.occasion, cells.ocean_age, 0) as release_ocean_age,
    if(cells.next_occasion > last_site.occasion, cells.ocean_age, 0) as next_ocean_age,
    sum(cells.n_fish)::bigint as n_fish
from cells_by_age as cells
inner join last_juvenile_sites as last_site
    on cells.study_id = last_site.study_id and cells.population = last_site.population
group by all
