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

years as (
    select
        study_id,
        site,
        species,
        stock,
        year,
        place,
        origin,
        method,
        sum(mean order by age) as n_fish,
        arg_max(caveats, (mean, age)) as caveats
    from returns
    group by all
),

-- An age that no sampled fish of a year had counts as none, and that is as doubtful as the year.
terms as (
    select
        years.* exclude (n_fish, caveats), -- noqa: RF02
        age_shares.age,
        years.year - age_shares.age as brood_year,
        returns.draws,
        coalesce(returns.upper, age_shares.share * years.n_fish) as size,
        coalesce(returns.caveats, years.caveats) as caveats
    from years
    inner join age_shares
        on
            years.study_id = age_shares.study_id and years.place = age_shares.place
            and years.origin = age_shares.origin
    left join returns
        on
            years.study_id = returns.study_id and years.place = returns.place
            and years.origin = returns.origin and years.year = returns.year
            and age_shares.age = returns.age
),

broods as (
    select
        terms.study_id,
        terms.site,
        terms.species,
        terms.stock,
        terms.brood_year,
        terms.place,
        terms.origin,
        terms.method,
        list_filter(
            series.ages,
            lambda age: not list_contains(series.years, terms.brood_year + age) -- noqa: RF02
        ) as missing_ages,
        count(*) > count(distinct terms.age) as has_rival_runs,
        sum_draws(list(terms.draws order by terms.age) filter (terms.draws is not null))
            as summed_draws,
        inherited_caveats(list(part_of(terms.year, terms.size, terms.caveats) order by terms.age))
            as inherited
    from terms
    inner join series
        on
            terms.study_id = series.study_id and terms.place = series.place
            and terms.origin = series.origin
    group by all
    having count(terms.draws) > 0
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
        'all' as subgroup,
        method,
        len(missing_ages) = 0 as is_complete,
        if(has_rival_runs, null, summed_draws) as draws,
        list_concat(
            caveat_if(
                has_rival_runs, 'wrong_fish', 'not_estimable',
                'Two runs estimate one return year, so they cannot be added.',
                mend := 'Keep one run of the stock in each year.'
            ),
            caveat_if(
                not is_complete, 'returns_incomplete', 'weak',
                format('Incomplete: it lacks age {}.', array_to_string(missing_ages, ', ')), 'low'
            ),
            inherited
        ) as caveats
    from broods
)

select
    *,
    {{ summarise_draws() }}
from judged
