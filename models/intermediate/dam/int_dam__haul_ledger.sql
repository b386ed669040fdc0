with hauls as (
    select
        hauls._file,
        runs.study_id
    from {{ kept('stg_dam__trap_hauls') }} as hauls
    left join {{ ref('int_shared__dam_runs') }} as runs
        on hauls.run_id = runs.study_id and runs.is_fall_chinook
)

{{ ledger_of('hauls', 'study_id', "if(study_id is null, 'run not reconstructed', 'used')") }}
