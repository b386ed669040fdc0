with named as (
    select
        * replace (
            case keyword(metric)
                when 'sar_pct' then 'sar'
                when 'd' then 'differential_delayed_survival'
                when 's_r' then 'in_river_survival'
                when 's_t' then 'transport_survival'
                when 'share_transported' then 'route_share'
                else keyword(metric)
            end as metric,
            case
                when keyword(metric) = 'share_transported' then 'transported'
                when category is null and keyword(metric) in ('sar', 'sar_pct') then 'overall'
                when keyword(category) = 'tx' then 'Tx'
                when keyword(category) in ('t0', 'c0', 'c1', 'c0_c1') then upper(keyword(category))
                else coalesce(keyword(category), 'all')
            end as category,
            coalesce(keyword(jacks), 'not_applicable') as jacks
        ),
        if(keyword(metric) = 'sar_pct', 100, 1) as per_unit
    from {{ raw_rows('survival_series') }}
)

select
    group_id,
    species,
    coalesce(known_origin(origin), 'all') as origin,
    try_cast(year as integer) as year,
    metric,
    {%- for place in ['from_place', 'to_place'] %}
        case
            when keyword({{ place }}) in ('release', 'river_mouth', 'all') then keyword({{ place }})
            else coalesce(upper({{ place }}), 'all')
        end as {{ place }},
    {%- endfor %}
    category,
    jacks,
    coalesce(estimate / per_unit, adults / nullif(smolts, 0)) as estimate,
    lower / per_unit as lower,
    upper / per_unit as upper,
    smolts,
    adults,
    coalesce(returns_incomplete, false) as returns_incomplete,
    coalesce(in_means, true) as in_means,
    regression,
    words_of(pooled_in) as pooled_in,
    _file,
    _line,
    coalesce(_fault, case
        when year not between 1900 and 2200 then format('The year {} cannot be right.', year)
        when
            metric not in (
                'sar', 'tir', 'differential_delayed_survival', 'in_river_survival',
                'transport_survival', 'route_share', 'ocean_age_share', 'lower_river_survival'
            )
            then format(
                'The metric "{}" is not sar, sar_pct, tir, d, s_r, s_t, share_transported, '
                || 'ocean_age_share or lower_river_survival.', metric
            )
        when known_origin(origin) is null and keyword(origin) != 'all'
            then format('The origin "{}" is not wild, hatchery or all.', origin)
        when metric = 'sar' and category not in ('overall', 'T0', 'Tx', 'C0', 'C1', 'C0_C1')
            then format('The category "{}" is not overall, T0, Tx, C0, C1 or C0_C1.', category)
        when metric = 'ocean_age_share' and not regexp_full_match(category, 'ocean_age_[1-9]')
            then 'The category of an age share must name the age, such as ocean_age_2.'
        when metric = 'route_share' and category != 'transported'
            then 'Of the route shares, give only the share transported.'
        when jacks not in ('included', 'excluded', 'not_applicable')
            then format('Jacks are included, excluded or blank, not "{}".', jacks)
        when coalesce(smolts, adults) is not null and metric != 'sar'
            then 'Only a SAR takes smolts and adults.'
        when smolts <= 0 or adults < 0 or adults > smolts
            then 'Smolts must be above zero, and adults between zero and the smolts.'
        when estimate is null and (smolts is null or adults is null)
            then 'Give an estimate, or both smolts and adults.'
        when least(estimate, lower, upper) < 0 then 'A figure or limit cannot be negative.'
        when estimate > per_unit and metric in ('sar', 'route_share', 'ocean_age_share')
            then 'A share cannot exceed 1. For a SAR in percent, use the metric sar_pct.'
        when metric = 'lower_river_survival' and (estimate = 0 or estimate > 1 or to_place is null)
            then 'Give a survival above 0 and at most 1, and its ladder as to_place.'
        when estimate > 2 and metric in ('in_river_survival', 'transport_survival')
            then 'A survival must be a proportion, not a percentage.'
        when (lower is null) != (upper is null) or upper < lower
            then 'Give both limits, the lower one first, or neither.'
    end) as _fault,
    null::varchar as _ignored
from named
