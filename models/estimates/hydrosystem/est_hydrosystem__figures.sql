with figures as (
    select * exclude (study_id) from {{ ref('fit_comparative_survival') }}
    union all
    select * exclude (study_id) from {{ ref('fit_supplied_series') }}
),

members as (
    select * from {{ pooled_parts() }} as members
),

pools as (
    select
        pool,
        year,
        list(group_id order by group_id) as group_ids
    from members
    group by pool, year
),

-- A pool is one series. Where it carries on a group of its name, it is described as that was.
described as (
    select
        pool,
        if(min(species) = max(species), max(species), species_of(max(species))) as species,
        if(min(origin) = max(origin), max(origin), 'all') as origin
    from (
        select
            members.pool,
            named.*
        from members
        inner join (select distinct group_id, species, origin from figures) as named -- noqa: LT09
            on named.group_id in (members.pool, members.group_id)
        qualify rank() over (partition by members.pool order by named.group_id != members.pool) = 1
    ) as parts
    group by pool
),

overlaps_of_pools as (
    select
        members.pool,
        members.year,
        1 - count(distinct fish.tag_code) / count(*) as share_repeated
    from members
    inner join {{ ref('int_hydrosystem__fish') }} as fish
        on members.group_id = fish.group_id and members.year = fish.year
    where fish.left_out_for is null
    group by members.pool, members.year
),

-- A SAR to the river mouth has the same smolts as the others from its start.
sars as (
    select
        * exclude (draws),
        max(out_of) filter (to_place != 'river_mouth')
            over (partition by group_id, year, from_place) as smolts
    from figures
    where metric = 'sar' and category = 'overall'
),

parts as (
    select
        members.pool,
        sars.*,
        sars.smolts / sum(sars.smolts order by sars.group_id) over (
            partition by members.pool, sars.year, sars.from_place, sars.to_place, sars.jacks
        ) as weight
    from members
    inner join sars on members.group_id = sars.group_id and members.year = sars.year
    where sars.estimate is not null and sars.smolts > 0
),

-- The groups are different fish, so the distances to their limits add as errors do.
weighted as (
    select
        pool,
        year,
        from_place,
        to_place,
        jacks,
        list(group_id order by group_id) as group_ids,
        sum(weight * estimate order by group_id) as pooled,
        if(count(se) = count(*), sqrt(sum((weight * se) ** 2 order by group_id)), null) as se,
        {%- for limit in ['lower', 'upper', 'lower_80', 'upper_80', 'lower_95', 'upper_95'] %}
            if(
                count({{ limit }}) = count(*),
                pooled {{ '-' if 'lower' in limit else '+' }}
                sqrt(sum((weight * ({{ limit }} - estimate)) ** 2 order by group_id)),
                null
            ) as {{ limit }},
        {%- endfor %}
        if(count(adults) = count(*), sum(adults order by group_id), null) as adults,
        sum(smolts order by group_id) as out_of,
        bool_or(returns_incomplete) as returns_incomplete,
        bool_and(in_means) as in_means,
        inherited_caveats(
            list(part_of(group_id, weight * greatest(estimate, upper), caveats) order by group_id)
        ) as caveats
    from parts
    group by pool, year, from_place, to_place, jacks
),

-- A year whose groups all lack smolts or a SAR still says why it has no figure.
pooled as (
    select
        weighted.* exclude (pool, year, pooled, group_ids, caveats), -- noqa: RF02
        pools.pool as group_id,
        described.species,
        described.origin,
        pools.year,
        'sar' as metric,
        'overall' as category,
        'smolt_weighted_mean' as method,
        weighted.pooled as estimate,
        if(weighted.lower is null, null, 0.9::double) as interval_level,
        [
            part for part in pools.group_ids -- noqa: RF02
            if not list_contains(weighted.group_ids, part) -- noqa: RF02
        ] as lacking,
        list_concat(
            weighted.caveats,
            caveat_if(
                weighted.pooled is null, 'no_data', 'not_estimable',
                'None of its groups has both an overall SAR and its smolts.'
            ),
            caveat_if(
                len(lacking) > 0, 'part_missing', 'weak',
                format('Left out, for want of this SAR or its smolts: {}.', few_names(lacking))
            ),
            caveat_if(
                overlaps_of_pools.share_repeated > 0, 'wrong_fish',
                weak_if_it_matters(overlaps_of_pools.share_repeated, 1),
                format(
                    '{:.1f}% of its tags repeat those of another of its groups.',
                    100 * overlaps_of_pools.share_repeated
                ),
                mend := 'Pool only groups that share no fish.'
            )
        ) as caveats
    from pools
    inner join described on pools.pool = described.pool
    left join weighted on pools.pool = weighted.pool and pools.year = weighted.year
    left join overlaps_of_pools
        on pools.pool = overlaps_of_pools.pool and pools.year = overlaps_of_pools.year
)

select * from figures
union all by name
select
    * exclude (lacking) replace (
        coalesce(from_place, 'all') as from_place,
        coalesce(to_place, 'all') as to_place,
        coalesce(jacks, 'not_applicable') as jacks,
        coalesce(returns_incomplete, false) as returns_incomplete
    ),
    status_of(caveats) as status
from pooled
