with marks as (
    select distinct
        sites.run_id,
        sites.population,
        caveat(
            'place_not_watched',
            if(
                details.coverage < {{ setting('min_population_coverage', 'sites.run_id') }},
                'weak', 'ok'
            ),
            format('The sites cover {:.0f}% of {}.', 100 * details.coverage, sites.population),
            'low'
        ) as caveats,
        sites.major_group
    from {{ ref('int_shared__run_sites') }} as sites
    inner join {{ ref('int_shared__runs') }} as runs on sites.run_id = runs.run_id
    inner join {{ kept('stg_tags__population_details') }} as details
        on
            species_of(details.species) = species_of(runs.species)
            and runs_agree(details.run_timing, runs.run_timing)
            and keyword(sites.population) = keyword(details.population)
    where details.coverage < 1

    union all

    select
        run_id,
        population,
        if(
            missing_sites is null,
            caveat('remark', 'ok', format(
                'The sites of {} differ between years; this year, {}.', population, entrances
            )),
            caveat('place_not_watched', 'minimum', format(
                '{} lacks {} this year, which other years have.', population, missing_sites
            ))
        ) as caveats,
        major_group
    from {{ ref('int_tags__population_sites') }}
    where sites_differ
)

{% for level in ['population', 'major_group'] %}
    select
        run_id as study_id,
        '{{ level }}_escapement' as metric,
        {{ level }} as place,
        list_sort(flatten(list(caveats))) as caveats
    from marks
    group by run_id, {{ level }}
    {% if not loop.last %}union all{% endif %}
{% endfor %}
