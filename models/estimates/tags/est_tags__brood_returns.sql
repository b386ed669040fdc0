with returns as (
    select
        parts.* replace (
            concat_ws('/', runs.place, runs.species, run_timing_of(runs.stock)) as study_id
        ),
        runs.stock,
        runs.place as site,
        parts.year - parts.age as brood_year
    from {{ ref('est_tags__population_parts') }} as parts
    inner join {{ ref('int_shared__dam_runs') }} as runs on parts.study_id = runs.study_id
    where parts.age is not null and parts.draws is not null
),

age_shares as (
    select
        study_id,
        place,
        origin,
        age,
        sum(mean) / nullif(sum(sum(mean)) over (partition by study_id, place, origin), 0) as share
    from returns
    group by study_id, place, origin, age
),

-- A brood is complete once the years have been estimated in which all but its rarest ages return.
series as (
    select
        returns.study_id,
        returns.place,
        returns.origin,
        list(distinct returns.year) as years,
        list_sort(list(distinct returns.age) filter (coalesce(age_shares.share >= 0.01, true)))
            as ages
    from returns
    inner join age_shares
        on
            returns.study_id = age_shares.study_id and returns.place = age_shares.place
            and returns.origin = age_shares.origin and returns.age = age_shares.age
    group by returns.study_id, returns.place, returns.origin
),

broods as (
    select
        returns.study_id,
        returns.site,
        returns.species,
        returns.stock,
        returns.brood_year,
        returns.place,
        returns.origin,
        returns.method,
        list_filter(
            series.ages,
            lambda age: not list_contains(series.years, returns.brood_year + age) -- noqa: RF02
        ) as missing_ages,
        count(*) > count(distinct returns.age) as has_rival_runs,
        sum_draws(list(returns.draws order by returns.age)) as summed_draws,
        worst_status(list(returns.status)) as worst,
        string_agg(
            returns.year || ': ' || returns.status_note, ' '
            order by returns.year
        ) filter (returns.status != 'ok') as notes
    from returns
    inner join series
        on
            returns.study_id = series.study_id and returns.place = series.place
            and returns.origin = series.origin
    group by all
),

judged as (
    select
        study_id,
        'population_brood_return' as metric,
        site,
        species,
        stock,
        brood_year as year,
        place,
        origin,
        method,
        len(missing_ages) = 0 as is_complete,
        if(has_rival_runs, null, summed_draws) as draws,
        if(has_rival_runs, 'not_estimable', worst_status([worst, if(is_complete, 'ok', 'weak')]))
            as status,
        case
            when has_rival_runs then 'Two runs estimate one return year, so they cannot be added.'
            when is_complete then notes
            else concat_ws(
                ' ',
                format('Incomplete: it lacks age {}.', array_to_string(missing_ages, ', ')),
                notes
            )
        end as status_note
    from broods
)

select
    *,
    {{ summarise_draws() }}
from judged
