with strata as (
    select * from {{ ref('int_weirs__strata') }}
),

by_stratum as (
    select
        study_id,
        any_value(upstream) filter (where stratum = 'adult') as adults,
        any_value(upstream) filter (where stratum = 'female') as females,
        any_value(arrived) filter (where stratum = 'jack')
        / nullif(any_value(arrived) filter (where stratum = 'adult'), 0) as jacks_per_adult
    from strata
    group by study_id
),

inputs as (
    select
        studies.study_id,
        studies.redds_above,
        studies.redds_below,
        upstream.figure as upstream,
        composition.female_below,
        composition.prespawn_below,
        upstream.method like '%chapman' as is_marked_at_weir,
        if(upstream.method = 'stratified_chapman', studies.strata, 'none') as scheme,
        coalesce(
            by_stratum.jacks_per_adult,
            composition.jack.estimate / nullif(1 - composition.jack.estimate, 0)
        ) as jacks_per_adult,
        if(
            is_marked_at_weir, by_stratum.adults,
            figure_times(upstream.figure, figure_complement(composition.jack))
        ) as adults_above,
        if(
            is_marked_at_weir, by_stratum.females,
            figure_times(upstream.figure, composition.female_above)
        ) as females_above,
        case
            when studies.redds_below is null then missing_figure('No redd survey below the weir.')
            when studies.redds_above is null then missing_figure('No redd survey above the weir.')
            when studies.redds_above = 0 then missing_figure('No redds above the weir.')
            else exact_figure(studies.redds_below / studies.redds_above)
        end as redd_ratio
    from {{ ref('int_weirs__studies') }} as studies
    inner join {{ ref('est_weirs__upstream') }} as upstream
        on studies.study_id = upstream.study_id and upstream.is_preferred
    inner join {{ ref('est_weirs__composition') }} as composition
        on studies.study_id = composition.study_id
    left join by_stratum on studies.study_id = by_stratum.study_id
),

-- `basis` is the upstream figure that a method scales, and `adults` the same without jacks.
per_redd as (
    select
        study_id,
        'fish_per_redd' as method,
        upstream as basis,
        figure_times(upstream, redd_ratio) as figure,
        figure_times(adults_above, redd_ratio) as adults
    from inputs
    union all by name
    select
        study_id,
        'adult_per_redd' as method,
        adults_above as basis,
        figure_times(figure_times(adults_above, redd_ratio), if(
            jacks_per_adult is null, missing_figure('No adults of known size.', 'unknown_kind'),
            exact_figure(1 + jacks_per_adult)
        )) as figure,
        figure_times(adults_above, redd_ratio) as adults
    from inputs
    union all by name
    select
        study_id,
        'female_per_redd' as method,
        females_above as basis,
        figure_over(
            figure_times(females_above, redd_ratio), female_below,
            'No female carcasses below the weir.'
        ) as figure,
        females_above.estimate * redd_ratio.estimate as females
    from inputs
),

-- Equal fish per redd on both sides holds only on average. The draws carry that chance, which
-- the printed variances leave out.
with_chance as (
    select
        per_redd.* exclude (females),
        gamma_figure(
            1,
            (
                1 - inputs.redds_below
                / nullif(coalesce(per_redd.females, per_redd.figure.estimate), 0)
            )
            * (1 / nullif(inputs.redds_below, 0) + 1 / nullif(inputs.redds_above, 0)),
            inputs.study_id || '/fish per redd'
        ).draws as chance
    from per_redd
    inner join inputs on per_redd.study_id = inputs.study_id
),

-- A carcass above the weir whose mark could not be read is no part of the recovery rate, so the
-- carcasses below are thinned alike.
recoveries as (
    select
        strata.*,
        strata.found_below * strata.captured / nullif(strata.found_above, 0) as carcasses
    from strata
    inner join inputs on strata.study_id = inputs.study_id and strata.scheme = inputs.scheme
    where strata.has_fish or strata.scheme = 'none'
),

expanded as (
    select
        study_id,
        stratum,
        case
            when upstream.estimate is null then upstream
            when found_above = 0 then missing_figure('No carcasses above the weir' || among || '.')
            when
                carcasses is null
                then missing_figure('No carcasses of known ' || scheme || '.', 'unknown_kind')
            else figure_with(
                carcass_expansion(carcasses, marked, recaptured),
                carcass_expansion_variance(carcasses, marked, captured, recaptured),
                list_transform(
                    list_zip(
                        unseen_draws(carcasses, marked, recaptured, stream, 'below'),
                        constant_draws(carcasses)
                    ),
                    lambda draw: draw[1] + draw[2]
                ),
                upstream.caveats
            )
        end as figure,
        upstream.variance / upstream.estimate as variance_per_fish,
        found_below
    from recoveries
),

carcass_expansion as (
    select
        study_id,
        'carcass_expansion' as method,
        sum(variance_per_fish * figure.estimate order by stratum) as covariance,
        if(
            sum(found_below) = 0, missing_figure('No carcasses below the weir.'),
            figure_sum(list(figure order by stratum))
        ) as figure,
        any_value(figure) filter (where stratum = 'adult') as adults
    from expanded
    group by study_id
),

-- Fish that fell back are in the estimate above the weir, and their redds count them again.
fallbacks as (
    select
        strata.study_id,
        strata.marked_below / (strata.marked_below + strata.recaptured) as share_fallen,
        caveat(
            'wrong_fish',
            weak_if_it_matters(
                share_fallen * strata.upstream.estimate,
                strata.upstream.estimate,
                sqrt(strata.upstream.variance + strata.upstream.estimate)
            ),
            format(
                '{} of {} marked carcasses lay below the weir, so some fish count on both sides.',
                strata.marked_below, strata.marked_below + strata.recaptured
            ),
            'high', 'Choose carcass_expansion as the downstream_method.'
        ) as caveats
    from strata
    where strata.scheme = 'none' and strata.marked_below >= 3
)

select
    study_id,
    method,
    with_caveats(figure_times(figure, plain_figure(1, 0, chance)), fallbacks.caveats) as figure,
    if(adults is null, null, figure_times(adults, plain_figure(1, 0, chance))) as adults,
    basis['variance'] * with_chance.figure.estimate / nullif(basis['estimate'], 0) as covariance
from with_chance
left join fallbacks using (study_id)
union all by name
select * from carcass_expansion
union all by name
select
    study_id,
    'redd_expansion' as method,
    with_caveats(
        redd_expansion_figure(redds_below, female_below, prespawn_below, ' below the weir'),
        fallbacks.caveats
    ) as figure
from inputs
left join fallbacks using (study_id)
