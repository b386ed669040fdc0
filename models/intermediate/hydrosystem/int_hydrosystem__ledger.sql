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
{{ ledger_of(kept('stg_hydrosystem__study_groups'), 'group_id') }}
union all
{{ ledger_of(kept('stg_hydrosystem__strata'), "regexp_replace(study_id, ' [0-9]+$', '')") }}
union all
{{ ledger_of(kept('stg_hydrosystem__supplied_series'), 'group_id') }}
union all
{{ ledger_of(kept('stg_hydrosystem__smolt_ages'), 'population') }}
union all
{{ ledger_of('recruits', 'population', "if(has_ages, 'used', 'no smolt ages')") }}
