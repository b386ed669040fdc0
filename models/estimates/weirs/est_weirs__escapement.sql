with composition as (
    select * from {{ ref('est_weirs__composition') }}
),

parts (origin, subgroup) as (
    values
    ('all', 'all'), ('wild', 'all'), ('hatchery', 'all'),
    ('all', 'female'), ('wild', 'female'), ('hatchery', 'female')
),

-- The share of a part among the spawners, and among the fish before any were taken.
part_shares as (
    select
        composition.study_id,
        parts.origin,
        parts.subgroup,
        origin_share(
            parts.origin,
            if(parts.subgroup = 'all', composition.hatchery, composition.hatchery_females)
        ) as origin_in_river,
        origin_share(parts.origin, figure_or(composition.hatchery_at_weir, composition.hatchery))
            as origin_at_weir,
        if(
            parts.subgroup = 'all', exact_figure(1),
            figure_or(composition.female_at_weir, composition.female)
        ) as sex_at_weir
    from composition
    cross join parts
),

removed_fish as (
    select
        study_id,
        origin,
        sex,
        sum(removed) as removed,
        sum(passed + removed) as handled
    from {{ ref('int_weirs__fish') }}
    group by all
),

handled as (
    select
        removed_fish.study_id,
        parts.origin,
        parts.subgroup,
        sum(removed_fish.handled) as fish
    from removed_fish
    inner join parts
        on
            parts.origin in ('all', removed_fish.origin)
            and parts.subgroup in ('all', removed_fish.sex)
    -- The whole is checked as each route is ranked.
    where (parts.origin, parts.subgroup) != ('all', 'all')
    group by all
),

-- A removed fish of unknown origin or sex counts in part, by the share among known fish.
removals as (
    select
        part_shares.study_id,
        part_shares.origin,
        part_shares.subgroup,
        fish.removed * coalesce(
            if(part_shares.origin = 'all', 1, (fish.origin = part_shares.origin)::integer),
            part_shares.origin_at_weir.estimate
        ) * coalesce(
            if(part_shares.subgroup = 'all', 1, (fish.sex = 'female')::integer),
            part_shares.sex_at_weir.estimate
        ) as removed,
        list_concat(
            if(fish.origin is null, part_shares.origin_at_weir.caveats, null),
            if(fish.sex is null, part_shares.sex_at_weir.caveats, null)
        ) as caveats
    from part_shares
    inner join removed_fish as fish on part_shares.study_id = fish.study_id and fish.removed != 0
),

removed as (
    select
        study_id,
        origin,
        subgroup,
        if(
            bool_or(removed is null),
            missing_figure('No removed fish is of known origin and sex.', 'unknown_kind'),
            exact_figure(greatest(sum(removed order by removed), 0))
        ) as figure,
        sum(removed order by removed) filter (len(caveats) > 0) as shared_out,
        list_sort(list_distinct(flatten(list(caveats)))) as share_caveats
    from removals
    group by study_id, origin, subgroup
),

harvest_parts as (
    select
        part_shares.study_id,
        part_shares.origin,
        part_shares.subgroup,
        harvest.origin as harvest_origin,
        gamma_figure(
            harvest.harvest, pow(harvest.harvest_se, 2),
            concat_ws('/', part_shares.study_id, 'harvest', harvest.origin)
        ) as taken,
        case
            when harvest.origin = 'all' then part_shares.origin_at_weir
            else exact_figure((part_shares.origin in ('all', harvest.origin))::integer)
        end as origin_part,
        part_shares.sex_at_weir
    from part_shares
    inner join {{ ref('int_weirs__studies') }} as studies using (study_id)
    inner join {{ kept('stg_weirs__harvest') }} as harvest
        on
            keyword(studies.place) = keyword(harvest.place)
            and studies.species = harvest.species
            and studies.year = harvest.year
),

harvested as (
    select
        study_id,
        origin,
        subgroup,
        figure_sum(list(
            figure_part(figure_part(taken, origin_part), sex_at_weir)
            order by harvest_origin
        )) as figure
    from harvest_parts
    group by study_id, origin, subgroup
),

in_river as (
    select
        routes.study_id,
        routes.method,
        routes.is_preferred,
        part_shares.origin,
        part_shares.subgroup,
        part_shares.origin_in_river,
        routes.in_river.caveats as route_caveats,
        case
            when part_shares.subgroup = 'all' then routes.in_river
            when routes.above_weir is null then figure_times(routes.in_river, composition.female)
            else figure_plus(
                figure_part(
                    routes.above_weir, figure_or(composition.female_above, composition.female)
                ),
                figure_part(
                    routes.below_weir, figure_or(composition.female_below, composition.female)
                ),
                routes.covariance * coalesce(pow(composition.female.estimate, 2), 0)
            )
        end as both_origins
    from {{ ref('est_weirs__in_river') }} as routes
    inner join composition on routes.study_id = composition.study_id
    inner join part_shares
        on
            routes.study_id = part_shares.study_id
            and (routes.is_preferred or (part_shares.origin, part_shares.subgroup) = ('all', 'all'))
),

summed as (
    select
        in_river.study_id,
        in_river.origin,
        in_river.subgroup,
        in_river.method,
        in_river.is_preferred,
        figure_sum([
            figure_times(in_river.both_origins, in_river.origin_in_river),
            coalesce(removed.figure, exact_figure(0)),
            coalesce(harvested.figure, figure_with(
                0,
                0,
                constant_draws(0),
                caveat('assumed_value', 'ok', 'No harvest was given.', 'low')
            ))
        ]) as total,
        removed.figure.estimate as removed,
        removed.shared_out,
        removed.share_caveats,
        in_river.route_caveats
    from in_river
    left join removed using (study_id, origin, subgroup)
    left join harvested using (study_id, origin, subgroup)
)

select
    summed.study_id,
    summed.origin,
    summed.subgroup,
    summed.method,
    summed.is_preferred,
    -- The doubts about removals count where those are a tenth of the figure.
    with_caveats(summed.total, list_concat(
        summed.route_caveats,
        if(summed.removed >= 0.1 * summed.total.estimate, seasons.caveats, null),
        if(summed.shared_out >= 0.1 * summed.total.estimate, summed.share_caveats, null),
        {{ under_count(
            'summed.total.estimate', 'handled.fish', "'passed or removed at the weir'",
            'weak_if_it_matters(handled.fish - summed.total.estimate, handled.fish, '
            ~ 'sqrt(summed.total.variance))'
        ) }}
    )) as figure
from summed
left join handled using (study_id, origin, subgroup)
left join {{ ref('int_weirs__trap_seasons') }} as seasons using (study_id)
