{{ compared() }}
with fish as (
    select * from {{ ref('int_shared__run_tags') }}
),

listed as (
    select
        named.run_id,
        count(*) as n_listed,
        count(*) filter (fish.tag_code is null) as n_left_out,
        count(*) filter (not fish.has_history) as n_undetected
    from {{ ref('int_shared__named_tags') }} as named
    left join fish on named.run_id = fish.run_id and named.tag_code = fish.tag_code
    group by named.run_id
),

strayed as (
    select distinct
        reads.run_id,
        reads.tag_code
    from {{ ref('int_shared__run_reads') }} as reads
    inner join {{ ref('int_shared__seasons') }} as seasons
        on reads.run_id = seasons.run_id and reads.tag_code = seasons.tag_code
    where reads.outside_site is not null and coalesce(reads.last_at < seasons.repeat_from, true)
),

runs as (
    select
        fates.run_id,
        count(*) as n_fish,
        count(*) filter (len(fates.path) = 1) as n_at_root,
        count(strayed.tag_code) filter (len(fates.path) = 1) as n_strayed,
        count(*) filter (fates.rear_type is null and fates.origin != 'all') as n_unknown,
        count(*) filter (fish.is_seen_at_root) as n_arrived,
        count(*) filter (
            len(fates.path) = 1 and fish.is_due_at_root and not fish.is_seen_at_root
        ) as n_absent
    from {{ ref('int_shared__fates') }} as fates
    inner join fish on fates.run_id = fish.run_id and fates.tag_code = fish.tag_code
    left join strayed on fates.run_id = strayed.run_id and fates.tag_code = strayed.tag_code
    group by fates.run_id
)

select
    run_id as study_id,
    'tags_never_seen' as caveat,
    n_left_out / n_listed as share,
    'high' as pushes,
    format('{} of {} tags are in no tag history, and left out.', n_left_out, n_listed) as seen
from listed
where n_left_out > 0

union all

select
    run_id as study_id,
    'tags_never_seen' as caveat,
    0 as share,
    'low' as pushes,
    format(
        '{} of {} tags are in no report of detections, and count as never detected.',
        n_undetected, n_listed
    ) as seen
from listed
where n_undetected > 0

union all

select
    run_id as study_id,
    'outside_network' as caveat,
    n_strayed / n_at_root as share,
    'high' as pushes,
    format(
        '{} of the {} fish that end at the root were read at sites outside the network.',
        n_strayed, n_at_root
    ) as seen
from runs
where n_strayed > 0

union all

select
    run_id as study_id,
    'unknown_kind' as caveat,
    n_unknown / n_fish as share,
    'either' as pushes,
    format('{} of {} tagged fish are of unknown origin.', n_unknown, n_fish) as seen
from runs
where n_unknown >= 0.01 * n_fish

union all

-- Where few fish were recorded at the root, that a fish was not says nothing.
select
    run_id as study_id,
    'wrong_fish' as caveat,
    n_absent / n_fish as share,
    'low' as pushes,
    format(
        '{} of {} listed fish were seen nowhere in this run, nor at its root between its dates. '
        || 'They may be of another season.',
        n_absent, n_fish
    ) as seen
from runs
where n_absent >= 0.01 * n_fish and n_arrived >= 0.25 * n_fish
