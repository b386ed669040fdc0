with given as (
    select
        * replace (
            coalesce(se, (upper - lower) / (2 * normal_quantile((1 + interval_level) / 2))) as se
        ),
        coalesce(place, population) as named,
        if(place is null, 'population', 'stream') as level
    from {{ kept('stg_populations__outside') }} as outside
),

both_origins as (
    select
        source,
        species,
        year,
        named,
        level,
        metric,
        unit,
        subgroup,
        min(jacks) as jacks,
        'all' as origin,
        sum(estimate order by origin) as estimate,
        if(count(se) = 2, sqrt(sum(se ** 2 order by origin)), null) as se,
        0.95::double as interval_level,
        'Its two origins are added as if their errors were independent.' as remark
    from given
    where unit = 'fish'
    group by all
    having list_sort(list(given.origin)) = ['hatchery', 'wild']
),

figures as (
    select
        *,
        normal_quantile((1 + interval_level) / 2) as z,
        -- Lognormal, so that no limit is below zero.
        exp(z * sqrt(ln(1 + (se / nullif(estimate, 0)) ** 2))) as spread,
        max(estimate) filter (origin = 'all') over of_figure as total,
        max(se) filter (origin = 'all') over of_figure as total_se,
        sum(estimate) filter (origin != 'all') over of_figure as of_origins,
        count(*) filter (origin != 'all') over of_figure as n_origins
    from (
        select * from given
        union all by name
        select * from both_origins
    ) as each_and_both
    window of_figure as (partition by source, species, year, named, level, metric, subgroup)
)

select
    concat_ws('/', 'outside', source, level, species, year) as study_id,
    metric,
    species,
    year,
    named as place,
    level,
    origin,
    subgroup,
    jacks,
    source,
    _file,
    'outside' as method,
    estimate,
    se,
    case when se is not null then coalesce(lower, estimate / spread, 0) end as lower,
    case
        when se is not null
            then coalesce(upper, least(
                coalesce(estimate * spread, z * se), if(unit = 'proportion', 1, null)
            ))
    end as upper,
    case when se is not null then interval_level end as interval_level,
    list_concat(
        caveat('remark', 'ok', concat_ws(' ', 'From ' || rtrim(source, '.') || '.', remark)),
        caveat_if(
            se is null, 'no_interval', 'weak', 'No error was given, so sums take it as exact.',
            mend := 'Give its standard error or its limits.'
        ),
        caveat_if(
            unit = 'fish' and (n_origins = 2 or of_origins > total)
            and abs(of_origins - total) > greatest(0.1 * total, total_se, 1),
            'above_whole', 'weak',
            format('Its total is {:,.0f}, but its origins come to {:,.0f}.', total, of_origins)
        )
    ) as caveats
from figures
