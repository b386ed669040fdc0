with young as (
    select
        study_id,
        parent_id,
        count(*) filter (parent_kind != 'not_looked_up') as n_young,
        bool_or(parent_kind = 'not_looked_up') as lacks_a_side
    from {{ ref('est_genetics__parentage') }}
    where left_out_as is null
    group by study_id, parent_id
),

carcasses as (
    select
        brood_id as study_id,
        sample_id as parent_id,
        origin,
        sex,
        fork_length_mm,
        week,
        sampled_on
    from {{ ref('est_genetics__samples') }}
    where role = 'carcass' and left_out_as is null
)

select
    coalesce(carcasses.study_id, young.study_id) as study_id,
    coalesce(carcasses.parent_id, young.parent_id) as parent_id,
    carcasses.* exclude (study_id, parent_id), -- noqa: RF02
    carcasses.parent_id is not null as is_marked,
    coalesce(young.n_young, 0) as n_young,
    coalesce(young.lacks_a_side, false) as lacks_a_side
from carcasses
full join young on carcasses.study_id = young.study_id and carcasses.parent_id = young.parent_id
