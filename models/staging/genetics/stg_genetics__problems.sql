with samples as (
    select * from {{ ref('stg_genetics__samples') }}
),

parentage as (
    select * from {{ kept('stg_genetics__parentage') }} as parentage
),

named_parents as (
    select
        _file,
        _line,
        unnest([father_id, mother_id]) as parent_id
    from parentage
),

collections as (
    select
        collection,
        min(_file) as _file,
        count(distinct reporting_unit) as n_units,
        count(distinct species) as n_species,
        count(distinct role = 'mixture') > 1 as is_partly_mixture
    from samples
    group by collection
),

-- The first select names the columns.
-- noqa: disable=AL03
faults as (
    select
        _file,
        _line,
        'conflict' as fault,
        format(
            'Sample {} has rows that differ in {}. Keep one row, or give each fish its own name.',
            sample_id, conflicts
        ) as message
    from samples
    where conflicts != ''
    union all
    select
        _file,
        _line,
        'no brood',
        format('Sample {} is a {}, and so needs a place and a brood_year.', sample_id, role)
    from samples
    where brood_id is not null and (place is null or brood_year is null)
    union all
    select
        _file,
        null,
        'mixed collection',
        format('The collection {} has {}. Split it, or correct its rows.', collection, case
            when n_units > 1 then 'more than one reporting unit'
            when n_species > 1 then 'more than one species'
            else 'mixture fish among others'
        end)
    from collections
    where n_units > 1 or n_species > 1 or is_partly_mixture
    union all
    select
        _file,
        _line,
        'unknown juvenile',
        format('The offspring {} is no juvenile in the sample details. Add it there.', offspring_id)
    from parentage
    where
        offspring_id not in (
            select samples.sample_id from samples
            where samples.role = 'juvenile'
        )
    union all
    select
        _file,
        _line,
        'unknown parent',
        format(
            'The parent {} is no carcass or broodstock in the sample details. Add it there, or '
            || 'start its name with * or # if it was not sampled.', parent_id
        )
    from named_parents
    where
        not is_unsampled_parent(parent_id)
        and parent_id not in (
            select samples.sample_id from samples
            where samples.role in ('carcass', 'broodstock')
        )
    union all
    select
        _file,
        null,
        'no parents',
        'It names no parent. It needs the column father_id or mother_id.'
    from named_parents
    group by _file
    having count(parent_id) = 0
    union all
    select
        min(_file),
        arg_min(_line, (_file, _line)),
        'two pedigrees',
        format(
            'The offspring {} is given different parents, with no probability. Keep one pedigree.',
            offspring_id
        )
    from parentage
    where probability is null
    group by offspring_id
    having count(distinct father_id) > 1 or count(distinct mother_id) > 1
    union all
    select
        min(_file),
        arg_min(_line, (_file, _line)),
        'two redd estimates',
        format('{} has different rows for {}. Keep one.', place, year)
    from {{ kept('stg_genetics__redd_estimates') }} as redd_estimates
    group by species, place, year
    having count(*) > 1
)

select
    'error' as severity,
    _file as file,
    min(_line) as line,
    first(message order by _line, message)
    || if(count(*) > 1, format(' The file has {} such faults.', count(*)), '') as message
from faults
group by _file, fault
