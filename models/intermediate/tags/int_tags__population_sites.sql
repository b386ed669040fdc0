with recursive runs as (
    select * from {{ ref('int_shared__runs') }}
    where life_stage = 'adult'
),

sites as (
    select * from {{ ref('int_shared__run_sites') }}
),

links_of_any_year as (
    select distinct
        runs.run_id,
        links.parent,
        links.child
    from runs
    inner join runs as kin on runs.root_site = kin.root_site and runs.stock = kin.stock
    inner join {{ kept('stg_shared__links') }} as links
        on kin.network is not distinct from links.network
),

absent as (
    select listed.* from {{ ref('stg_shared__run_populations') }} as listed
    anti join sites on listed.run_id = sites.run_id and listed.site = sites.site
),

-- Down from each absent site, as far as the first site that this year has.
ways_down as (
    select
        run_id,
        site,
        site as reached
    from absent

    union

    select
        ways_down.run_id,
        ways_down.site,
        links.parent as reached
    from ways_down
    inner join links_of_any_year as links
        on ways_down.run_id = links.run_id and ways_down.reached = links.child
    anti join sites on ways_down.run_id = sites.run_id and ways_down.reached = sites.site
),

-- An absent site's fish are still counted if they pass another site of their population.
missing as (
    select
        absent.run_id,
        absent.population,
        absent.major_group,
        absent.site
    from absent
    inner join ways_down on absent.run_id = ways_down.run_id and absent.site = ways_down.site
    inner join sites on ways_down.run_id = sites.run_id and ways_down.reached = sites.site
    group by all
    having not bool_or(sites.population is not distinct from absent.population)
),

entrances as (
    select
        sites.run_id,
        sites.population,
        sites.major_group,
        sites.site
    from sites
    left join sites as parents on sites.run_id = parents.run_id and sites.parent = parents.site
    where sites.population is not null and sites.population is distinct from parents.population
),

populations as (
    select
        run_id,
        population,
        max(major_group) as major_group,
        string_agg(site, ', ' order by site) filter (is_present) as entrances,
        string_agg(site, ', ' order by site) filter (not is_present) as missing_sites
    from (
        {%- for rows in ['entrances', 'missing'] %}
            select
                *,
                {{ loop.first | lower }} as is_present
            from {{ rows }}
            {{ 'union all' if loop.first }}
        {%- endfor %}
    ) as present_and_missing
    group by run_id, population
)

select
    populations.*,
    (
        select min(listed.stock) from {{ ref('stg_shared__run_populations') }} as listed
        where listed.run_id = populations.run_id and listed.population = populations.population
    ) as stock,
    runs.year,
    populations.missing_sites is not null or count(distinct populations.entrances) over (
        partition by runs.stock, runs.root_site, populations.population
    ) > 1 as sites_differ
from populations
inner join runs on populations.run_id = runs.run_id
