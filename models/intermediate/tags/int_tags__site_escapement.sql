-- One row for each run, origin and site, for the fish that passed it and those that stopped.
with fitted as (
    select * from {{ ref('fit_branch_occupancy') }}
),

totals as (
    select * from {{ ref('fit_run_totals') }}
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
    if(totals.draws is null, 'not_estimable', shares.status) as status,
    if(
        totals.draws is null,
        'The run has no total for this origin: add one to a run totals file, or add dam counts.',
        shares.status_note
    ) as status_note
from fitted as shares
left join totals on shares.study_id = totals.study_id and shares.origin = totals.origin
where shares.metric in ('share_past_site', 'share_stopping')
