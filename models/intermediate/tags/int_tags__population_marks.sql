with runs as (
    select * from {{ ref('int_shared__runs') }}
),

sites as (
    select * from {{ ref('int_shared__run_sites') }}
    where population is not null
),

marks as (
    select
        sites.run_id,
        sites.population,
        sites.major_group,
        details.coverage < {{ setting('min_population_coverage', 'sites.run_id') }} as is_weak,
        format('The sites cover {:.0f}% of {}.', 100 * details.coverage, sites.population) as note
    from sites
    inner join runs on sites.run_id = runs.run_id
    inner join {{ kept('stg_tags__population_details') }} as details
        on runs.species = details.species and sites.population = details.population
    where details.coverage < 1

    union all

    select
        sites.run_id,
        sites.population,
        sites.major_group,
        true as is_weak,
        concat(
            sites.site, ' was down from ', outages.down_from, ' to ' || outages.down_until,
            ' (' || outages.reason || ')', '.'
        ) as note
    from sites
    inner join runs on sites.run_id = runs.run_id
    inner join {{ kept('stg_tags__site_outages') }} as outages
        on
            sites.site = outages.site
            and runs.last_detection_date >= outages.down_from
            and coalesce(runs.start_date <= outages.down_until, true)
)

{% for level in ['population', 'major_group'] %}
    select
        run_id as study_id,
        '{{ level }}_escapement' as metric,
        {{ level }} as place,
        if(bool_or(is_weak), 'weak', 'ok') as status,
        string_agg(distinct note, ' ' order by note) as status_note
    from marks
    group by run_id, {{ level }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
