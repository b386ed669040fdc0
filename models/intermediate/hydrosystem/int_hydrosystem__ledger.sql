with assigned as (
    select
        assignments._file,
        fish.group_id,
        case
            when
                fish.tag_code is not null
                then coalesce(replace(fish.left_out_for, '_', ' '), 'used')
            when marks.tag_code is null then 'tag in no report'
            else 'tag in no study'
        end as fate,
        row_number() over (
            partition by assignments._file, assignments._line
            order by fish.left_out_for is not null, fish.study_id
        ) > 1 as is_shared
    from {{ kept('stg_hydrosystem__assignments') }} as assignments
    left join {{ ref('int_shared__marks') }} as marks on assignments.tag_code = marks.tag_code
    left join {{ ref('int_hydrosystem__fish') }} as fish on assignments.tag_code = fish.tag_code
),

users as (
    select distinct
        group_id,
        _file,
        _line
    from {{ transport_counts_of_studies() }} as counts
    union
    select
        group_id,
        _file,
        _line
    from {{ lower_river_of_studies() }} as survivals
),

offered as (
    select
        given._file,
        users.group_id,
        if(users.group_id is null, 'needed by no study', 'used') as fate,
        row_number() over (partition by given._file, given._line order by users.group_id) > 1
            as is_shared
    from (
        select
            _file,
            _line
        from {{ kept('stg_hydrosystem__transport_counts') }} as counts
        union all
        select
            _file,
            _line
        from {{ kept('stg_hydrosystem__lower_river') }} as survivals
    ) as given
    left join users on given._file = users._file and given._line = users._line
),

recruits as (
    select
        *,
        population in (
            select ages.population from {{ kept('stg_hydrosystem__smolt_ages') }} as ages
        ) as has_ages
    from {{ kept('stg_hydrosystem__recruits') }} as recruits
)

{{ ledger_of('assigned', 'group_id', 'fate', 'is_shared') }}
union all
{{ ledger_of('offered', 'group_id', 'fate', 'is_shared') }}
union all
{{ ledger_of(kept('stg_hydrosystem__study_groups'), 'group_id') }}
union all
{{ ledger_of(kept('stg_hydrosystem__strata'), "regexp_replace(study_id, ' [0-9]+$', '')") }}
union all
{{ ledger_of(kept('stg_hydrosystem__supplied_series'), 'group_id') }}
union all
{{ ledger_of(kept('stg_hydrosystem__smolt_ages'), 'population') }}
union all
{{ ledger_of('recruits', 'population', "if(has_ages, 'used', 'no smolt ages')") }}
