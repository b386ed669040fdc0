{% set details = [
    'collection', 'role', 'sample_type', 'reporting_unit', 'species', 'place', 'brood_year', 'week',
    'sampled_on', 'fork_length_mm', 'origin', 'sex', 'age', 'tag_code', 'loci', 'alleles',
    'baseline_population'
] %}
with merged as (
    select
        sample_id,
        {% for detail in details %}
            min({{ detail }}) as {{ detail }},
        {% endfor %}
        min(unnamed_collection) as unnamed_collection,
        concat_ws(
            ', ',
            {% for detail in details %}
                case when min({{ detail }}) != max({{ detail }}) then '{{ detail }}' end,
            {% endfor %}
            null
        ) as conflicts,
        min(_file) as _file,
        arg_min(_line, (_file, _line)) as _line
    from {{ kept('stg_genetics__sample_rows') }} as sample_rows
    group by sample_id
),

with_roles as (
    select
        * exclude (sample_type, unnamed_collection) replace (
            coalesce(collection, unnamed_collection) as collection,
            coalesce(role, sample_type, if(tag_code is null, 'other', 'tagged')) as role,
            coalesce(week, weekofyear(sampled_on)) as week
        )
    from merged
)

select
    * replace (
        case when role = 'reference' then coalesce(reporting_unit, collection) end as reporting_unit
    ),
    case
        when role in ('carcass', 'broodstock', 'juvenile')
            then concat_ws('_', place, species, brood_year, 'brood')
    end as brood_id
from with_roles
