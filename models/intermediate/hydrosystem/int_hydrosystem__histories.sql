with strata as (
    select * from {{ kept('stg_hydrosystem__strata') }} as strata
)

select
    fish.study_id,
    strata.stratum,
    strata.smolts_released,
    coalesce(fish.assignment = 'T', false) as in_group_t,
    fish.dam_fates,
    fish.seen_in_estuary,
    fish.found_on_colony,
    fish.outcome = 'held_over' as held_over,
    coalesce(fish.ocean_age, 0) as ocean_age,
    fish.ladders_passed,
    count(*) as n_fish
from {{ ref('int_hydrosystem__fish') }} as fish
left join strata on fish.study_id = strata.study_id and fish.stratum = strata.stratum
where fish.left_out_for is null
group by all
