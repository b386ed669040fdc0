with populations as (
    select * from {{ ref('est_populations__populations') }}
),

pools as (
    select
        coalesce(populations.stock, pools.species) as stock,
        pools.pool as place,
        pools.population
    from {{ kept('stg_populations__pools') }} as pools
    left join populations
        on
            keyword(pools.population) = populations.population_key
            and {{ listing_holds('pools', 'populations.stock') }}
),

listed as (
    {%- for level in ['major_group', 'esu'] %}
        select
            stock as own_stock,
            '{{ level }}' as level,
            {{ level }} as place,
            population
        from populations
        where {{ level }} is not null
        union all
    {%- endfor %}
    select distinct
        stock as own_stock,
        'pool' as level,
        place,
        population
    from pools
),

-- A group that has both spring and summer Chinook is one spring/summer group.
memberships as (
    select
        * replace (min(place) over of_group as place),
        if(
            own_stock = 'Summer chinook' and bool_or(own_stock = 'Chinook') over of_group,
            'Chinook',
            own_stock
        ) as stock
    from listed
    window of_group as (partition by species_of(own_stock), level, keyword(place))
),

official as (
    select * from {{ ref('est_populations__official') }}
),

years as (
    select distinct year from official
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
        official.* exclude (stock, year) replace (list_concat( -- noqa: RF02
            official.caveats,
            caveat_if(
                populations.stock = 'Chinook' and populations.run_timing != 'spring' and bool_or(
                    populations.stock = 'Summer chinook' and official.estimate is not null
                ) over (
                    partition by
                        memberships.stock, memberships.level, memberships.place, years.year,
                        populations.population_key
                ),
                'wrong_fish', 'weak',
                'It has a figure as Chinook and another as summer Chinook, and both are added.',
                'high', 'Give the run timing of each.'
            )
        ) as caveats)
    from memberships
    cross join years
    left join populations
        on
            memberships.own_stock = populations.stock
            and keyword(memberships.population) = populations.population_key
    left join official
        on
            populations.stock = official.stock and years.year = official.year
            and populations.population_key = official.population_key
    qualify row_number() over (
        partition by
            memberships.stock, memberships.level, memberships.place, years.year, keyword(part),
            populations.stock, official.origin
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
