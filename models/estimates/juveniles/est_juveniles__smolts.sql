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

return_rates as (
    select
        *,
        if(
            is_site_read,
            with_caveats(
                share_figure(n_returned, n_tagged, run_id || '/' || adult_site, 'tagged fish'),
                list_concat(
                    caveat_if(
                        n_returned < 10, 'few_recaptures', 'weak',
                        format('Only {} tagged fish of run {} came back.', n_returned, run_id)
                    ),
                    caveat_if(
                        not is_complete, 'returns_incomplete', 'weak',
                        format('The reads at {} do not cover all of {}.', adult_site, last_year),
                        'low', 'Export the tag histories again once the oldest fish are back.'
                    ),
                    caveat_if(
                        n_without_history > 0, 'tags_never_seen',
                        weak_if_it_matters(n_without_history, n_tagged),
                        format('{} tags of run {} have no history.', n_without_history, run_id),
                        'high'
                    )
                )
            ),
            missing_figure(format('No tag history has a read at {}.', adult_site))
        ) as figure
    from {{ ref('int_juveniles__tag_returns') }}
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
        end as survival,
        return_rates.figure as return_rate,
        return_rates.is_complete as is_all_back
    from {{ kept('stg_juveniles__release_groups') }} as release_groups
    left join return_rates
        on
            release_groups.run_id = return_rates.run_id
            and release_groups.adult_site = return_rates.adult_site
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
        figure_times(emigrants.figure, coalesce(tagged.survival, missing_figure(format(
            'No release group gives the survival of life stage {}.', emigrants.subgroup
        )))) as smolts,
        figure_times(emigrants.figure, coalesce(tagged.return_rate, missing_figure(format(
            'No release group of life stage {} has tagged fish and an adult site.',
            emigrants.subgroup
        )))) as adults,
        coalesce(tagged.is_all_back, false) as is_all_back
    from emigrants
    left join release_groups as tagged
        on
            tagged.fish_released is null
            and emigrants.species = tagged.species
            and emigrants.place = tagged.place
            and emigrants.year = tagged.year
            and tagged.life_stage in (emigrants.subgroup, 'all')
    where emigrants.is_stage
    qualify row_number() over (
        partition by emigrants.study_id, emigrants.subgroup
        order by tagged.life_stage = 'all', tagged.run_id
    ) = 1
),

summed as (
    select
        study_id,
        {%- for column in ['smolts', 'adults'] %}
            figure_sum_of_parts(
                list({ 'name': subgroup, 'figure': {{ column }} } order by subgroup)
            ) as {{ column }},
        {%- endfor %}
        bool_and(is_all_back) as is_all_back
    from stages
    where estimate is not null
    group by study_id
),

totals as (
    select
        emigrants.*,
        {%- for column in ['smolts', 'adults'] %}
            with_caveats(
                coalesce(summed.{{ column }}, emigrants.figure),
                [
                    one for one in emigrants.caveats -- noqa: RF02
                    if starts_with(one['seen'], 'It leaves out') -- noqa: RF02
                ]
            ) as {{ column }},
        {%- endfor %}
        coalesce(summed.is_all_back, false) as is_all_back
    from emigrants
    left join summed on emigrants.study_id = summed.study_id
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
        smolts,
        case
            when
                exists (
                    select 1 from release_groups as tagged
                    where
                        tagged.fish_released is null and tagged.adult_site is not null
                        and tagged.species = traps.species and tagged.place = traps.place
                        and tagged.year = traps.year
                )
                then adults
        end as adults,
        is_all_back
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
