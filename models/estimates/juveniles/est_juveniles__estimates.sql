-- SQLFluff takes a struct's fields for a table's columns.
-- noqa: disable=RF03
with smolts as (
    select * from {{ ref('est_juveniles__smolts') }}
    where is_tagged
),

spawners as (
    select
        concat_ws('/', place, species, year) as study_id,
        species,
        year,
        place,
        split_part(quantity, '/', 1) as metric,
        split_part(quantity, '/', 2) as subgroup,
        'share_of_redds' as method,
        {{ figure_as_estimate('figure') }}
    from {{ ref('est_juveniles__broods') }}
    where metric = 'spawners_above_trap'
),

broods_back as (
    select
        * replace (
            flagged(
                figure, not is_complete, 'weak', 'The brood is not complete.', 'returns_incomplete'
            ) as figure
        )
    from {{ ref('est_juveniles__broods') }}
    where is_from_tags
),

returns as (
    select
        concat_ws('/', place, species, year) as study_id,
        species,
        year,
        place,
        'wild' as origin,
        'brood_return_to_dam' as metric,
        'emigrants_times_tag_returns' as method,
        {{ figure_as_estimate('figure') }}
    from broods_back
),

-- Beamish and Fournier's index: a scale's mean distance from its mean reading, as a share of that.
scales as (
    select
        study_id,
        species,
        year,
        place,
        origin,
        life_stage,
        scale_age,
        list_avg(readings) as mean_age,
        list_unique(readings) = 1 as is_agreed,
        if(is_agreed, 0, list_avg([abs(age - mean_age) for age in readings]) / mean_age) as error
    from {{ ref('int_juveniles__fish') }}
    where len(readings) > 1
),

readers as (
    select
        study_id,
        species,
        year,
        place,
        origin,
        life_stage as subgroup,
        count(*) as n_read,
        count(*) filter (is_agreed) as n_agreed,
        count(*) - count(scale_age) as n_unsettled,
        round(avg(error), 12) as error,
        round(stddev_samp(error) / sqrt(count(*)), 12) as error_se,
        0.95 as interval_level,
        caveat_if(n_read < 10, 'few_fish', 'weak', 'Fewer than 10 scales were read twice.')
            as caveats
    from scales
    group by study_id, species, year, place, origin, life_stage
),

agreement as (
    select
        *,
        'age_reader_agreement' as metric,
        'wilson' as method,
        n_agreed / n_read as estimate,
        sqrt(share_variance(n_agreed, n_read)) as se,
        unnest(wilson_interval(n_agreed, n_read)) -- noqa: AL03
    from readers
),

reading_errors as (
    select
        * replace (
            if(error_se > 0, interval_level, null) as interval_level,
            list_concat(caveats, caveat_if(
                coalesce(error_se, 0) = 0, 'no_interval', 'weak', 'Every scale has the same error.'
            )) as caveats
        ),
        'age_reading_error' as metric,
        'average_percent_error' as method,
        error as estimate,
        nullif(error_se, 0) as se,
        if(se is null, null, greatest(estimate - normal_quantile(0.975) * se, 0)) as lower,
        estimate + normal_quantile(0.975) * se as upper
    from readers
),

aged as (
    select
        ages.*,
        readers.n_unsettled
    from {{ ref('int_juveniles__ages') }} as ages
    left join readers
        on
            ages.study_id = readers.study_id and ages.life_stage = readers.subgroup
            and readers.origin = 'wild'
),

ages as (
    select
        study_id,
        'age_at_emigration' as metric,
        species,
        year,
        place,
        'wild' as origin,
        life_stage || '_age_' || scale_age as subgroup,
        'wilson' as method,
        n_fish / n_aged as estimate,
        sqrt(share_variance(n_fish, n_aged)) as se,
        unnest(wilson_interval(n_fish, n_aged)), -- noqa: AL03
        0.95 as interval_level,
        list_concat(
            caveat_if(n_aged < 10, 'few_fish', 'weak', 'Fewer than 10 fish were aged.'),
            caveat_if(
                n_unsettled > 0, 'unknown_kind', weak_if_it_matters(n_unsettled, n_aged),
                format('{} scales have no age, since their readers disagree.', n_unsettled),
                mend := 'Give the age that they settle on as scale_age.'
            )
        ) as caveats
    from aged
),

measurements as (
    select
        study_id,
        species,
        year,
        place,
        origin,
        coalesce(release_group, life_stage) as subgroup,
        unnest(['fork_length_at_emigration', 'condition_factor']) as metric,
        unnest([fork_length_mm, fulton_condition(weight_g, fork_length_mm)]) as measurement
    from {{ ref('int_juveniles__fish') }}
    where fork_length_mm is not null
),

sizes as (
    select
        * exclude (measurement),
        'sample_mean' as method,
        round(avg(measurement), 9) as estimate,
        round(stddev_samp(measurement) / sqrt(count(*)), 9) as se,
        estimate - normal_quantile(0.975) * se as lower,
        estimate + normal_quantile(0.975) * se as upper,
        case when se is not null then 0.95 end as interval_level,
        caveat_if(count(*) < 20, 'few_fish', 'weak', 'Fewer than 20 fish were measured.')
            as caveats
    from measurements
    where measurement is not null
    group by study_id, species, year, place, origin, subgroup, metric
)

{{ stack_estimates([
    ref('est_juveniles__emigrants'), ref('fit_juvenile_growth'), ref('fit_juvenile_survival'),
    ref('est_juveniles__productivity'), 'smolts', 'spawners', 'returns', 'agreement',
    'reading_errors', 'ages', 'sizes'
]) }}
