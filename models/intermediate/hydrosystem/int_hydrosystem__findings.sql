with fish as (
    select * from {{ ref('int_hydrosystem__fish') }}
),

tallies as (
    select
        study_id,
        count(*) filter (left_out_for = 'no_length') as n_unmeasured,
        if(
            count(*) filter (left_out_for in ('too_short', 'too_long')) > 0.9 * count(*),
            count(*),
            0
        ) as n_out_of_size,
        if(
            count(*) filter (assignment = 'T') > 0,
            count(*) filter (assignment is null and left_out_for is null), 0
        ) as n_unassigned,
        if(bool_and(is_seen_again), count(*), 0) as n_all_seen
    from fish
    group by study_id
),

causes as (
    select
        studies._file,
        studies._line,
        studies.study_id,
        unnest([
            (tallies.study_id is null)::bigint, tallies.n_unmeasured, tallies.n_out_of_size,
            tallies.n_unassigned, tallies.n_all_seen, (effort.is_stale)::bigint
        ]) as n,
        unnest([
            'No tag fits the sites and dates of {1}.',
            'Tags with no length are left out by this group''s length limits: {0} in {1}.',
            'The length limits leave out nearly all {0} tags of {1}. Check that both are in mm.',
            'Tags with no assignment count as Group R: {0} in {1}.',
            'Every tag was seen again in {1}. If the marks of the others are missing, survival and '
            || 'SAR from release are too high.',
            'The returns of {1} end sooner than those of the other years. Export its tags again.'
        ]) as wording
    from {{ kept('stg_hydrosystem__study_groups') }} as studies
    left join tallies on studies.study_id = tallies.study_id
    left join {{ ref('int_hydrosystem__effort') }} as effort
        on studies.group_id = effort.study_id and studies.year = effort.year
),

about_studies as (
    select
        min(_file) as file,
        arg_min(_line, (_file, _line)) as line,
        format(wording, sum(n)::bigint, few_names(list(study_id order by study_id))) as message
    from causes
    where n > 0
    group by wording
),

about_assignments as (
    select
        assignments._file as file,
        min(assignments._line) as line,
        format('Assigned tags that no report describes are left out: {}.', count(*)) as message
    from {{ kept('stg_hydrosystem__assignments') }} as assignments
    anti join {{ ref('int_shared__marks') }} as marks on assignments.tag_code = marks.tag_code
    group by assignments._file
),

about_sites as (
    select
        format(
            '{} fish of the study groups came back and were read only at sites with no role: {}. '
            || 'If any is a ladder, add it to a dam sites file.',
            sum(n_fish)::bigint,
            few_names(
                list(
                    format('{} ({})', returned_only_to, n_fish)
                    order by n_fish desc, returned_only_to asc
                )
            )
        ) as message
    from (
        select
            returned_only_to,
            count(distinct tag_code) as n_fish
        from fish
        where returned_only_to is not null and left_out_for is null
        group by returned_only_to
    ) as sites
    having count(*) > 0
),

findings as (
    select * from about_studies
    union all by name
    select * from about_assignments
    union all by name
    select * from about_sites
)

select
    'warning' as severity,
    file,
    line,
    message
from findings
