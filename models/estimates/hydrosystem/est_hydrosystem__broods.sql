{{ compared() }}
with smolt_ages as (
    select * from {{ kept('stg_hydrosystem__smolt_ages') }} as smolt_ages
    where share > 0
),

recruits as (
    select * from {{ kept('stg_hydrosystem__recruits') }} as recruits
),

-- A gap in a typed series is a brood that its author withheld, so it is not filled.
estimated_recruits as (
    select
        streams.population,
        productivity.species,
        productivity.year as brood_year,
        productivity.estimate as recruits_per_spawner,
        productivity.caveats,
        min(productivity.species) over by_population
        = max(productivity.species) over by_population as is_only_species
    from (select distinct population, stream from smolt_ages) as streams -- noqa: LT09
    inner join {{ ref('est_juveniles__productivity') }} as productivity
        on keyword(streams.stream) = keyword(productivity.place)
    where
        productivity.metric = 'progeny_per_parent' and productivity.subgroup = 'total_per_total'
        and productivity.is_complete and productivity.estimate is not null
        and streams.population not in (select recruits.population from recruits)
    window by_population as (partition by streams.population)
),

-- Each migration year takes its SAR from the first of the population's groups that has one.
parts as (
    select
        smolt_ages.population,
        smolt_ages.adult_site,
        (sars.year - smolt_ages.smolt_age)::integer as brood_year,
        smolt_ages.share,
        sars.species,
        sars.estimate as sar,
        sars.se,
        sars.upper,
        sars.year,
        sars.caveats,
        sars.returns_incomplete
    from smolt_ages
    inner join {{ ref('est_hydrosystem__series') }} as sars
        on
            list_contains(smolt_ages.sar_groups, sars.group_id)
            and smolt_ages.adult_site = sars.to_place
    where sars.metric = 'sar' and sars.category = 'overall' and sars.from_place != 'release'
    qualify row_number() over (
        partition by smolt_ages.population, smolt_ages.smolt_age, sars.year
        order by
            list_position(smolt_ages.sar_groups, sars.group_id), sars.jacks = 'excluded',
            sars.from_place, sars.jacks
    ) = 1
),

broods as (
    select
        population,
        brood_year,
        max(species) as species,
        sum(share * sar order by share, sar) / sum(share order by share) as estimate,
        -- Migration years are different fish, so their errors are independent.
        case
            when count(se) = count(*)
                then sqrt(sum(pow(share * se, 2) order by share, se)) / sum(share order by share)
        end as se,
        sum(share order by share) as share_known,
        coalesce(sum(share order by share) filter (not returns_incomplete), 0) as share_complete,
        inherited_caveats(
            list(part_of(year, share * greatest(sar, upper), caveats) order by year)
        ) as caveats
    from parts
    group by population, brood_year
),

totals as (
    select
        population,
        sum(share order by share) as share
    from smolt_ages
    group by population
),

judged as (
    select
        broods.* replace (broods.share_complete / totals.share as share_complete),
        broods.share_complete / totals.share < 0.95 as returns_incomplete
    from broods
    inner join totals on broods.population = totals.population
    where broods.share_known / totals.share >= 0.5
)

select
    judged.population,
    judged.species,
    judged.brood_year,
    'smolt_age_weighted' as method,
    judged.estimate,
    null::double as mean,
    judged.se,
    if(judged.se is null, null, greatest(judged.estimate - normal_quantile(0.95) * judged.se, 0))
        as lower,
    judged.estimate + normal_quantile(0.95) * judged.se as upper,
    if(judged.se is null, null, 0.9::double) as interval_level,
    list_concat(judged.caveats, caveat_if(
        judged.share_complete < 0.9995,
        'returns_incomplete',
        if(judged.returns_incomplete, 'weak', 'ok'),
        format(
            '{:.1f}% of the brood''s smolts left in years with no complete SAR.',
            100 - 100 * judged.share_complete
        )
    )) as caveats,
    judged.returns_incomplete,
    coalesce(recruits.recruits_per_spawner, estimated.recruits_per_spawner) as recruits_per_spawner,
    case
        when recruits.population is not null then 'supplied'
        when estimated.population is not null then 'productivity'
    end as recruits_from,
    coalesce(estimated.caveats, no_caveats()) as recruits_caveats
from judged
left join recruits
    on judged.population = recruits.population and judged.brood_year = recruits.brood_year
left join estimated_recruits as estimated
    on
        judged.population = estimated.population and judged.brood_year = estimated.brood_year
        and coalesce(judged.species = estimated.species, estimated.is_only_species)
