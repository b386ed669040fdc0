with units as (
    select
        stock,
        year,
        keyword(unit) as unit_key,
        min(unit) as unit
    from {{ ref('est_populations__figures') }}
    where unit is not null and is_usable
    group by all
),

listings as (
    select * from {{ ref('int_populations__listings') }}
),

years as (
    select distinct
        stock,
        year
    from units
),

claims as (
    select
        years.*,
        listings.*,
        (
            listings.precedence, listings.species is distinct from years.stock,
            listings.run_timing is null
        ) as weakness
    from years
    inner join listings on {{ listing_holds('listings', 'years.stock', 'years.year') }}
),

listed as (
    select
        stock,
        year,
        population_key,
        place_key as unit_key,
        min(population) as population,
        min(place) as unit,
        -- An outside source says where a stream lies, and not what else the population has.
        min(precedence) = 3 as is_portion,
        bool_or(is_owed) and not is_portion as is_owed,
        min(precedence) = 1 as is_subpopulation
    from claims
    where place_key is not null
    group by stock, year, population_key, place_key
    qualify min(weakness) = min(min(weakness)) over (partition by stock, year, unit_key)
),

exchange as (
    select * from {{ ref('int_populations__exchange_ids') }}
),

unlisted as (
    select
        units.*,
        exchange.pop_id,
        coalesce(keyword(exchange.pop_fit) = 'portion', false) as is_portion
    from units
    anti join listed using (stock, year, unit_key)
    left join exchange on units.stock = exchange.species and units.unit_key = exchange.place_key
    -- The standard's word for a place that spans several populations.
    where coalesce(keyword(exchange.pop_fit) != 'multiple', true)
),

-- A stream that no file lists may still be known, by its name, its exchange id or its tag site, to
-- lie in a population. It must not then stand beside that population as one more.
hints as (
    select
        unlisted.*,
        claims.population,
        1 as hint
    from unlisted
    inner join claims using (stock, year)
    where unlisted.unit_key = claims.population_key

    union all

    select
        unlisted.*,
        claims.population,
        2 as hint
    from unlisted
    inner join claims using (stock, year)
    inner join exchange
        on unlisted.stock = exchange.species and claims.population_key = exchange.place_key
    where unlisted.pop_id = exchange.pop_id

    union all

    select
        unlisted.* replace (true as is_portion),
        sites.population,
        3 as hint
    from unlisted
    inner join {{ ref('int_weirs__studies') }} as studies
        on
            unlisted.stock = studies.species and unlisted.year = studies.year
            and unlisted.unit_key = keyword(studies.place)
    inner join {{ ref('int_shared__run_sites') }} as sites on studies.tag_site = sites.site
    inner join {{ ref('int_shared__runs') }} as runs
        on sites.run_id = runs.run_id and unlisted.stock = runs.stock
    where sites.population is not null

    union all

    select
        *,
        first_value(unit) over (
            partition by stock, coalesce(pop_id, unit_key) order by is_portion, unit
        ) as population,
        4 as hint
    from unlisted
),

hinted as (
    select
        * exclude (pop_id, hint),
        keyword(population) as population_key,
        hint != 1 and not is_portion as is_whole,
        hint < 4 or pop_id is not null as is_placed
    from hints
    qualify row_number() over (partition by stock, year, unit_key order by hint, population) = 1
),

streams as (
    select
        *,
        -- Its fish cannot be shared out, so each of its populations lacks it.
        count(*) over (partition by stock, year, unit_key) > 1 as is_disputed,
        false as is_whole,
        true as is_placed
    from listed

    union all by name

    select
        *,
        false as is_disputed,
        false as is_owed,
        false as is_subpopulation
    from hinted
)

select
    * replace (
        is_whole or (
            not is_portion
            and count(*) filter (not is_whole) over (partition by stock, year, population_key) = 1
        ) as is_whole
    ),
    'streams' as family
from streams

union all by name

select
    stock,
    year,
    population,
    keyword(population) as population_key,
    run_id as unit,
    'run ' || run_id as unit_key,
    'runs' as family,
    shares_origin as is_owed,
    leaves_some_out as is_portion,
    false as is_whole,
    false as is_disputed,
    false as is_subpopulation,
    true as is_placed
from {{ ref('int_tags__population_runs') }}
where is_part
