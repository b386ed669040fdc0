{{ compared() }}
with suspicions as (
    select * from {{ ref('est_core__suspicions') }}
    where not is_accepted
),

causes as (
    select
        coalesce(suspicions.study_id, ledger.study_id) as study_id,
        arg_min(suspicions.message, (suspicions.file is null, suspicions.message)) as message
    from suspicions
    left join {{ ref('est_core__ledger') }} as ledger on suspicions.file = ledger.file
    group by all
    having coalesce(suspicions.study_id, ledger.study_id) is not null
),

suspect as (
    select
        changes.estimate_id,
        caveat(
            'suspect_night',
            if(
                changes.new_estimate is null,
                'not_estimable',
                weak_if_it_matters(changes.shift, changes.old_estimate, changes.old_se)
            ),
            concat_ws(
                ' ',
                format(
                    'It was {} in publish {}.', few_digits(changes.old_estimate), changes.publish_id
                ),
                coalesce(causes.message, (select min(suspicions.message) from suspicions))
            ),
            case when changes.shift < 0 then 'low' when changes.shift > 0 then 'high' end
        ) as caveats
    from {{ ref('est_core__changes') }} as changes
    left join causes on changes.study_id = causes.study_id
    where
        changes.old_estimate is not null and changes.is_preferred is not null
        and exists (select 1 from suspicions)
        -- What moved with no change to its own files was made from something else that did.
        and (
            causes.study_id is not null
            or changes.own_changed_files is null
            and matters(changes.shift, changes.old_estimate, changes.old_se)
        )
),

late as (
    select * from suspect
    union all
    select
        estimate_id,
        disagreements as caveats
    from {{ ref('est_populations__sources') }}
    where disagreements is not null
)

select
    estimate_id,
    list_sort(list_distinct(flatten(list(caveats)))) as caveats
from late
group by estimate_id
