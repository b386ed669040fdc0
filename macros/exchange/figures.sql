{#
The figures that the exchange's tables need beyond what the subjects measure. They are macros so
that `fishway export` can run them over a warehouse of format 1, which lacks them.

`entries` is as the mart `exchange_entries`. The others hold preferred estimates, with draws and caveats:
  spawners  spawners and pHOS, with `level`, `is_surveyed` and `jacks`
  stages    emigrants, with the `first_day` of their life stage
  passages  smolt equivalents, with the emigrants that they were made from as `n_left`, `left_draws`
#}
{% macro exchange_figures(spawners, stages, passages, entries) %}
    {{ stack_estimates([
        '(' ~ natural_influence(spawners, entries) ~ ')', '(' ~ spawner_age_shares(spawners) ~ ')',
        '(' ~ survival_to_dam(passages) ~ ')', '(' ~ presmolt_sums(stages) ~ ')'
    ]) }}
{% endmacro %}

{# Rows with `point, samples, caveats` as estimates. Draws that divide by zero give no interval. #}
{% macro exchange_summary(rows) %}
    select
        * exclude (point, samples) replace (
            list_concat(caveats, caveat_if(
                point is not null and draws is null, 'no_interval', 'weak',
                'No interval: a part has no draws, or the denominator may be zero.'
            )) as caveats
        ),
        {{ summarise_draws('draws', 'point') }}
    from (
        select
            *,
            if(
                point is not null and isfinite(list_sum(samples)) and list_count(samples) = len(samples),
                samples, null
            ) as draws
        from {{ rows }}
    ) as drawn_rows
{% endmacro %}

{# A field's most specific entry for a row's species, place and year, as the export takes it. #}
{% macro supplied_entry(entries, field, table, row, year) -%}
    (
        select arg_max(given.value, [
            given.place is not null, given.year is not null, given.table_name is not null,
            given.species is not null
        ])
        from {{ entries }} as given
        where
            given.field = {{ field }}
            and (given.table_name is null or given.table_name = '{{ table }}')
            and (given.species is null or given.species = {{ row }}.species)
            and (given.year is null or given.year = {{ year }})
            and (given.place is null or {{ entry_place('given.place') }} = {{ entry_place(row ~ '.place') }})
    )
{%- endmacro %}

{% macro entry_place(place) -%}
    regexp_replace(keyword(ltrim(trim({{ place }}), '''')), '_+', '_', 'g')
{%- endmacro %}

{# PNI = pNOB / (pNOB + pHOS). The broodstock is a count, so all the doubt is in pHOS. #}
{% macro natural_influence(spawners, entries) %}
    with shares as (
        select
            shares.*,
            if(
                shares.is_surveyed,
                coalesce(
                    {{ supplied_entry(entries, "'jacks'", 'NOSA', 'shares', 'null') }},
                    if(species_of(shares.species) in ('Chinook', 'Coho', 'Chum'), shares.jacks, 'included')
                ) = 'included',
                shares.subgroup = 'all'
            ) as has_jacks
        from {{ spawners }} as shares
        where
            shares.metric = 'hatchery_spawner_fraction' and shares.origin = 'all'
            and shares.subgroup in ('all', 'jack_free')
    ),

    spawned as (
        select
            shares.*,
            {%- for column, origin in {'n_natural': 'NOS', 'n_hatchery': 'HOS'}.items() %}
                {{ supplied_entry(
                    entries, "'" ~ origin ~ "' || if(shares.has_jacks, 'ijH', 'ejH')", 'PNI', 'shares', 'shares.year'
                ) }}::double as {{ column }},
            {%- endfor %}
            if(shares.has_jacks, 'with_jacks', 'without_jacks') as counted
        from shares
    ),

    mixed as (
        select
            *,
            n_natural / nullif(n_natural + n_hatchery, 0) as pnob
        from spawned
        where n_natural is not null and n_hatchery is not null
    ),

    influence as (
        select
            study_id, species, year, place, level,
            'proportionate_natural_influence' as metric,
            'all' as origin,
            counted as subgroup,
            'broodstock_and_spawner_shares' as method,
            pnob / nullif(pnob + estimate, 0) as point,
            [pnob / (pnob + phos) for phos in draws] as samples,
            list_concat(
                reversed_caveats(caveats),
                caveat_if(pnob is null, 'no_data', 'not_estimable', 'No broodstock was spawned.'),
                caveat_if(pnob + estimate = 0, 'few_fish', 'not_estimable', 'Both pNOB and pHOS are zero.', mend := '')
            ) as caveats
        from mixed
    ),

    in_river as (
        select
            mixed.study_id, mixed.species, mixed.year, mixed.place, mixed.level,
            'hatchery_origin_spawners' as metric,
            'hatchery' as origin,
            mixed.counted as subgroup,
            'spawners_times_hatchery_share' as method,
            totals.estimate * mixed.estimate as point,
            multiply_draws(totals.draws, mixed.draws) as samples,
            list_concat(totals.caveats, mixed.caveats) as caveats
        from mixed
        inner join {{ spawners }} as totals using (study_id, place, origin, subgroup)
        where totals.metric = 'spawners'
    )

    -- A share of none or of all lies outside its own draws.
    select * replace (
        if(draws is null, null, least(lower, estimate)) as lower,
        if(draws is null, null, greatest(upper, estimate)) as upper
    )
    from (
        {{ exchange_summary('influence') }}
        union all
        {{ exchange_summary('in_river') }}
    ) as both_figures
{% endmacro %}

{# Medians need not add up to one; means do. #}
{% macro spawner_age_shares(spawners) %}
    with ages as (
        select
            *,
            if(
                bool_and(mean is not null) over of_place, sum(mean order by subgroup) over of_place, null
            ) as n_aged,
            flatten(list(caveats order by subgroup) over of_place) as caveats_of_ages
        from {{ spawners }} as figures
        where is_surveyed and metric = 'spawners' and starts_with(subgroup, 'age_')
        window of_place as (partition by study_id, place, origin)
    ),

    shares as (
        select
            ages.study_id, ages.species, ages.year, ages.place, ages.level, ages.origin, ages.subgroup,
            'spawner_age_share' as metric,
            'share_of_spawners' as method,
            ages.mean / nullif(ages.n_aged, 0) as point,
            [pair[1] / pair[2] for pair in list_zip(ages.draws, totals.draws)] as samples,
            list_concat(
                unsigned_caveats(list_distinct(list_concat(
                    ages.caveats_of_ages, if(totals.estimate is null, null, totals.caveats)
                ))),
                caveat_if(ages.n_aged = 0, 'few_fish', 'not_estimable', 'There are no spawners.', mend := ''),
                caveat_if(
                    ages.n_aged is null and status_of(ages.caveats_of_ages) != 'not_estimable',
                    'no_data', 'not_estimable', 'An age has no mean.'
                )
            ) as caveats
        from ages
        left join {{ spawners }} as totals
            on
                (ages.study_id, ages.place, ages.origin, ages.metric)
                = (totals.study_id, totals.place, totals.origin, totals.metric)
                and totals.subgroup = 'all'
    ),

    drawn as (select * replace (if(len(samples) > 0, samples, null) as samples) from shares)

    {{ exchange_summary('drawn') }}
{% endmacro %}

{% macro survival_to_dam(passages) %}
    with rates as (
        select
            study_id, species, year, place, origin, subgroup,
            'trap_to_dam_survival' as metric,
            'smolts_over_emigrants' as method,
            estimate / nullif(n_left, 0) as point,
            if(
                draws is null or left_draws is null, null,
                [pair[1] / pair[2] for pair in list_zip(draws, left_draws)]
            ) as samples,
            list_concat(
                unsigned_caveats(caveats),
                caveat_if(n_left = 0, 'few_fish', 'not_estimable', 'No fish left.', mend := '')
            ) as caveats
        from {{ passages }} as passages
        qualify subgroup != 'all' or count(*) over (partition by study_id) = 1
    )

    {{ exchange_summary('rates') }}
{% endmacro %}

{% macro presmolt_sums(stages) %}
    with sums as (
        select
            study_id, species, place, origin,
            year(first_day) as year,
            'presmolt_emigrants' as metric,
            'sum_of_life_stages' as method,
            if(count(estimate) = count(*), sum(estimate order by first_day, subgroup), null) as point,
            sum_draws(list(draws order by first_day, subgroup)) as samples,
            inherited_caveats(list(part_of(subgroup, greatest(estimate, upper), caveats) order by subgroup)) as caveats
        from {{ stages }} as stages
        where subgroup in ('fry', 'parr', 'presmolt', 'fall')
        group by study_id, species, place, origin, year(first_day)
    )

    {{ exchange_summary('sums') }}
{% endmacro %}
