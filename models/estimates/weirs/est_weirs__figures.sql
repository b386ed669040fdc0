with strata as (
    select * from {{ ref('int_weirs__strata') }}
),

upstream as (
    select * from {{ ref('est_weirs__upstream') }}
),

shares as (
    select
        * exclude (successes, trials),
        wilson_interval(successes, trials) as limits
    from {{ ref('est_weirs__shares') }}
),

above as (
    select
        upstream.*,
        'upstream_abundance' as metric,
        case upstream.method
            when 'chapman' then chapman_interval(strata.marked, strata.captured, strata.recaptured)
        end as limits
    from upstream
    left join strata on upstream.study_id = strata.study_id and strata.scheme = 'none'
    union all by name
    select
        study_id,
        'upstream_abundance' as metric,
        origin,
        subgroup,
        'chapman' as method,
        upstream as figure,
        chapman_interval(marked, captured, recaptured) as limits
    from strata
    where scheme != 'none'
),

-- 3.29
at_weir as (
    select
        above.* exclude (metric, figure, limits),
        'weir_escapement' as metric,
        figure_plus(above.figure, if(
            strata.removed is null,
            missing_figure('No removed fish is of known ' || strata.scheme || '.', 'unknown_kind'),
            exact_figure(strata.removed)
        )) as figure,
        strata.passed + strata.removed as handled
    from above
    inner join strata
        on
            above.study_id = strata.study_id
            and coalesce(above.origin, 'all') = strata.origin
            and coalesce(above.subgroup, 'all') = strata.subgroup
),

-- 3.11, 3.12. Fish released below the weir are in neither term.
efficiency as (
    select
        * exclude (metric, figure, handled),
        'weir_efficiency' as metric,
        if(
            method = 'weir_count', missing_figure('A count cannot show what the weir missed.'),
            figure_at_most_one(
                figure_over(exact_figure(coalesce(handled, 0)), figure, 'No fish at the weir.'),
                'More fish were handled than were estimated to reach the weir.'
            )
        ) as figure
    from at_weir
    where is_preferred is not false
),

-- 3.25, 3.26
recovery as (
    select
        study_id,
        'carcass_recovery_rate' as metric,
        origin,
        subgroup,
        'marks_recovered' as method,
        if(upstream.estimate is null, upstream, figure_with(
            share(recaptured, marked), recovery_rate_variance(marked, captured, recaptured),
            null, reversed_caveats(upstream.caveats)
        )) as figure,
        wilson_interval(recaptured, marked) as limits
    from strata
),

below as (
    select
        study_id,
        'downstream_abundance' as metric,
        method,
        is_preferred,
        below_weir as figure
    from {{ ref('est_weirs__in_river') }}
    where below_weir is not null and method != 'upstream_only'
),

ages as (
    select
        study_id,
        'age_structure' as metric,
        origin,
        method,
        is_preferred,
        figure,
        coalesce(if(subgroup = 'all', '', 'female_') || 'age_' || age, subgroup) as subgroup,
        case method when 'direct' then wilson_interval(successes, trials) end as limits
    from {{ ref('est_weirs__age_structure') }}
),

of_studies as (
    select * from shares
    union all by name
    select * from above
    union all by name
    select * exclude (handled) from at_weir
    union all by name
    select * from efficiency
    union all by name
    select * from recovery
    union all by name
    select * from below
    union all by name
    select * from ages
    union all by name
    select * from {{ ref('est_weirs__spawners') }}
    union all by name
    select
        *,
        'tributary_escapement' as metric
    from {{ ref('est_weirs__escapement') }}
),

-- Section 3.1
redds as (
    select
        species,
        year,
        place,
        subgroup,
        'redds' as metric,
        'redd_count' as method,
        figure_with(redds, 0, constant_draws(redds), caveats) as figure
    from {{ ref('int_weirs__redd_totals') }}
),

figures as (
    select
        of_studies.*,
        studies.species,
        studies.year,
        studies.place
    from of_studies
    inner join {{ ref('int_weirs__studies') }} as studies on of_studies.study_id = studies.study_id
    union all by name
    select * from redds
    union all by name
    select
        *,
        'escapement_by_age' as method
    from {{ ref('est_weirs__returns') }}
    union all by name
    select
        *,
        'abundance' as metric
    from {{ ref('est_weirs__abundance') }}
)

select * from figures
union all by name
-- The prescribed limits are too wide when much of the run is examined. Those of the draws are not.
select * replace ('chapman_posterior' as method, null as limits, false as is_preferred)
from figures
where
    method = 'chapman'
    and metric in ('abundance', 'upstream_abundance')
    and limits is not null
    and figure.estimate is not null
