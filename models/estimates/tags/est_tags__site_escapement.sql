with fitted as (
    select * from {{ ref('fit_branch_occupancy') }}
),

at_dam as (
    select * from {{ ref('est_dam__root_totals') }}
    where week_start is null
),

modelled as (
    select * from at_dam -- noqa: AM07

    union all by name

    -- With no trap to tell the origins, the tags do.
    select
        shares.study_id,
        shares.origin,
        multiply_draws(shares.draws, whole.draws) as draws,
        list_concat(shares.caveats, whole.caveats) as caveats
    from {{ ref('fit_tagged_origins') }} as shares
    inner join at_dam as whole on shares.study_id = whole.study_id and whole.origin = 'all'
    where shares.study_id not in (
        select at_dam.study_id from at_dam
        where at_dam.origin != 'all'
    )
),

-- A total that the user gives outranks the dam model's.
totals as (
    select
        coalesce(given.study_id, modelled.study_id) as study_id,
        coalesce(given.origin, modelled.origin) as origin,
        coalesce(given.draws, modelled.draws) as draws,
        if(given.draws is null, modelled.caveats, list_concat(given.caveats, caveat_if(
            status_of(modelled.caveats) = 'ok' and disagree(
                given.estimate, given.se,
                list_median(modelled.draws), list_stddev_samp(modelled.draws)
            ),
            'methods_disagree', 'weak',
            format(
                'The run''s total is given as {:,.0f}, but the dam''s counts give {:,.0f}.',
                given.estimate, list_median(modelled.draws)
            ),
            if(given.estimate < list_median(modelled.draws), 'low', 'high'),
            'Check the run totals file.'
        ))) as caveats
    from {{ ref('fit_run_totals') }} as given
    full join modelled on given.study_id = modelled.study_id and given.origin = modelled.origin
)

select
    shares.study_id,
    if(shares.metric = 'share_past_site', 'site_escapement', 'reach_escapement') as metric,
    shares.species,
    shares.year,
    shares.place,
    shares.origin,
    shares.method,
    multiply_draws(shares.draws, totals.draws) as draws,
    list_concat(shares.caveats, totals.caveats, caveat_if(
        totals.draws is null, 'no_data', 'not_estimable', 'The run has no total for this origin.',
        mend := 'Add one to a run totals file, or add dam counts.'
    )) as caveats,
    shares.caveats_below,
    shares.share_at_stake * list_avg(totals.draws) as fish_at_stake
from fitted as shares
left join totals on shares.study_id = totals.study_id and shares.origin = totals.origin
where shares.metric in ('share_past_site', 'share_stopping')
