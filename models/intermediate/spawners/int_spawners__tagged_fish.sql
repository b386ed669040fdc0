with weir_fish as (
    select
        study_id,
        'weir' as tagging,
        tagged_date is not null as is_tagged,
        recovered_date is not null as is_recovered,
        date_trunc('week', tagged_date)::date as release_week,
        date_trunc('week', recovered_date)::date as recovery_week,
        recovery_reach,
        sex,
        origin,
        fork_length_mm,
        fork_length_mm >= {{ setting('large_fish_length_mm', 'tags.study_id') }} as is_large,
        fish
    from {{ kept('stg_spawners__weir_tags') }} as tags
    where coalesce(fork_length_mm >= {{ length_limit('[tags.study_id]', 'tags.species') }}, true)
),

-- A tag put out on the last survey had no chance of recovery.
carcasses as (
    select
        study_id,
        'carcass' as tagging,
        true as is_tagged,
        is_seen_again as is_recovered,
        sex,
        fork_length_mm,
        carcasses as fish
    from {{ ref('int_spawners__carcass_handlings') }}
    qualify
        released and not is_recapture
        and survey_date < max(survey_date) over (partition by study_id)
)

select
    * exclude (fish),
    sum(fish)::bigint as fish
from (
    select * from weir_fish
    union all by name
    select * from carcasses
) as tagged
where fish > 0
group by all
