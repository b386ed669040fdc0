with listings as (
    select * from {{ ref('int_populations__listings') }}
),

measured as (
    select
        stock,
        population_key,
        population,
        if(unit is null and subject != 'populations', 1, 2) as spelling_rank,
        study_id,
        place_id
    from {{ ref('est_populations__sources') }}
    where estimate is not null

    union all by name

    select
        stock,
        keyword(population) as population_key,
        population,
        1 as spelling_rank,
        run_id as study_id
    from {{ ref('int_tags__population_sites') }}

    -- A listed population is named in a year when none of its streams gave a figure.
    union all by name

    select
        sources.stock,
        sources.population_key,
        sources.population,
        2 as spelling_rank
    from {{ ref('est_populations__sources') }} as sources
    semi join listings
        on
            sources.population_key = listings.population_key
            and {{ listing_holds('listings', 'sources.stock') }}
),

-- A population that nobody has measured is owed to its groups all the same.
unmeasured as (
    select
        coalesce(kin.stock, listings.species) as stock,
        listings.population_key,
        listings.population,
        3 as spelling_rank
    from listings
    left join (
        select distinct
            measured.stock,
            grouped.major_group
        from measured
        inner join listings as grouped on measured.population_key = grouped.population_key
        where {{ listing_holds('grouped', 'measured.stock') }}
    ) as kin
        on
            keyword(listings.major_group) = keyword(kin.major_group)
            and {{ listing_holds('listings', 'kin.stock') }}
    where
        coalesce(kin.stock, listings.species) is not null and listings.is_owed
        and not exists (
            select 1 from measured
            where
                measured.population_key = listings.population_key
                and {{ listing_holds('listings', 'measured.stock') }}
        )
),

named as (
    select
        known.stock,
        known.population_key,
        arg_min(known.population, (known.spelling_rank, known.population)) as population,
        joint_run(list(coalesce(studies.run_timing, places.run_timing))) as run_timing
    from (
        select * from measured
        union all by name
        select * from unmeasured
    ) as known
    left join {{ ref('est_core__study_timings') }} as studies on known.study_id = studies.study_id
    left join {{ ref('stg_core__run_timings') }} as places
        on known.stock = places.stock and known.place_id = places.place_id
    group by known.stock, known.population_key
),

described as (
    select
        named.stock,
        named.population_key,
        named.population,
        count(listings.population_key) > 0 as is_listed,
        coalesce(
            run_timing_of(named.stock),
            joint_run(list(listings.run_timing)),
            known_run(any_value({{ words_of_category('run_timing') }}[word_key(exchange.run)])),
            named.run_timing
        ) as run_timing,
        {%- for column in ['major_group', 'esu'] %}
            coalesce(
                arg_min(listings.{{ column }}, (listings.precedence, listings.{{ column }})),
                min(exchange.{{ column }})
            ) as {{ column }},
        {%- endfor %}
        count(distinct keyword(listings.major_group)) > 1 as has_rival_groups,
        min(exchange.pop_id) as pop_id,
        -- An outside source does not say in which years a population exists.
        min(coalesce(listings.first_year, 0)) filter (listings.precedence != 3) as first_year,
        max(coalesce(listings.last_year, 9999)) filter (listings.precedence != 3) as last_year,
        count(distinct row(listings.first_year, listings.last_year))
        filter (listings.place is not null and listings.precedence != 3) > 1 as streams_differ
    from named
    left join listings
        on
            named.population_key = listings.population_key
            and {{ listing_holds('listings', 'named.stock') }}
    left join {{ ref('int_populations__exchange_ids') }} as exchange
        on named.stock = exchange.species and named.population_key = exchange.place_key
    group by named.stock, named.population_key, named.population, named.run_timing
),

spelt as (
    select
        * replace (
            min(major_group) over (partition by stock, keyword(major_group)) as major_group,
            coalesce(
                esu,
                min(esu) filter (major_group is not null)
                    over (partition by stock, keyword(major_group))
            ) as esu,
            -- "Chinook" of a fall run must not share its key with "Fall chinook" of the same name.
            case
                when
                    stock = stock_name(stock, run_timing)
                    or count(*) over (partition by species_of(stock), population_key) = 1
                    then coalesce(run_timing, 'unspecified')
                else 'unspecified'
            end as run_timing
        )
    from described
)

select
    * exclude (streams_differ) replace (min(esu) over (partition by stock, keyword(esu)) as esu),
    place_id_of('population', stock, population) as place_id,
    streams_differ or exists (
        select 1 from {{ ref('int_tags__population_sites') }} as sites
        where
            sites.stock = spelt.stock and keyword(sites.population) = spelt.population_key
            and sites.sites_differ
    ) as sites_differ
from spelt
