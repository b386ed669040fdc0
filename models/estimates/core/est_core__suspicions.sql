-- noqa: disable=RF02,ST05,ST07
with changes as (
    select * from {{ ref('est_core__changes') }}
),

files as (
    select * from {{ ref('est_core__changed_files') }}
),

shrunk as (
    select
        'file_shrank' as suspicion,
        file,
        if(
            new_rows is null,
            format('{} is gone. It had {:,} rows.', file, old_rows),
            format('{} has {:,} rows, and had {:,}.', file, new_rows, old_rows)
        ) as message
    from files
    where
        old_rows - coalesce(new_rows, 0) >= greatest(0.1 * old_rows, 10)
        -- Unless a new file has taken its rows over, or no figure misses them.
        and old_rows - coalesce(new_rows, 0) > (
            select coalesce(sum(added.new_rows), 0) from files as added
            where added.old_rows is null
        )
        and exists (
            select 1 from changes
            where
                changes.old_estimate is not null
                and coalesce(abs(changes.shift) > 1e-6 * abs(changes.old_estimate), true)
        )
),

lost as (
    select
        'study_lost' as suspicion,
        study_id,
        count(*) filter (coalesce(new_estimate, 0) = 0) as n_lost,
        format('{} has lost {} of its {} figures.', study_id, n_lost, count(*)) as message
    from changes
    where old_estimate != 0 and exists (select 1 from files)
    group by study_id
    having n_lost > count(*) / 2
),

moved as (
    select
        'figure_moved' as suspicion,
        study_id,
        format(
            'In {}, the {} of {} was {} and is {}, after a change to {}.',
            study_id, replace(metric, '_', ' '), place, few_digits(old_estimate),
            few_digits(new_estimate), few_names(changed_files)
        ) as message
    from changes
    anti join lost using (study_id)
    where
        is_preferred and subgroup = 'all' and len(changed_files) > 0
        and if(
            old_se > 0,
            abs(shift) >= greatest(
                {{ setting('suspect_shift_se', 'changes.study_id') }} * old_se,
                2 * new_se, 0.1 * abs(old_estimate)
            ),
            abs(shift) >= greatest(0.25 * abs(old_estimate), 20, 2 * new_se)
        )
        -- A season that was still running, or lacked a part, is expected to grow.
        and if(
            shift < 0,
            old_status in ('ok', 'minimum'),
            old_status = 'ok' and (is_past_year or new_estimate > 3 * old_estimate)
        )
    qualify row_number() over (partition by study_id order by abs(shift) desc, estimate_id asc) = 1
),

suspicions as (
    select * from shrunk
    union all by name
    select * exclude (n_lost) from lost
    union all by name
    select * from moved
),

-- Its name changes with what is suspected, so accepting one night accepts no other.
named as (
    select
        *,
        'night-' || left(md5(since_publish || string_agg(message order by message) over ()), 8)
            as night
    from suspicions
    cross join (select max(publish_id) as since_publish from changes) as trusted
)

select
    *,
    {{ setting('accept_night', 'named.night', 'varchar') }} = 'yes' as is_accepted,
    {{ setting('on_suspect_night', type='varchar') }} = 'hold' as holds
from named
