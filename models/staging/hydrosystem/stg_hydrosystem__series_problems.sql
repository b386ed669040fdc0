with series as (
    select * from {{ kept('stg_hydrosystem__supplied_series') }} as series
),

studies as (
    select * from {{ kept('stg_hydrosystem__study_groups') }} as studies
),

smolt_ages as (
    select * from {{ kept('stg_hydrosystem__smolt_ages') }} as smolt_ages
),

recruits as (
    select * from {{ kept('stg_hydrosystem__recruits') }} as recruits
),

-- A year has one of each figure, but any number of overall SARs and one share for each age.
identified as (
    select
        *,
        case
            when metric = 'sar' and category = 'overall'
                then concat_ws(' ', 'sar', from_place, to_place, jacks)
            when metric = 'sar' and category in ('T0', 'Tx') then 'sar of transported smolts'
            when metric in ('sar', 'ocean_age_share') then metric || ' ' || category
            else metric
        end as figure
    from series
),

described as (
    select
        group_id,
        species,
        nullif(origin, 'all') as origin,
        _file,
        _line
    from series
    union all
    select
        group_id,
        species,
        nullif(origin, 'all') as origin,
        _file,
        _line
    from studies
    where group_id in (select series.group_id from series)
),

pools as (
    select * from {{ pooled_parts() }} as pools
),

sar_groups as (
    select
        unnest(sar_groups) as group_id,
        _file,
        _line
    from smolt_ages
),

group_years as (
    select
        group_id as pool,
        year,
        species
    from series
    union
    select
        group_id as pool,
        year,
        species
    from studies
)

{{ conflicts(
    'identified', 'group_id, year, figure',
    "format('{} has more than one {} in {}. Keep one.', group_id, figure, year)"
) }}
union all
{{ conflicts(
    "series where metric = 'sar' and category != 'overall'", 'group_id, year',
    "format('The SARs by category of {} in {} must share their places and jacks.', group_id, year)",
    'count(distinct (from_place, to_place, jacks)) > 1'
) }}
union all
{{ conflicts(
    "series where metric = 'ocean_age_share'", 'group_id, year',
    "format('The age shares of {} in {} must add up to 1.', group_id, year)",
    'abs(sum(estimate) - 1) > 0.02'
) }}
union all
{{ conflicts(
    'described', 'group_id',
    "format('The rows of group {} differ in species or origin. Rename some.', group_id)",
    'min(species) != max(species) or min(origin) != max(origin)'
) }}
union all
{{ conflicts(
    'series semi join studies using (group_id, year)', 'group_id, year',
    "format('{} in {} is also estimated from tags. Keep one, or rename it.', group_id, year)", 'true'
) }}
union all
{{ conflicts(
    'smolt_ages', 'population',
    "format('List each smolt age of {} once, all with the same groups and places.', population)",
    'count(*) > count(distinct smolt_age) or count(distinct (sar_groups, adult_site, stream)) > 1'
) }}
union all
{{ conflicts(
    'smolt_ages', 'population',
    "format('The smolt age shares of {} add up to {:.3f}, not 1.', population, sum(share))",
    'abs(sum(share) - 1) > 0.02'
) }}
union all
{{ conflicts(
    'sar_groups where group_id not in (select pool from group_years union select pool from pools)',
    'group_id',
    "format('No study group or survival series is named {}. Check its spelling.', group_id)", 'true'
) }}
union all
{{ conflicts(
    'pools semi join group_years using (pool, year)', 'pool, year',
    "format('{} in {} is both a group and a pool of groups. Rename one.', pool, year)", 'true'
) }}
union all
{{ conflicts(
    '(from pools union all by name from group_years semi join pools using (pool))', 'pool',
    "format('The groups pooled in {} differ in species. Pool them apart.', pool)",
    'min(species_of(species)) != max(species_of(species))'
) }}
union all
{{ conflicts(
    'recruits', 'population, brood_year',
    "format('{} has brood year {} twice. Keep one.', population, brood_year)"
) }}
union all

select
    'warning' as severity,
    _file as file,
    min(_line) as line,
    'A SAR is above 20%. If these SARs are in percent, use the metric sar_pct.' as message
from series
where metric = 'sar' and estimate > 0.2
group by _file

union all

select
    'warning' as severity,
    _file as file,
    _line as line,
    'The estimate lies outside its own limits.' as message
from series
where estimate not between lower and upper

union all

select
    'warning' as severity,
    _file as file,
    min(_line) as line,
    format('No smolt ages file has {}, so its broods get no SAR.', population) as message
from recruits
where population not in (select smolt_ages.population from smolt_ages)
group by _file, population
