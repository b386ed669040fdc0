with runs as (
    select * from {{ ref('int_shared__runs') }}
),

arrivals as (
    select * from {{ ref('int_shared__arrivals') }}
),

listed as (
    select
        runs.run_id,
        coalesce(aliases.tag_code, tags.tag_code) as tag_code,
        min(tags.origin) as origin,
        null::date as sampled_on,
        tags._file,
        min(tags._line) as _line
    from runs
    inner join {{ kept('stg_tags__listed_tags') }} as tags on runs.tag_list = tags._file
    left join {{ ref('stg_shared__alias_chains') }} as aliases on tags.tag_code = aliases.alias
    group by runs.run_id, coalesce(aliases.tag_code, tags.tag_code), tags._file
),

root_codes as (
    select distinct
        nodes.run_id,
        points.site_code
    from {{ ref('int_shared__run_nodes') }} as nodes
    inner join {{ ref('int_shared__read_points') }} as points on nodes.node = points.node
    where len(nodes.path) = 1
),

-- A trap's table often holds several years. The other years' fish would count as never seen again.
of_other_seasons as (
    select
        listed.run_id,
        listed.tag_code
    from listed
    inner join runs on listed.run_id = runs.run_id
    inner join {{ ref('int_shared__marks') }} as marks on listed.tag_code = marks.tag_code
    anti join arrivals on listed.run_id = arrivals.run_id and listed.tag_code = arrivals.tag_code
    where
        marks.released_at > runs.end_date + 60
        or marks.released_at < runs.start_date - 120
        and (runs.life_stage = 'juvenile' or coalesce(marks.length_mm, 0) not between 1 and 249)
        and (runs.run_id, marks.mark_site) in (select root_codes.* from root_codes)
        or exists (
            select 1 from arrivals as elsewhen
            inner join runs as other on elsewhen.run_id = other.run_id
            where
                elsewhen.tag_code = listed.tag_code and other.tag_list = runs.tag_list
                and other.root_site = runs.root_site and other.life_stage = runs.life_stage
        )
)

select listed.* from listed
anti join of_other_seasons as others
    on listed.run_id = others.run_id and listed.tag_code = others.tag_code

union all

select
    runs.run_id,
    valid.tag_code,
    replace(valid.origin, 'hatchery_no_clip', 'hatchery') as origin,
    valid.collected_on as sampled_on,
    valid._file,
    valid._line
from runs
inner join {{ ref('int_shared__valid_tags') }} as valid on runs.run_id = valid.run_id
inner join {{ ref('int_shared__branch_studies') }} as studies on runs.run_id = studies.study_id
where
    runs.tag_list is null
    and (
        valid.origin is null
        or list_has_any(runs.origins, ['all', replace(valid.origin, '_no_clip', '')])
    )
