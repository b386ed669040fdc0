with weir_fish as (
    select * from {{ ref('int_shared__weir_fish') }}
    where species in (select species from {{ ref('stg_core__life_histories') }})
),

redds as (
    select
        place,
        species,
        year,
        sum(redds) as redds,
        sum(redds) filter (where weir_side = 'above') as redds_above,
        sum(redds) filter (where weir_side = 'below') as redds_below,
        sum(redds) filter (where weir_side is null) as redds_unplaced
    from {{ ref('int_shared__redds') }}
    group by place, species, year
),

carcasses as (
    select
        place,
        species,
        year,
        sum(fish) as carcasses,
        sum(fish) filter (where weir_side = 'above') as carcasses_above,
        sum(fish) filter (where weir_side is null) as carcasses_unplaced
    from {{ ref('int_shared__carcasses') }}
    group by place, species, year
),

weirs as (
    select
        place,
        species,
        year,
        true as has_weir,
        any_value(weir_marks) as weir_marks
    from weir_fish
    group by place, species, year
),

observed as (
    select * from weirs
    full join redds using (place, species, year)
    full join carcasses using (place, species, year)
),

choices as (
    {{ adult_methods('observed') }}
),

run_timings as (
    select
        place,
        species,
        year,
        list(distinct run_timing order by run_timing) as run_timings
    from (
        {%- for rows in ['int_shared__weir_fish', 'int_shared__redds', 'int_shared__carcasses'] %}
            select
                place,
                species,
                year,
                run_timing
            from {{ ref(rows) }}
            {{ 'union' if not loop.last }}
        {%- endfor %}
    ) as records
    where run_timing is not null
    group by place, species, year
),

habitat as (
    select
        keyword(place) as place_key,
        bool_and(weir_side is not distinct from 'above') as spawns_only_above
    from {{ kept('stg_weirs__transects') }} as transects
    group by place_key
)

select
    adult_study_id(place, species, year) as study_id,
    place,
    species,
    year,
    joint_run(run_timings.run_timings) as run_timing,
    run_timings.run_timings,
    observed.redds,
    observed.redds_above,
    observed.redds_below,
    choices.upstream_method,
    choices.downstream_method,
    choices.age_method,
    choices.prespawn_mortality,
    choices.tag_site,
    choices.mark_recapture_study,
    {{ setting('length_key_interval_mm', 'adult_study_id(place, species, year)') }}
        as length_interval_mm,
    coalesce(choices.strata, 'size') as strata,
    coalesce(observed.has_weir, false) as has_weir,
    coalesce(
        observed.has_weir, coalesce(choices.tag_site, choices.mark_recapture_study) is not null
    ) as is_divided,
    coalesce(observed.redds_unplaced, 0) as redds_unplaced,
    coalesce(observed.carcasses, 0) as carcasses,
    coalesce(observed.carcasses_above, 0) as carcasses_above,
    coalesce(observed.carcasses_unplaced, 0) as carcasses_unplaced,
    coalesce(habitat.spawns_only_above, false)
    and coalesce(observed.redds, 0) = coalesce(observed.redds_above, 0)
    and coalesce(observed.carcasses_unplaced, 0) = 0 as spawns_only_above,
    coalesce(choices.weir_marks, observed.weir_marks, []) as weir_marks
from observed
left join run_timings using (place, species, year)
left join choices using (place, species, year)
left join habitat on keyword(place) = habitat.place_key
