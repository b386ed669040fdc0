with listed as (
    select
        listed._file,
        runs.run_id,
        case
            when runs.run_id is null then 'list of no run'
            when named.tag_code is null then 'another season'
            when fish.tag_code is null then 'in no tag history'
            when runs.life_stage = 'adult' and not list_contains(runs.origins, fish.origin)
                then 'another origin'
            else 'used'
        end as outcome,
        row_number() over (
            partition by listed._file, listed._line
            order by outcome != 'used', outcome = 'another season', runs.run_id
        ) > 1 as is_shared
    from {{ kept('stg_tags__listed_tags') }} as listed
    left join {{ ref('stg_shared__alias_chains') }} as aliases on listed.tag_code = aliases.alias
    left join {{ ref('int_shared__runs') }} as runs on listed._file = runs.tag_list
    left join {{ ref('int_shared__named_tags') }} as named
        on
            runs.run_id = named.run_id
            and coalesce(aliases.tag_code, listed.tag_code) = named.tag_code
    left join {{ ref('int_shared__run_tags') }} as fish
        on named.run_id = fish.run_id and named.tag_code = fish.tag_code
    qualify outcome = 'used' or not is_shared
),

totals as (
    select
        totals.*,
        exists(
            select 1 from {{ ref('int_tags__given_totals') }} as given
            where given.study_id = totals.run_id and list_contains(given.made_from, totals.origin)
        ) as is_used
    from {{ kept('stg_tags__run_totals') }} as totals
)

{{ ledger_of('listed', 'run_id', 'outcome', 'is_shared') }}
union all
{{ ledger_of('totals', 'run_id', "if(is_used, 'used', 'another origin')") }}
