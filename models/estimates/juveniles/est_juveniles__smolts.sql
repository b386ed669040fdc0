with emigrants as (
    select
        emigrants.*,
        studies.year_basis,
        emigrants.subgroup = 'all' as is_total,
        not is_total or count(*) over (partition by emigrants.study_id) = 1 as is_stage,
        studies.stages_not_fished is null
        and bool_and(emigrants.estimate is not null) over (partition by emigrants.study_id)
            as is_complete,
        {{ as_figure('emigrants') }} as figure
    from {{ ref('est_juveniles__emigrants') }} as emigrants
    inner join {{ ref('int_juveniles__trap_studies') }} as studies
        on emigrants.study_id = studies.study_id
    where emigrants.metric = 'emigrants' and emigrants.method = 'stratified_bailey'
),

release_groups as (
    select
        -- A run that names no timing is of the one stock of its species that the trap catches.
        release_groups.* replace (
            coalesce((
                select min(emigrants.species) from emigrants
                where
                    emigrants.place = release_groups.place
                    and species_of(emigrants.species) = species_of(release_groups.species)
                    and runs_agree(run_timing_of(emigrants.species), release_groups.run_timing)
                having count(distinct emigrants.species) = 1
            ), release_groups.species) as species
        ),
        case
            when survival.study_id is null
                then missing_figure(format(
                    'Survival of run {} to {} needs fish detected there, unpooled, and below.',
                    release_groups.run_id, release_groups.smolt_site
                ))
            else {{ as_figure('survival') }}
        end as survival
    from {{ kept('stg_juveniles__release_groups') }} as release_groups
    left join {{ ref('fit_juvenile_survival') }} as survival
        on
            release_groups.run_id = survival.study_id
            and survival.metric = 'cumulative_survival'
            -- A pooled occasion's survival is that to its first site.
            and release_groups.smolt_site = split_part(survival.place, '+', 1)
            and survival.origin
            in ('all', if(release_groups.fish_released is null, 'wild', 'hatchery'))
),

stages as (
    select
        emigrants.*,
        figure_times(emigrants.figure, coalesce(
            (
                select arg_max(tagged.survival, tagged.life_stage = emigrants.subgroup)
                from release_groups as tagged
                where
                    tagged.fish_released is null
                    and tagged.species = emigrants.species
                    and tagged.place = emigrants.place
                    and tagged.year = emigrants.year
                    and tagged.life_stage in (emigrants.subgroup, 'all')
            ),
            missing_figure(format(
                'No release group gives the survival of life stage {}.', emigrants.subgroup
            ))
        )) as smolts
    from emigrants
    where emigrants.is_stage
),

totals as (
    select
        emigrants.*,
        with_caveats(
            coalesce(
                (
                    select
                        figure_sum_of_parts(list(
                            { 'name': stages.subgroup, 'figure': stages.smolts }
                            order by stages.subgroup
                        ))
                    from stages
                    where stages.study_id = emigrants.study_id and stages.estimate is not null
                ),
                emigrants.figure
            ),
            [one for one in emigrants.caveats if starts_with(one.seen, 'It leaves out')]
        ) as smolts
    from emigrants
    where not emigrants.is_stage
),

traps as (
    select * from stages
    union all
    select * from totals
),

equivalents as (
    select
        study_id,
        species,
        year,
        year_basis,
        place,
        origin,
        subgroup,
        true as is_trap,
        is_stage,
        is_total,
        is_complete,
        exists(
            select 1 from release_groups as tagged
            where
                tagged.fish_released is null
                and tagged.species = traps.species
                and tagged.place = traps.place
        ) as is_tagged,
        figure as juveniles,
        smolts
    from traps

    union all by name

    select
        run_id as study_id,
        species,
        year,
        place,
        'hatchery' as origin,
        life_stage as subgroup,
        false as is_trap,
        true as is_tagged,
        exact_figure(fish_released) as juveniles,
        figure_times(juveniles, survival) as smolts
    from release_groups
    where fish_released is not null
)

select
    *,
    'smolt_equivalents' as metric,
    'abundance_times_survival' as method,
    {{ figure_as_estimate('smolts') }}
from equivalents
