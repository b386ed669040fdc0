with dams as (
    select distinct
        study_id,
        code
    from {{ ref('int_river__dams') }}
),

conditions as (
    select
        conditions._file,
        dams.study_id,
        case
            when dams.study_id is null then 'dam in no study'
            when year(conditions.date) between year(studies.first_date) and year(studies.last_date)
                then 'used'
            else 'outside the season'
        end as fate,
        row_number() over (
            partition by conditions._file, conditions.dam, conditions.date, conditions._line
            order by fate != 'used', dams.study_id
        ) > 1 as is_shared
    from {{ kept('stg_river__conditions') }} as conditions
    left join dams on conditions.dam = dams.code
    left join {{ ref('int_river__studies') }} as studies on dams.study_id = studies.study_id
),

collections as (
    select
        collections._file,
        collections.study_id,
        case
            when coalesce(studies.analysis, '') != 'dam_passage' then 'not a passage study'
            when days.date is null then 'outside the season'
            when days.collected is null then 'not sampled'
            else 'used'
        end as fate
    from {{ kept('stg_river__collections') }} as collections
    left join {{ ref('int_river__studies') }} as studies on collections.study_id = studies.study_id
    left join {{ ref('int_river__dam_days') }} as days
        on collections.study_id = days.study_id and collections.date = days.date
)

{{ ledger_of("conditions where fate = 'used' or not is_shared", 'study_id', 'fate', 'is_shared') }}
union all
{{ ledger_of('collections', 'study_id', 'fate') }}
union all
{{ ledger_of(kept('stg_river__studies'), 'study_id') }}
union all
{{ ledger_of(kept('stg_river__sites'), 'study_id') }}
union all
{{ ledger_of(kept('stg_river__release_sites'), 'study_id') }}
