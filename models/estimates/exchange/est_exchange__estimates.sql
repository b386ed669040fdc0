with preferred as (
    select
        measured.*,
        gathered.draws
    from {{ ref('est_core__measured') }} as measured
    inner join {{ ref('est_core__gathered') }} as gathered
        on measured.estimate_id = {{ estimate_id('gathered') }}
    where
        measured.is_preferred
        and gathered.subject in ('weirs', 'juveniles')
        and gathered.metric in ('spawners', 'hatchery_spawner_fraction', 'emigrants')
),

-- The surveys have no rivals, and only their own table has sections and the draws of pHOS.
surveyed as (
    select
        totals.* replace (
            coalesce(measured.level, 'stream') as level,
            {{ surveyed_jacks('totals.jacks') }} as jacks
        ),
        true as is_surveyed
    from {{ ref('est_spawners__totals') }} as totals
    left join {{ ref('est_core__measured') }} as measured
        on measured.estimate_id = {{ estimate_id('totals') }}
    qualify totals.level != 'section' or not bool_or(
        totals.level in ('subpopulation', 'population')
    ) over (partition by totals.species, totals.year, totals.place)
),

spawners as (
    select * from surveyed
    union all by name
    select
        *,
        false as is_surveyed
    from preferred
    where subject = 'weirs'
),

stages as (
    select
        preferred.*,
        (
            select min(strata.first_day) from {{ ref('int_juveniles__strata') }} as strata
            where strata.study_id = preferred.study_id and strata.life_stage = preferred.subgroup
        ) as first_day
    from preferred
    where preferred.metric = 'emigrants'
),

passages as (
    select
        *,
        juveniles['estimate'] as n_left,
        juveniles['draws'] as left_draws
    from {{ ref('est_juveniles__smolts') }}
    where is_trap and is_tagged
)

{{ exchange_figures('spawners', 'stages', 'passages', exchange_entry_rows()) }}
