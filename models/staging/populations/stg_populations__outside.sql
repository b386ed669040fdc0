with named as (
    select
        * replace (
            case coalesce(keyword(metric), 'spawners')
                when 'escapement'
                    then if(place is null, 'population_escapement', 'tributary_escapement')
                else coalesce(keyword(metric), 'spawners')
            end as metric,
            coalesce(origin, 'all') as origin,
            keyword(jacks) as jacks,
            if(interval_level > 1, interval_level / 100, coalesce(interval_level, 0.95))
                as interval_level,
            first_value(source) over (partition by keyword(source) order by source) as source,
            first_value(place) over (partition by keyword(place) order by place) as place,
            first_value(population) over (partition by keyword(population) order by population)
                as population
        )
    from {{ raw_rows('outside_estimates', with_run_timing=true) }}
),

metrics as (
    {{ union_of('metrics', 'metric, unit') }}
),

judged as (
    select
        named.* replace (
            try_cast(named.year as integer) as year,
            coalesce(named._fault, case
                when named.species is null then 'The species must be known.'
                when named.year not between 1800 and 2200
                    then format('The year {} cannot be right.', named.year)
                when coalesce(named.population, named.place) is null
                    then 'Name the population, or the place.'
                when metrics.metric is null
                    then format(
                        'The metric "{}" is not spawners, escapement or another of marts.metrics.',
                        named.metric
                    )
                when named.origin not in ('wild', 'hatchery', 'all')
                    then format('The origin "{}" is not wild, hatchery or all.', named.origin)
                when named.jacks not in ('included', 'excluded')
                    then format('Jacks are included, excluded or blank, not "{}".', named.jacks)
                when least(named.estimate, named.se) < 0
                    then 'An estimate and its standard error cannot be negative.'
                when metrics.unit = 'proportion' and named.estimate > 1
                    then 'A proportion cannot exceed 1.'
                when (named.lower is null) != (named.upper is null)
                    then 'Give both limits, or neither.'
                when named.estimate not between named.lower and named.upper
                    then 'The estimate must lie between its limits.'
                when named.interval_level < 0.5 or named.interval_level >= 1
                    then 'The interval level must be a share such as 0.95.'
            end) as _fault
        ),
        metrics.unit,
        if(named.jacks = 'excluded', 'jack_free', 'all') as subgroup
    from named
    left join metrics on named.metric = metrics.metric
),

marked as (
    {{ without_repeats('judged') }}
)

select
    * replace (
        coalesce(_ignored, if(_fault is null and estimate is null, 'It has no estimate.', null))
            as _ignored
    )
from marked
