with weir_fish as (
    select * from {{ ref('int_weirs__weir_fish') }}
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
        bool_or(weir_side is null and redds > 0) as has_unplaced_redds
    from {{ ref('int_shared__redds') }}
    group by place, species, year
),

carcasses as (
    select
        place,
        species,
        year,
        bool_or(weir_side is null) as has_unplaced_carcasses
    from {{ ref('int_shared__carcasses') }}
    group by place, species, year
),

weirs as (
    select
        place,
        species,
        year,
        true as has_weir,
        max(jack_length_mm) as jack_length_mm,
        coalesce(sum(fish) filter (where release_side is null and not is_kelt), 0)
            as unplaced_releases
    from weir_fish
    group by place, species, year
),

-- A mark stands for the side that most of its live first captures went to.
mark_sides as (
    select
        place,
        species,
        year,
        marks.code,
        release_side
    from weir_fish
    cross join unnest(applied_marks) as marks (code)
    where is_released and is_alive and not is_recapture and not is_kelt and marks.code != 'AD'
    group by place, species, year, marks.code, release_side
    qualify row_number() over (
        partition by place, species, year, marks.code order by sum(fish) desc, release_side
    ) = 1
),

marks as (
    select
        place,
        species,
        year,
        list(code order by code) filter (where release_side = 'above') as passing_marks,
        list(code order by code) filter (where release_side = 'above' and code in ('LOP', 'ROP'))
            as passing_punches,
        list(code order by code) filter (where release_side = 'below') as below_marks,
        list(code order by code) filter (where release_side = 'removed') as outplant_marks
    from mark_sides
    group by place, species, year
),

observed as (
    select * from weirs
    full join redds using (place, species, year)
    full join carcasses using (place, species, year)
),

-- Each setting comes from the most specific row that gives it.
choices as (
    select
        observed.place,
        observed.species,
        observed.year,
        arg_max(
            columns(methods.* exclude (_file, _line, place, species, year)),
            2 * (methods.year is not null)::integer + (methods.species is not null)::integer
        )
    from observed
    inner join {{ kept('stg_weirs__methods') }} as methods
        on
            keyword(observed.place) = keyword(methods.place)
            and observed.species = coalesce(methods.species, observed.species)
            and observed.year = coalesce(methods.year, observed.year)
    group by observed.place, observed.species, observed.year
),

run_timings as (
    select
        place,
        species,
        year,
        list(distinct run_timing order by run_timing) as run_timings
    from (
        {%- for rows in ['int_weirs__weir_fish', 'int_shared__redds', 'int_shared__carcasses'] %}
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
    coalesce(observed.unplaced_releases, 0) as unplaced_releases,
    (observed.has_unplaced_redds or observed.has_unplaced_carcasses) is true
        as has_unplaced_surveys,
    coalesce(habitat.spawns_only_above, false) and not has_unplaced_surveys as spawns_only_above,
    coalesce(choices.jack_length_mm, observed.jack_length_mm, histories.jack_length_mm)
        as jack_length_mm,
    -- Carcass surveys look for punches, so where there are punches no other mark counts.
    coalesce(choices.weir_marks, marks.passing_punches, marks.passing_marks, []) as weir_marks,
    coalesce(marks.below_marks, []) as below_marks,
    coalesce(marks.outplant_marks, []) as outplant_marks
from observed
left join run_timings using (place, species, year)
left join marks using (place, species, year)
left join choices using (place, species, year)
left join habitat on keyword(place) = habitat.place_key
left join {{ ref('stg_core__life_histories') }} as histories using (species)
