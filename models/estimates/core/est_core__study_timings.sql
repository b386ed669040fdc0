with studies as (
    {%- for rows, study_id in {
        'stg_shared__runs': 'run_id', 'stg_hydrosystem__study_groups': 'group_id',
        'stg_river__studies': 'study_id', 'int_weirs__studies': 'study_id'
    }.items() %}
        select
            {{ study_id }} as study_id,
            run_timing
        from {{ kept(rows) if rows.startswith('stg_') else checked(rows) }}
        {{ 'union' if not loop.last }}
    {%- endfor %}
)

select
    study_id,
    joint_run(list(run_timing)) as run_timing
from studies
where run_timing is not null
group by study_id
