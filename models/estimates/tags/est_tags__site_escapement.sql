with fitted as (
    select * from {{ ref('fit_branch_occupancy') }}
),

-- A total that the user gives outranks the dam model's.
totals as (
    select * from (
        select
            *,
            true as is_given
        from {{ ref('fit_run_totals') }}
        union all by name
        select * from {{ ref('est_dam__root_totals') }}
        where week_start is null
    ) as given_and_modelled
    qualify row_number() over (partition by study_id, origin order by is_given nulls last) = 1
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
    if(totals.draws is null, 'not_estimable', worst_status([shares.status, totals.status]))
        as status,
    if(
        totals.draws is null,
        'The run has no total for this origin: add one to a run totals file, or add dam counts.',
        nullif(concat_ws(' ', shares.status_note, totals.status_note), '')
    ) as status_note
from fitted as shares
left join totals on shares.study_id = totals.study_id and shares.origin = totals.origin
where shares.metric in ('share_past_site', 'share_stopping')
