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
            exact_figure(0), not spawns_only_above, 'weak', 'Leaves out any fish below the weir.',
            'part_missing',
            'low',
            'Add surveys below it, or list the transects if all are above it.'
        ) as figure,
        exact_figure(0) as adults
    from studies
    where is_divided
),

redds as (
    select * from {{ ref('int_weirs__redd_totals') }}
),

sides as (
    select
        below.study_id,
        below.method,
        upstream.figure as above_weir,
        below.figure as below_weir,
        coalesce(below.covariance, 0) as covariance,
        below.adults as adults_below,
        upstream.method as upstream_method,
        figure_plus(upstream.figure, below.figure, coalesce(below.covariance, 0)) as total
    from below
    inner join upstream on below.study_id = upstream.study_id
),

surveyed as (
    select
        below.*,
        case below.method
            when 'upstream_only' then 0
            when 'carcass_expansion' then studies.carcasses_unplaced / studies.carcasses
            else studies.redds_unplaced / greatest(studies.redds, 1)
        end as share_unplaced,
        if(below.method = 'upstream_only', null, list_concat(
            [
                doubt for doubt in list_concat(
                    lower_redds.caveats,
                    if(below.method = 'redd_expansion', null, reversed_caveats(upper_redds.caveats))
                )
                if doubt['caveat'] != 'odd_day' or below.method != 'carcass_expansion'
            ],
            caveat_if(
                share_unplaced > 0, 'rows_not_used',
                weak_if_it_matters(
                    share_unplaced * below.total.estimate, below.below_weir.estimate
                ),
                format(
                    '{:.0f}% of what the surveys found is on no known side of the weir.',
                    100 * share_unplaced
                ),
                mend := 'List each transect''s side in a transects file.'
            )
        )) as survey_caveats,
        -- The fish by which the surveys' gaps could move the total.
        below.total.estimate
        * (share_unplaced + coalesce(lower_redds.usual_missed / nullif(all_redds.usual_seen, 0), 0))
        + below.below_weir.estimate * (
            coalesce(1 - upper_redds.share_watched, 0)
            + coalesce(lower_redds.n_excess / lower_redds.n_counted, 0)
            + coalesce(upper_redds.n_excess / (upper_redds.n_counted - upper_redds.n_excess), 0)
        ) as survey_shift
    from sides as below
    inner join studies on below.study_id = studies.study_id
    {%- for name, subgroup in [('all', 'all'), ('upper', 'above_weir'), ('lower', 'below_weir')] %}
        left join redds as {{ name }}_redds
            on
                below.study_id = {{ name }}_redds.study_id
                and {{ name }}_redds.subgroup = '{{ subgroup }}'
    {%- endfor %}
),

-- A doubt about the few fish below a weir need not be one about the whole stream.
divided as (
    select
        * exclude (total, share_unplaced, survey_caveats, survey_shift) replace (
            with_caveats(below_weir, survey_caveats) as below_weir
        ),
        -- A doubt about the fish above is no reason to pick another method for those below.
        standing_of(status_of([
            own for own in below_weir.caveats if not list_contains(above_weir.caveats, own)
        ])) as standing_below,
        if(total.estimate is null, total, figure_with(
            total.estimate, total.variance, total.draws,
            list_concat(
                inherited_caveats([
                    {%- for side in ['above', 'below'] %}
                        part_of(
                            '{{ side | capitalize }} the weir',
                            if(
                                method = 'upstream_only',
                                null,
                                list_aggregate({{ side }}_weir.draws, 'quantile_cont', 0.975)
                            ),
                            {{ side }}_weir.caveats
                        ){{ ',' if loop.first }}
                    {%- endfor %}
                ]),
                [
                    struct_update(doubt, status := if(
                        doubt.status = 'ok', 'ok',
                        weak_if_it_matters(
                            survey_shift, total.estimate, list_stddev_samp(total.draws)
                        )
                    ))
                    for doubt in survey_caveats
                ]
            )
        )) as in_river
    from surveyed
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
        with_caveats(
            redd_expansion_figure(studies.redds, composition.female, composition.prespawn, ''),
            redds.caveats
        ) as figure
    from studies
    inner join composition on studies.study_id = composition.study_id
    inner join adjustments on studies.study_id = adjustments.study_id
    left join redds on studies.study_id = redds.study_id and redds.subgroup = 'all'
),

routes as (
    select * from divided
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
),

bounded as (
    select
        with_choice.* exclude (in_river),
        if(with_choice.method like 'low_precision%', 'redds', 'weir') as evidence,
        -- A bare count is only a minimum, which a larger count does not contradict.
        if(with_choice.upstream_method = 'weir_count', no_caveats(), list_concat(
            {{ under_count(
                'with_choice.in_river.estimate', 'seasons.passed', "'passed at the weir'"
            ) }},
            {{ under_count('with_choice.in_river.estimate', 'studies.carcasses', "'found dead'") }}
        )) as shortfalls,
        with_caveats(with_choice.in_river, shortfalls) as in_river,
        with_choice.method = 'female_per_redd'
        and abs(composition.female_above.estimate - composition.female_below.estimate)
        > 1.96 * sqrt(composition.female_above.variance + composition.female_below.variance)
            as suits_the_sexes
    from with_choice
    inner join studies on with_choice.study_id = studies.study_id
    inner join composition on with_choice.study_id = composition.study_id
    left join
        {{ ref('int_weirs__trap_seasons') }} as seasons
        on with_choice.study_id = seasons.study_id
),

-- Surveys alone beat a bare count, unless they give fewer fish or the user chose the count.
-- A weir's own estimate was set against its count when it was chosen.
ranked as (
    {{ ranked_methods(
        'bounded', 'in_river', "['spawners', 'tributary_escapement', 'downstream_abundance']",
        [
            'upstream_only', 'fish_per_redd', 'adult_per_redd', 'female_per_redd',
            'carcass_expansion', 'redd_expansion', 'low_precision'
        ],
        chosen='studies.downstream_method',
        last_resorts=[
            "len(rivals.shortfalls) > 0 and (rivals.evidence = 'redds' or not studies.has_weir)",
            "rivals.upstream_method is not distinct from 'weir_count' "
            ~ 'and studies.upstream_method is null',
            "rivals.method = 'upstream_only' and not studies.spawns_only_above",
            "rivals.method like 'low_precision%'",
            "rivals.method = 'low_precision_adjusted'",
        ],
        ties=['rivals.standing_below', 'rivals.suits_the_sexes is not true'],
    ) }}
)

select * exclude (shortfalls, standing_below, suits_the_sexes)
from ({{ cross_checked('ranked', 'in_river') }}) as judged
