with routes as (
    select
        routes.*,
        composition.* exclude (study_id),
        figure_complement(composition.prespawn) as survival,
        figure_times(routes.in_river, figure_complement(composition.prespawn)) as spawners,
        studies.strata,
        if(
            totals.redds is null, missing_figure('No redd survey.'),
            figure_with(totals.redds, 0, constant_draws(totals.redds), totals.caveats)
        ) as redds
    from {{ ref('est_weirs__in_river') }} as routes
    inner join {{ ref('est_weirs__composition') }} as composition
        on routes.study_id = composition.study_id
    inner join {{ ref('int_weirs__studies') }} as studies on routes.study_id = studies.study_id
    left join {{ ref('int_weirs__redd_totals') }} as totals
        on routes.study_id = totals.study_id and totals.subgroup = 'all'
),

preferred as (
    select * from routes
    where is_preferred
),

-- 3.36 always applies; 3.38 does where the fish were estimated by size, and is then preferred.
by_stratum as (
    select
        preferred.study_id,
        'adult_strata' as method,
        figure_times(preferred.survival, figure_plus(
            with_caveats(strata.upstream, preferred.in_river.caveats), preferred.adults_below,
            strata.upstream.variance * preferred.adults_below.estimate / strata.upstream.estimate
        )) as figure,
        preferred.hatchery_adults
    from preferred
    inner join {{ ref('int_weirs__strata') }} as strata
        on preferred.study_id = strata.study_id and strata.stratum = 'adult'
    where
        preferred.upstream_method = 'stratified_chapman'
        and preferred.strata = 'size'
        and preferred.adults_below is not null
),

jack_free as (
    select
        *,
        true as is_preferred
    from by_stratum
    union all by name
    select
        study_id,
        'jack_share' as method,
        figure_times(spawners, figure_complement(jack)) as figure,
        hatchery_adults,
        study_id not in (select by_stratum.study_id from by_stratum) as is_preferred
    from preferred
),

parts as (
    select
        study_id,
        method,
        true as is_preferred,
        unnest([
            ('spawners', 'wild', 'all', figure_times(spawners, figure_complement(hatchery))),
            ('spawners', 'hatchery', 'all', figure_times(spawners, hatchery)),
            ('spawners', 'all', 'female', figure_times(spawners, female)),
            ('spawners', 'all', 'above_weir', if(
                above_weir is null, null, figure_times(above_weir, survival)
            )),
            ('spawners', 'all', 'below_weir', if(
                below_weir is null, null, figure_times(below_weir, survival)
            )),
            ('fish_per_redd', 'all', 'all', figure_over(in_river, redds, 'No redds.')),
            ('female_spawners_per_redd', 'all', 'all', figure_over(
                figure_times(spawners, female), redds, 'No redds.'
            ))
        ]) as part
    from preferred
    union all
    select
        study_id,
        method,
        is_preferred,
        ('spawners', 'all', 'all', spawners) as part
    from routes
    union all
    select
        study_id,
        method,
        is_preferred,
        unnest([
            ('spawners', 'all', 'jack_free', figure),
            ('spawners', 'wild', 'jack_free', figure_times(
                figure, figure_complement(hatchery_adults)
            ))
        ]) as part
    from jack_free
)

select
    study_id,
    part[1] as metric,
    part[2] as origin,
    part[3] as subgroup,
    method,
    is_preferred,
    part[4] as figure
from parts
where part[4] is not null
