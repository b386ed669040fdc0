with populations as (
    select * from {{ ref('est_populations__populations') }}
),

pools as (
    select
        stocks.stock,
        min(pools.pool) over (partition by keyword(pools.pool)) as place,
        pools.population
    from {{ kept('stg_populations__pools') }} as pools
    inner join (select distinct populations.stock from populations) as stocks
        on {{ listing_holds('pools', 'stocks.stock') }}
),

memberships as (
    {%- for level in ['major_group', 'esu'] %}
        select
            stock,
            '{{ level }}' as level,
            {{ level }} as place,
            population
        from populations
        where {{ level }} is not null
        union all
    {%- endfor %}
    select distinct
        stock,
        'pool' as level,
        place,
        population
    from pools
),

official as (
    select * from {{ ref('est_populations__official') }}
),

years as (
    select distinct
        stock,
        year
    from official
),

parts as (
    select
        memberships.stock,
        memberships.level,
        memberships.place,
        years.year,
        coalesce(populations.population, memberships.population) as part,
        populations.run_timing,
        coalesce(years.year >= populations.first_year, true)
        and coalesce(years.year <= populations.last_year, true) as is_owed,
        official.* exclude (stock, year) -- noqa: RF02
    from memberships
    inner join years on memberships.stock = years.stock
    left join populations
        on
            memberships.stock = populations.stock
            and keyword(memberships.population) = populations.population_key
    left join official
        on
            populations.stock = official.stock and years.year = official.year
            and populations.population_key = official.population_key
    qualify row_number() over (
        partition by
            memberships.stock, memberships.level, memberships.place, years.year, keyword(part),
            official.origin
        order by part
    ) = 1
),

timings as (
    select
        stock,
        level,
        place,
        coalesce(joint_run(list(run_timing)), 'unspecified') as run_timing
    from parts
    group by stock, level, place
)

select
    concat_ws('/', level, 'totals', stock, year) as study_id,
    'total_abundance' as metric,
    stock as species,
    'all' as subgroup,
    'sum_of_populations' as method,
    place_id_of(level, stock, place) as place_id,
    *
from ({{ added_up('parts', 'stock, year, level, place') }}) as totals
inner join timings using (stock, level, place)
