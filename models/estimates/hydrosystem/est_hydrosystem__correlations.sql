with sars as (
    select * from {{ ref('est_hydrosystem__series') }}
    where
        metric = 'sar' and category = 'overall' and from_place != 'release'
        and jacks != 'excluded' and not returns_incomplete and in_means
),

pairs as (
    select
        one.group_id as study_id,
        max(one.species) as species,
        max(one.origin) as origin,
        reach_name(one.from_place, one.to_place) as place,
        other.group_id || ' ' || reach_name(other.from_place, other.to_place) as subgroup,
        count(*) as n_years,
        corr(one.estimate, other.estimate order by one.year) as correlation,
        inherited_caveats(list(
            part_of(one.year, 1, unsigned_caveats(list_concat(one.caveats, other.caveats)))
            order by one.year
        )) as caveats,
        one.from_place = other.from_place as has_same_start,
        list(ln(nullif(one.estimate, 0) / nullif(other.estimate, 0)) order by one.year)
            as log_ratios,
        inherited_caveats(list(
            part_of(one.year, 1, list_concat(one.caveats, reversed_caveats(other.caveats)))
            order by one.year
        ) filter (one.estimate > 0 and other.estimate > 0)) as ratio_caveats
    from sars as one
    inner join sars as other
        on one.year = other.year and one.to_place = other.to_place and one.group_id < other.group_id
    group by
        one.group_id, one.from_place, one.to_place, other.group_id, other.from_place, other.to_place
),

transformed as (
    select
        *,
        atanh(least(greatest(correlation, -0.999999), 0.999999)) as fisher_z,
        normal_quantile(0.95) / sqrt(n_years - 3) as margin
    from pairs
    where n_years >= {{ setting('min_correlation_years') }} and isfinite(correlation)
),

ratios as (
    select
        *,
        list_count(log_ratios) as n_ratios,
        list_avg(log_ratios) as log_ratio,
        list_stddev_samp(log_ratios) / sqrt(n_ratios) as log_se,
        student_quantile(normal_quantile(0.95), n_ratios - 1) * log_se as margin
    from pairs
    where has_same_start and n_ratios >= {{ setting('min_correlation_years') }}
)

select
    study_id,
    'sar_correlation' as metric,
    species,
    place,
    origin,
    subgroup,
    'pearson' as method,
    correlation as estimate,
    null::double as se,
    tanh(fisher_z - margin) as lower,
    tanh(fisher_z + margin) as upper,
    0.9 as interval_level,
    list_concat(
        caveats, caveat('remark', 'ok', format('{} years, taken as independent.', n_years))
    ) as caveats
from transformed

union all

select
    study_id,
    'sar_ratio' as metric,
    species,
    place,
    origin,
    subgroup,
    'geometric_mean' as method,
    exp(log_ratio) as estimate,
    exp(log_ratio) * log_se as se,
    exp(log_ratio - margin) as lower,
    exp(log_ratio + margin) as upper,
    0.9 as interval_level,
    list_concat(ratio_caveats, caveat('remark', 'ok', format(
        '{} years, taken as independent; {} more had a SAR of zero.', n_ratios, n_years - n_ratios
    ))) as caveats
from ratios
