-- noqa: disable=RF02,ST05,ST07
{%- set keys = 'species, year, place' %}
{%- set totals = "concat_ws('/', 'subpopulation', species, year)" %}
with sections as (
    select * from {{ ref('int_spawners__sections') }}
),

places as (
    select distinct
        {{ keys }},
        {{ totals }} as total_id
    from sections
),

records as (
    {%- for name in ['carcass_periods', 'live_counts'] %}
        select _file, study_id, {{ keys }}, 'used' as outcome
        from {{ kept('stg_spawners__' ~ name) }} as counts
        union all
    {%- endfor %}
    select
        tags._file,
        tags.study_id,
        tags.species,
        tags.year,
        tags.place,
        case
            when handlings._line is null then 'handled twice on one survey'
            when handlings.is_too_short then 'under the length limit'
            else 'used'
        end as outcome
    from {{ kept('stg_spawners__carcass_tags') }} as tags
    left join {{ ref('int_spawners__carcass_handlings') }} as handlings
        on tags._file = handlings._file and tags._line = handlings._line
    union all
    select
        _file,
        study_id,
        {{ keys }},
        if(
            fork_length_mm < {{ length_limit('[tags.study_id]', 'tags.species') }},
            'under the length limit', 'used'
        ) as outcome
    from {{ kept('stg_spawners__weir_tags') }} as tags
),

tables as (
    select
        _file,
        total_id,
        if(total_id is null, 'no such section', 'used') as outcome
    from {{ kept('stg_spawners__censuses') }} as censuses
    left join places using ({{ keys }})
    union all
    select
        _file,
        if(method is null, null, {{ totals }}) as total_id,
        if(method is null, 'no such section', 'used') as outcome
    from {{ kept('stg_spawners__removals') }} as removals
    left join sections using ({{ keys }}, season_part)
    union all
    select
        _file,
        total_id,
        outcome
    from {{ ref('int_spawners__wire_tags') }}
    left join places using ({{ keys }})
    union all
    select
        _file,
        null as total_id,
        outcome
    from {{ rated_releases() }} as releases
),

-- These rows are counted under their own study, or by the weirs.
behind_totals as (
    select _file, {{ keys }}, outcome, 1 as n_rows from records
    union all
    select _file, {{ keys }}, outcome, n_rows from ({{ section_carcasses() }}) as carcasses
    {%- for rows, method in [
        ('int_shared__redds', 'redds'), ('int_shared__mark_recaptures', 'lincoln_petersen')
    ] %}
        union all
        select _file, {{ keys }}, 'used' as outcome, 1 as n_rows
        from
            (select distinct
                _file,
                _line,
                species,
                year,
                {{ spelt('place') }} as place
            from {{ ref(rows) }}) as found
        semi join
            (
                select * from sections
                where method = '{{ method }}'
            ) as counted
            using ({{ keys }})
    {%- endfor %}
),

shared as (
    select * from behind_totals
    inner join places using ({{ keys }})
)

{{ ledger_of('records', 'study_id', 'outcome') }}
union all
{{ ledger_of('tables', 'total_id', 'outcome') }}
union all
{{ ledger_of('shared', 'total_id', 'outcome', is_shared='true', n_rows='n_rows') }}
