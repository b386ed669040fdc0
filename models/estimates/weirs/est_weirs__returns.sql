with studies as (
    select * from {{ ref('int_weirs__studies') }}
),

by_age as (
    select
        studies.species,
        studies.place,
        studies.year as return_year,
        ages.origin,
        ages.subgroup,
        ages.age,
        ages.trials as n_aged,
        escapement.figure.estimate as escapement,
        figure_times(escapement.figure, ages.figure) as figure
    from {{ ref('est_weirs__age_structure') }} as ages
    inner join {{ ref('est_weirs__escapement') }} as escapement using (study_id, origin, subgroup)
    inner join studies on ages.study_id = studies.study_id
    where ages.is_preferred and escapement.is_preferred and ages.age is not null
),

return_years as (
    select
        species,
        place,
        origin,
        subgroup,
        list(distinct { 'year': return_year, 'n_aged': n_aged, 'escapement': escapement }) as years
    from by_age
    where figure.estimate is not null
    group by all
),

-- A brood is owed every age that is usual for its species or was ever seen at the place.
age_ranges as (
    select
        by_age.species,
        by_age.place,
        least(min(by_age.age), any_value(histories.youngest_age)) as youngest,
        greatest(max(by_age.age), any_value(histories.oldest_age)) as oldest,
        coalesce(any_value(histories.jack_age), 0) as jack_age
    from by_age
    left join {{ ref('stg_core__life_histories') }} as histories
        on by_age.species = histories.species
    group by by_age.species, by_age.place
),

broods as (
    select
        by_age.species,
        by_age.place,
        by_age.return_year - by_age.age as year,
        by_age.origin,
        totals.subgroup,
        range(
            year
            + greatest(
                age_ranges.youngest, if(totals.subgroup = 'all', 0, age_ranges.jack_age + 1)
            ),
            year + age_ranges.oldest + 1
        ) as owed_years,
        coalesce(return_years.years, []) as known_years,
        if(totals.subgroup = 'jack_free' and by_age.age <= age_ranges.jack_age, null, by_age.figure)
            as figure,
        by_age.age
    from by_age
    inner join age_ranges using (species, place)
    left join return_years using (species, place, origin, subgroup)
    inner join (values ('all', 'all'), ('all', 'jack_free'), ('female', 'female'))
        as totals (of_subgroup, subgroup)
        on by_age.subgroup = totals.of_subgroup
),

summed as (
    select
        * exclude (figure, age),
        figure_sum(list(figure order by age) filter (where figure.estimate is not null)) as total,
        list(
            part_of(
                year + age, list_aggregate(figure.draws, 'quantile_cont', 0.975), figure.caveats
            )
            order by age
        ) filter (where figure.estimate is not null) as parts,
        list(year + age) as years_seen
    from broods
    group by species, place, year, origin, subgroup, owed_years, known_years
),

-- An age that a year's sample lacks counts as no fish, though the next one aged might have had it.
judged as (
    select
        *,
        [
            owed for owed in owed_years if not list_contains(
                [known.year for known in known_years], owed
            )
        ]
            as missing_years,
        list_sort([
            known for known in known_years
            if list_contains(owed_years, known.year) and not list_contains(years_seen, known.year)
            and matters(known.escapement / (known.n_aged + 1), total.estimate, sqrt(total.variance))
        ]) as thin_years
    from summed
)

select
    species,
    place,
    year,
    origin,
    subgroup,
    'brood_year_return' as metric,
    len(missing_years) = 0 and len([thin for thin in thin_years if thin.n_aged < 10]) = 0
        as is_complete,
    if(
        total is null and len(missing_years) > 0,
        missing_figure(
            'No return by age for ' || array_to_string(missing_years, ', ') || '.',
            'returns_incomplete'
        ),
        figure_with(
            coalesce(total.estimate, 0), coalesce(total.variance, 0),
            coalesce(total.draws, constant_draws(0)),
            list_concat(
                inherited_caveats(parts),
                caveat_if(
                    len(missing_years) > 0, 'returns_incomplete', 'weak',
                    'Incomplete: no return by age for '
                    || array_to_string(missing_years, ', ')
                    || '.',
                    'low'
                ),
                flatten([
                    caveat('few_fish', 'weak', format(
                        'Only {} fish of {} were aged, and none was of age {}.',
                        thin.n_aged, thin.year, thin.year - year
                    ), 'low')
                    for thin in thin_years
                ])
            )
        )
    ) as figure
from judged
union all by name
select
    species,
    place,
    return_year - age as year,
    origin,
    if(subgroup = 'all', '', 'female_') || 'age_' || age as subgroup,
    'age_at_return' as metric,
    figure
from by_age
