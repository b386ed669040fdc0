with days as (
    select
        site_code,
        detected_at::date as day,
        bool_or(_ignored is not distinct from 'Test tag.') as has_test_tag
    from {{ checked('stg_tags__events') }}
    where _fault is null
    group by all
),

codes as (
    select
        site_code,
        node
    from {{ ref('int_shared__antenna_nodes') }}
    union
    select distinct
        site_code,
        node
    from {{ ref('int_shared__read_points') }}
    union
    select
        site as site_code,
        node
    from {{ ref('int_shared__run_nodes') }}
),

sites as (
    select distinct
        runs.run_id,
        runs.start_date,
        runs.last_detection_date,
        nodes.site,
        codes.site_code
    from {{ ref('int_shared__run_nodes') }} as nodes
    inner join codes on nodes.node = codes.node
    inner join {{ ref('int_shared__runs') }} as runs on nodes.run_id = runs.run_id
    semi join {{ ref('int_shared__branch_studies') }} as studies on runs.run_id = studies.study_id
),

passages as (
    select
        run_id,
        site,
        min(first_detected_at)::date as day,
        not arg_min(is_handled, event_number) as is_by_antenna
    from {{ ref('int_shared__events') }}
    where run_id in (select sites.run_id from sites)
    group by run_id, site, tag_code
),

signs as (
    select
        sites.run_id,
        sites.site,
        days.day,
        days.has_test_tag
    from sites
    inner join days on sites.site_code = days.site_code
    where days.day between sites.start_date and sites.last_detection_date
    union all by name
    select * from passages
)

select
    run_id,
    site,
    day,
    bool_or(has_test_tag is true) as has_test_tag,
    count(is_by_antenna) as n_fish,
    count(*) filter (is_by_antenna) as n_read
from signs
group by all
