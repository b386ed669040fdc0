with measures as (
    select
        populations.* replace (string_split(populations.entrances, ', ') as entrances),
        runs.root_site,
        runs.start_date,
        runs.end_date,
        if(runs.origins = ['all'], ['hatchery', 'wild'], runs.origins) as origins,
        (
            select list(sites.site) from {{ ref('int_shared__run_sites') }} as sites
            where sites.run_id = populations.run_id and sites.population = populations.population
        ) as sites
    from {{ ref('int_tags__population_sites') }} as populations
    inner join {{ ref('int_shared__runs') }} as runs on populations.run_id = runs.run_id
    where populations.entrances is not null
),

-- Dates at different roots cannot be compared, so such runs are taken to be of the same season.
pairs as (
    select
        one.stock,
        one.year,
        one.population,
        one.run_id,
        other.run_id as other_id,
        {% for name, outer, inner in [('covers', 'one', 'other'), ('is_covered', 'other', 'one')] %}
            list_has_all({{ outer }}.origins, {{ inner }}.origins)
            and list_has_all({{ outer }}.sites, {{ inner }}.entrances)
            and (
                one.root_site != other.root_site
                or {{ outer }}.start_date <= {{ inner }}.start_date
                and {{ outer }}.end_date >= {{ inner }}.end_date
            ) as {{ name }},
        {% endfor %}
        list_has_any(one.origins, other.origins) as shares_origin,
        list_has_any(one.sites, other.sites) and (
            one.root_site != other.root_site
            or one.start_date <= other.end_date and other.start_date <= one.end_date
        ) as shares_water
    from measures as one
    inner join measures as other
        on
            one.stock = other.stock and one.year = other.year
            and one.population = other.population and one.run_id != other.run_id
),

runs as (
    select
        stock,
        year,
        population,
        run_id,
        bool_and(covers) as is_whole,
        bool_or(is_covered and (not covers or other_id < run_id)) as is_covered,
        bool_or(shares_origin) as shares_origin,
        list(other_id) filter (shares_origin and shares_water and other_id < run_id) as overlapped
    from pairs
    group by all
),

judged as (
    select
        *,
        coalesce(list_has_any(
            overlapped,
            list(run_id) filter (not is_covered) over (partition by stock, year, population)
        ), false) and not is_covered as is_overlapping
    from runs
)

select
    stock,
    year,
    population,
    run_id,
    not is_covered and not is_overlapping as is_part,
    shares_origin,
    -- Of two runs that share only some fish, one is left out, and so are its other fish.
    bool_or(is_overlapping) over (partition by stock, year, population) as leaves_some_out
from judged
where not is_whole
