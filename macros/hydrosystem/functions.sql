{% macro hydrosystem_functions() %}
    create or replace macro words_of(typed) as
    regexp_extract_all(coalesce(typed, ''), '[^\s,;]+');

    create or replace macro reach_name(from_place, to_place) as
    if(from_place = to_place, from_place, from_place || '-' || to_place);

    create or replace macro category_name(category, jacks) as category || case jacks
        when 'included' then '_with_jacks'
        when 'excluded' then '_without_jacks'
        else ''
    end;

    -- Fisher's expansion about the normal quantile: within 0.1% at 90% from 3 degrees of freedom.
    create or replace macro student_quantile(z, freedom) as z
    + (z ** 3 + z) / (4 * freedom)
    + (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * freedom ** 2)
    + (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / (384 * freedom ** 3)
    + (79 * z ** 9 + 776 * z ** 7 + 1482 * z ** 5 - 1920 * z ** 3 - 945 * z) / (92160 * freedom ** 4);
{% endmacro %}

{# For `judged`: the id in `estimates` of a row that has a figure's places, category and jacks. #}
{% macro hydrosystem_id(study_id) -%}
    estimate_id_of(
        {{ study_id }}, metric, year, reach_name(from_place, to_place), origin,
        category_name(category, jacks), method
    )
{%- endmacro %}

{# Whether a row that names a species, and perhaps a run, can describe a study group's fish. #}
{% macro describes_stock(row, study) -%}
    {{ row }}.species in ({{ study }}.species, species_of({{ study }}.species))
    and runs_agree({{ row }}.run_timing, {{ study }}.run_timing)
{%- endmacro %}

{#
The transport counts of each study that has neither typed shares nor a Group T. A dam's day takes
the rows that name the group's stock and origin most nearly.
#}
{% macro transport_counts_of_studies() -%}
    (
        select studies.study_id, studies.group_id, counts.*
        from {{ kept('stg_hydrosystem__study_groups') }} as studies
        inner join {{ kept('stg_hydrosystem__transport_counts') }} as counts
            on list_contains(studies.collector_dams, counts.dam) and studies.year = year(counts.date)
        where
            {{ describes_stock('counts', 'studies') }}
            and (studies.origin = counts.origin or 'all' in (studies.origin, counts.origin))
            and len(studies.run_shares_transported) = 0
            and studies.study_id not in (
                select study_id from {{ ref('int_hydrosystem__fish') }}
                where assignment = 'T' and left_out_for is null
            )
        qualify rank() over (
            partition by studies.study_id, counts.dam, counts.date
            order by counts.species != studies.species, counts.origin != studies.origin
        ) = 1
    )
{%- endmacro %}

{# For each ocean age of a study with no typed figure, the row that names its fish most nearly. #}
{% macro lower_river_of_studies() -%}
    (
        select
            studies.study_id, studies.group_id, survivals.return_year - studies.year as ocean_age,
            survivals.* exclude (group_id)
        from {{ kept('stg_hydrosystem__study_groups') }} as studies
        inner join {{ kept('stg_hydrosystem__lower_river') }} as survivals
            on studies.adult_sites[1] = survivals.adult_site
        where
            {{ describes_stock('survivals', 'studies') }}
            and coalesce(survivals.group_id = studies.group_id, true)
            and survivals.return_year - studies.year between 1 and studies.oldest_ocean_age
            and studies.lower_river_survival is null
        qualify row_number() over (
            partition by studies.study_id, survivals.return_year
            order by survivals.group_id is null, survivals.species != studies.species
        ) = 1
    )
{%- endmacro %}

{# One row for each pooled group, year and group that is part of it. #}
{% macro pooled_parts() -%}
    (
        select pool, group_id, year, max(species) as species, min(_file) as _file,
            arg_min(_line, (_file, _line)) as _line
        from (
            {%- for name in ['stg_hydrosystem__study_groups', 'stg_hydrosystem__supplied_series'] %}
                select unnest(pooled_in) as pool, group_id, year, species, _file, _line
                from {{ kept(name) }}
                {{ 'union all' if not loop.last }}
            {%- endfor %}
        )
        group by pool, group_id, year
    )
{%- endmacro %}
