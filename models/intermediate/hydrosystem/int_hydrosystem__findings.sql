with studies as (
    select * from {{ kept('stg_hydrosystem__study_groups') }} as studies
),

fish as (
    select * from {{ ref('int_hydrosystem__fish') }}
),

monitors as (
    select
        passages.site_code,
        coalesce(passages.last_monitor, 'a monitor with no name') as monitor,
        count(*) as n_fish,
        count(*) filter (passages.fate = 'unknown') as n_unknown,
        count(*) filter (passages.is_contradicted) as n_contradicted
    from {{ ref('int_shared__smolt_passages') }} as passages
    semi join fish on passages.tag_code = fish.tag_code and passages.year = fish.year
    group by all
),

tallies as (
    select
        study_id,
        count(*) filter (left_out_for = 'no_length') as n_unmeasured,
        count(*) filter (assignment is null and left_out_for is null) as n_unassigned,
        count(*) filter (assignment = 'T') as n_in_group_t,
        bool_and(last_seen_at is not null) as all_seen
    from fish
    group by study_id
),

about_monitors as (
    select
        unnest([
            if(n_unknown > 0, format(
                'Smolts last read at {} by {} have no known fate and count as removed: {}. '
                || 'Add it to a monitor fates file, or its antennas to a site configuration.',
                site_code, monitor, n_unknown
            ), null),
            if(n_contradicted > 0, format(
                'Of {} smolts last read at {} by {}, {} were seen at another dam afterwards and '
                || 'count as removed. Give the days without barging in a monitor fates file.',
                n_fish, site_code, monitor, n_contradicted
            ), null)
        ]) as message
    from monitors
),

about_studies as (
    select
        studies._file as file,
        studies._line as line,
        unnest([
            if(tallies.study_id is null, 'No tag fits this group''s sites and dates.', null),
            if(tallies.n_unmeasured > 0, format(
                'Tags with no length are left out by this group''s length limits: {}.',
                tallies.n_unmeasured
            ), null),
            if(tallies.n_in_group_t > 0 and tallies.n_unassigned > 0, format(
                'Tags with no assignment count as Group R: {}.', tallies.n_unassigned
            ), null),
            if(
                tallies.all_seen,
                'Every tag was seen again. If the marks of the others are missing, survival and '
                || 'SAR from release are too high.',
                null
            )
        ]) as message
    from studies
    left join tallies on studies.study_id = tallies.study_id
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

findings as (
    select * from about_studies
    union all by name
    select * from about_assignments
    union all by name
    select * from about_monitors
)

select
    'warning' as severity,
    file,
    line,
    message
from findings
where message is not null
