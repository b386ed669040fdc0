with yearly as (
    select
        *,
        group_id as study_id,
        reach_name(from_place, to_place) as place,
        category_name(category, jacks) as subgroup
    from {{ ref('est_hydrosystem__figures') }}
),

means as (
    select
        *,
        reach_name(from_place, to_place) as place,
        category_name(category, jacks) as subgroup
    from {{ ref('fit_series_means') }}
    where convention = 'complete_years'
),

regressions as (
    select * from {{ ref('fit_tir_regression') }}
    where metric is not null
),

broods as (
    select
        *,
        population as study_id,
        population as place,
        brood_year as year,
        'brood_year_sar' as metric
    from {{ ref('est_hydrosystem__broods') }}
),

adults_entering as (
    select
        studies.group_id,
        studies.species,
        studies.origin,
        studies.year + fish.ocean_age as return_year,
        reach_name(studies.adult_sites[1], studies.adult_sites[-1]) as place,
        count(*) as n_adults,
        count(*) filter (ends_with(fish.ladders_passed, '1')) as n_arrived
    from {{ ref('int_hydrosystem__fish') }} as fish
    inner join {{ ref('int_hydrosystem__studies') }} as studies on fish.study_id = studies.study_id
    where
        fish.outcome = 'adult' and fish.left_out_for is null
        and starts_with(fish.ladders_passed, '1') and len(studies.adult_sites) > 1
    group by all
),

upstream_success as (
    select
        group_id as study_id,
        'return_year_upstream_success' as metric,
        species,
        return_year as year,
        place,
        origin,
        'wilson' as method,
        n_arrived / n_adults as estimate,
        nullif(sqrt(share_variance(n_arrived, n_adults)), 0) as se,
        wilson_interval(n_arrived, n_adults, level := 0.9)['lower'] as lower,
        wilson_interval(n_arrived, n_adults, level := 0.9)['upper'] as upper,
        0.9 as interval_level,
        list_concat(
            caveat(
                if(n_adults < 5, 'few_fish', 'remark'), if(n_adults < 5, 'weak', 'ok'),
                format('Adults behind it: {}.', n_adults)
            ),
            caveat_if(
                n_adults >= 5 and n_arrived = 0, 'site_silent', 'weak',
                'None of them was read at the upper ladder.', 'low'
            )
        ) as caveats
    from adults_entering
)

{{ stack_estimates([
    'yearly', 'means', 'regressions', 'broods', 'upstream_success',
    ref('est_hydrosystem__correlations'), ref('fit_sar_productivity')
]) }}
