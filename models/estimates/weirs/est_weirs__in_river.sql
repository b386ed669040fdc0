with studies as (
    select * from {{ ref('int_weirs__studies') }}
),

composition as (
    select * from {{ ref('est_weirs__composition') }}
),

upstream as (
    select * from {{ ref('est_weirs__upstream') }}
    where is_preferred
),

below as (
    select * from {{ ref('est_weirs__downstream') }}
    union all by name
    select
        study_id,
        'upstream_only' as method,
        flagged(
            exact_figure(0), not spawns_only_above, 'weak', 'Leaves out any fish below the weir.'
        ) as figure,
        exact_figure(0) as adults
    from studies
    where is_divided
),

divided as (
    select
        below.study_id,
        below.method,
        upstream.figure as above_weir,
        flagged(
            below.figure, studies.has_unplaced_surveys and below.method != 'upstream_only', 'weak',
            'Some surveys are on no known side of the weir.'
        ) as below_weir,
        coalesce(below.covariance, 0) as covariance,
        below.adults as adults_below,
        upstream.method as upstream_method,
        studies.spawns_only_above
    from below
    inner join upstream on below.study_id = upstream.study_id
    inner join studies on below.study_id = studies.study_id
),

-- Dividing by a share from few fish overshoots. Bailey's (n + 1) / (k + 1) for n / k does not.
adjustments as (
    select
        study_id,
        product(coalesce(
            (trials + 1) / (trials + trials / nullif(
                if(metric = 'prespawn_mortality', trials - successes, successes), 0
            )),
            1
        )) as factor
    from {{ ref('est_weirs__shares') }}
    where
        is_preferred
        and subgroup = 'all'
        and metric in ('female_spawner_share', 'prespawn_mortality')
    group by study_id
),

-- Section 3.5.3
surveys_alone as (
    select
        studies.study_id,
        adjustments.factor,
        redd_expansion_figure(studies.redds, composition.female, composition.prespawn, '') as figure
    from studies
    inner join composition on studies.study_id = composition.study_id
    inner join adjustments on studies.study_id = adjustments.study_id
),

routes as (
    select
        *,
        figure_plus(above_weir, below_weir, covariance) as in_river
    from divided
    union all by name
    select
        study_id,
        unnest(['low_precision', 'low_precision_adjusted']) as method,
        unnest([figure, struct_update(figure, estimate := figure.estimate * factor)]) as in_river
    from surveys_alone
),

with_choice as (
    select * from routes
    union all by name
    select
        studies.study_id,
        studies.downstream_method as method,
        missing_figure('The chosen downstream method has no data.') as in_river
    from studies
    anti join routes
        on studies.study_id = routes.study_id and studies.downstream_method = routes.method
    where studies.downstream_method is not null
)

select
    with_choice.* exclude (spawns_only_above),
    row_number() over (
        partition by with_choice.study_id
        order by
            with_choice.method is distinct from studies.downstream_method,
            with_choice.in_river.estimate is null,
            {{ wish(
                'with_choice.method', "['spawners', 'tributary_escapement', 'downstream_abundance']",
                'studies.species', '[studies.place]', 'studies'
            ) }} desc,
            -- Surveys alone beat a bare count, unless the user chose the count.
            with_choice.upstream_method is not distinct from 'weir_count'
            and studies.upstream_method is null,
            with_choice.method = 'upstream_only' and not studies.spawns_only_above,
            with_choice.method like 'low_precision%',
            standing_of(with_choice.below_weir.status),
            (
                with_choice.method = 'female_per_redd'
                and abs(composition.female_above.estimate - composition.female_below.estimate)
                > 1.96 * sqrt(composition.female_above.variance + composition.female_below.variance)
            ) is not true,
            list_position([
                'upstream_only', 'fish_per_redd', 'adult_per_redd', 'female_per_redd',
                'carcass_expansion', 'redd_expansion', 'low_precision'
            ], with_choice.method)
    ) = 1 as is_preferred
from with_choice
inner join studies on with_choice.study_id = studies.study_id
inner join composition on with_choice.study_id = composition.study_id
