{{ compared() }}
with studies as (
    select * from {{ kept('stg_hydrosystem__study_groups') }} as studies
),

assignments as (
    select * from {{ kept('stg_hydrosystem__assignments') }} as assignments
),

tags as (
    select
        tag_code,
        max(assignment) as assignment,
        max(stratum) as stratum
    from assignments
    group by tag_code
),

candidates as (
    select distinct
        studies.study_id,
        assignments.tag_code
    from studies
    inner join assignments on studies.group_id = assignments.group_id

    union all

    select
        sited.study_id,
        marks.tag_code
    from (
        select
            studies.*,
            unnest(studies.release_sites) as release_site
        from studies
        anti join assignments on studies.group_id = assignments.group_id
    ) as sited
    inner join {{ ref('int_shared__marks') }} as marks
        on
            sited.release_site = marks.release_site
            and coalesce(marks.marked_at, marks.released_at)::date
            between sited.tagged_from and sited.tagged_to
)

select
    studies.study_id,
    marks.tag_code,
    tags.assignment,
    tags.stratum,
    marks.release_site,
    case
        when is_lost_in_hand(marks.flags) then 'dead_at_tagging'
        when coalesce(studies.min_length_mm, studies.max_length_mm) is null then null
        when marks.length_mm is null then 'no_length'
        when marks.length_mm < studies.min_length_mm then 'too_short'
        when marks.length_mm > studies.max_length_mm then 'too_long'
    end as left_out_for
from candidates
inner join studies on candidates.study_id = studies.study_id
inner join {{ ref('int_shared__marks') }} as marks on candidates.tag_code = marks.tag_code
left join tags on marks.tag_code = tags.tag_code
where
    species_of(marks.species) = species_of(studies.species)
    and runs_agree(studies.run_timing, known_run(marks.fish_run))
    and (studies.origin = 'all' or marks.origin = studies.origin)
    and (len(studies.release_sites) = 0 or list_contains(studies.release_sites, marks.release_site))
    and coalesce(marks.marked_at, marks.released_at)::date
    between studies.tagged_from and studies.tagged_to
