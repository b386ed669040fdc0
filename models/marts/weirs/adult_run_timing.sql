with at_weirs as (
    select
        fish.study_id,
        studies.place,
        studies.species,
        studies.year,
        fish.origin,
        fish.size_class,
        unnest(repeat([fish.sampled_date], fish.arrived::bigint)) as arrived_on
    from {{ checked('int_weirs__fish') }} as fish
    inner join {{ ref('int_weirs__studies') }} as studies on fish.study_id = studies.study_id
),

-- A handling's batch date can fall before the fish left the root, and is then no arrival time.
at_sites as (
    select
        runs.run_id as study_id,
        events.site as place,
        runs.species,
        runs.year,
        fish.rear_type as origin,
        'released at ' || marks.release_site || ' in ' || year(marks.released_at) as release_group,
        min(events.first_detected_at)::date as arrived_on,
        case
            when fish.is_seen_at_root
                then epoch(min(events.first_detected_at) - fish.started_at) / 86400
        end as travel_days
    from {{ ref('int_shared__judged_events') }} as events
    inner join {{ ref('int_shared__runs') }} as runs on events.run_id = runs.run_id
    inner join {{ ref('int_shared__run_tags') }} as fish
        on events.run_id = fish.run_id and events.tag_code = fish.tag_code
    left join {{ ref('int_shared__marks') }} as marks on fish.tag_code = marks.tag_code
    where events.behaviour = 'spawner' and events.first_detected_at >= fish.started_at
    group by
        runs.run_id, events.site, runs.species, runs.year,
        fish.tag_code, fish.rear_type, fish.is_seen_at_root, fish.started_at, release_group
),

mixed as (
    select study_id from at_sites
    group by study_id
    having count(distinct coalesce(release_group, '')) > 1
),

-- Each fish counts in `all`, and in its size class at a weir or its release group at a site.
arrivals as (
    select
        *,
        size_class as subgroup
    from at_weirs
    where size_class is not null
    union all by name
    select
        *,
        'all' as subgroup
    from at_weirs
    union all by name
    select
        *,
        'all' as subgroup
    from at_sites
    union all by name
    select
        *,
        release_group as subgroup
    from at_sites
    where release_group is not null and study_id in (select mixed.study_id from mixed)
),

timed as (
    select
        arrivals.study_id,
        arrivals.place,
        arrivals.species,
        arrivals.year,
        if(grouping(arrivals.origin) = 1, 'all', arrivals.origin) as origin,
        arrivals.subgroup,
        count(*) as n_fish,
        quantile_disc(arrivals.arrived_on, [0.01, 0.1, 0.5, 0.9, 1]) as passed_on,
        median(arrivals.travel_days) as median_travel_days
    from arrivals
    group by
        arrivals.study_id, arrivals.place, arrivals.species, arrivals.year, arrivals.subgroup,
        rollup (arrivals.origin)
)

select
    study_id,
    place,
    species,
    year,
    origin,
    subgroup,
    n_fish,
    {%- for percent in [1, 10, 50, 90, 100] %}
        passed_on[{{ loop.index }}] as passed_{{ percent }}_percent_on,
    {%- endfor %}
    median_travel_days
from timed
where origin is not null
order by all
