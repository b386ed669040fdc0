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
        if(
            details.coverage < {{ setting('min_population_coverage', 'sites.run_id') }},
            'weak', 'ok'
        ) as status,
        format('The sites cover {:.0f}% of {}.', 100 * details.coverage, sites.population) as note
    from sites
    inner join runs on sites.run_id = runs.run_id
    inner join {{ kept('stg_tags__population_details') }} as details
        on
            species_of(details.species) = species_of(runs.species)
            and runs_agree(details.run_timing, runs.run_timing)
            and keyword(sites.population) = keyword(details.population)
    where details.coverage < 1

    union all

    select
        sites.run_id,
        sites.population,
        sites.major_group,
        'weak' as status,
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

    union all

    select
        run_id,
        population,
        major_group,
        if(missing_sites is null, 'ok', 'minimum') as status,
        if(
            missing_sites is null,
            format('The sites of {} differ between years; this year, {}.', population, entrances),
            format('{} lacks {} this year, which other years have.', population, missing_sites)
        ) as note
    from {{ ref('int_tags__population_sites') }}
    where sites_differ
)

{% for level in ['population', 'major_group'] %}
    select
        run_id as study_id,
        '{{ level }}_escapement' as metric,
        {{ level }} as place,
        worst_status(list(status)) as status,
        string_agg(distinct note, ' ' order by note) as status_note
    from marks
    group by run_id, {{ level }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
