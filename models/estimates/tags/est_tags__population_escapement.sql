with escapement as (
    select * from {{ ref('est_tags__site_escapement') }}
),

sites as (
    select * from {{ ref('int_shared__run_sites') }}
),

members as (
    {% for level in ['population', 'major_group'] %}
        select
            sites.run_id,
            sites.site,
            '{{ level }}_escapement' as metric,
            sites.{{ level }} as place,
            coalesce(sites.{{ level }} != parents.{{ level }}, true) as is_entrance
        from sites
        left join sites as parents on sites.run_id = parents.run_id and sites.parent = parents.site
        where sites.{{ level }} is not null
        {% if not loop.last %}union all{% endif %}
    {% endfor %}
),

-- Fish are counted as they enter, so the standing is that of the entrances where any were seen.
parts as (
    select
        stopping.* exclude (metric, place, status, status_note), -- noqa: RF02
        members.metric,
        members.place,
        members.site,
        passing.status,
        passing.status_note,
        members.is_entrance and (
            coalesce(list_max(passing.draws) > 0, true)
            or max(list_max(passing.draws)) over (
                partition by members.run_id, members.metric, members.place, stopping.origin
            ) = 0
        ) as sets_standing
    from members
    inner join escapement as stopping
        on
            members.run_id = stopping.study_id and members.site = stopping.place
            and stopping.metric = 'reach_escapement'
    inner join escapement as passing
        on
            members.run_id = passing.study_id and members.site = passing.place
            and stopping.origin = passing.origin and passing.metric = 'site_escapement'
),

summed as (
    select
        study_id,
        metric,
        species,
        year,
        place,
        origin,
        method,
        sum_draws(list(draws order by site)) as draws,
        worst_status(list(status) filter (sets_standing)) as status,
        string_agg(status_note, ' ' order by site) filter (sets_standing) as status_note
    from parts
    group by study_id, metric, species, year, place, origin, method
)

select
    summed.* replace (
        worst_status([summed.status, coalesce(marks.status, 'ok')]) as status,
        each_sentence_once(concat_ws(' ', summed.status_note, marks.status_note)) as status_note
    )
from summed
left join {{ ref('int_tags__population_marks') }} as marks
    on
        summed.study_id = marks.study_id and summed.metric = marks.metric
        and summed.place = marks.place
