with live_studies as (
    select
        *,
        season_part as subgroup
    from {{ ref('int_spawners__live_studies') }}
),

surveyed_areas as (
    select
        *,
        'fish_days' as metric,
        'trapezoid' as method,
        if(season_part = 'all', surveyed_fish_days, fish_days) as estimate,
        list_concat(
            area_caveats,
            caveat_if(
                estimate is null,
                'no_data',
                'not_estimable',
                'An area needs two live counts in an index reach.'
            ),
            caveat_if(
                has_open_end,
                'season_cut_short',
                weak_if_it_matters(fish_days - estimate, estimate),
                'The counts do not start and end at zero.', 'low'
            ),
            caveat_if(
                season_part != 'all',
                'remark',
                'ok',
                format('The stocks are split on {}.', split_date)
            )
        ) as caveats
    from live_studies
),

projected_areas as (
    select
        *,
        'fish_days' as metric,
        'trapezoid_projected' as method,
        fish_days as estimate,
        list_concat(
            area_caveats,
            caveat('remark', 'ok', 'A zero is projected one survey beyond each open end.')
        ) as caveats
    from live_studies
    where has_open_end and season_part = 'all' and fish_days is not null
),

peak_bases as (
    select
        *,
        unnest(['all', 'live', 'dead']) as basis,
        unnest([peak_live_and_dead, peak_live, peak_dead]) as estimate
    from live_studies
),

peaks as (
    select
        * replace (
            coalesce(
                nullif(concat_ws(' ', nullif(season_part, 'all'), nullif(basis, 'all')), ''), 'all'
            ) as subgroup
        ),
        'peak_count' as metric,
        'count' as method,
        peak_caveats as caveats
    from peak_bases
    where estimate is not null and (basis = 'all' or peak_live != peak_live_and_dead or has_dead)
),

-- Nobody adds these to another figure, so their draws are not kept.
studies as (
    select
        * replace (if(metric = 'abundance', draws, null) as draws),
        metric != 'abundance' or goes_to_totals as is_chosen
    from {{ ref('fit_jolly_seber') }}
),

-- Of ready-summed counts, the weirs' Chapman estimate is the one that its report prescribes.
two_samples as (
    select
        fitted.*,
        fitted.is_selected and not studies.is_summed as is_chosen
    from {{ ref('fit_lincoln_petersen') }} as fitted
    inner join {{ ref('int_spawners__tagging_studies') }} as studies
        on fitted.study_id = studies.study_id and studies.tagging = 'weir'
),

factors as (
    select
        * exclude (draws),
        case
            when
                study_id like 'factors/%' and exists (
                    select 1 from {{ ref('int_spawners__sections') }} as sections
                    where
                        sections.species = fitted.species and sections.subpopulation = fitted.place
                        and sections.place != fitted.place
                )
                then 'subpopulation'
        end as level
    from {{ ref('fit_spawner_sections') }} as fitted
    where metric != 'spawners'
),

totals as (
    select
        * replace (
            if(metric = 'spawners', draws, null) as draws,
            case
                when level = 'stratum' then 'major_group'
                when
                    level = 'subpopulation' and not exists (
                        select 1 from {{ ref('int_spawners__sections') }} as sections
                        where
                            sections.species = totals.species
                            and sections.subpopulation = totals.place
                            and sections.place != totals.place
                    )
                    then 'stream'
                else level
            end as level
        )
    from {{ ref('est_spawners__totals') }} as totals
    where level != 'section'
)

{{ stack_estimates([
    'surveyed_areas', 'projected_areas', 'peaks', 'studies', 'two_samples', 'factors',
    'totals'
]) }}
