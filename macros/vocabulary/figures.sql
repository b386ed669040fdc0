{# What names a figure: its id, its place's id, and the plain words in its subgroup. #}
{% macro figure_name_functions() %}
    create or replace macro estimate_id_of(study_id, metric, year, place, origin, subgroup, method) as
    left(md5(concat_ws(chr(31), study_id, metric, coalesce(year::varchar, ''), place, origin, subgroup, method)), 16);

    -- Two stocks' populations of one name are different places, in different groups.
    create or replace macro place_id_of(level, stock, place) as case
        when level = 'basin' then 'basin'
        when level in ('site', 'node', 'reach') then level || '/' || place
        when level in ('stream', 'collection') then level || '/' || keyword(place)
        else concat_ws('/', level, keyword(stock), keyword(place))
    end;

    create or replace macro sex_in(metric, subgroup) as case
        when metric = 'female_escapement' then 'female'
        -- Its subgroups are contrasts, and not sets of fish.
        when metric != 'relative_reproductive_success'
            then nullif(regexp_extract(subgroup, '^(female|male)(_age_\d+)?$', 1), '')
    end;

    create or replace macro age_in(subgroup) as case
        when not regexp_matches(subgroup, 'ocean.age')
            then try_cast(regexp_extract(subgroup, '(^|[ _])age_(\d+)$', 2) as integer)
    end;

    create or replace macro ocean_age_in(subgroup) as
    try_cast(regexp_extract(subgroup, '^ocean.age.(\d+)$', 1) as integer);

    create or replace macro jacks_in(subgroup) as case
        when regexp_matches(subgroup, '^jack_free$|(^|_)without.jacks|^adults at ') then 'excluded'
        when regexp_matches(subgroup, '(^|_)with.jacks') then 'included'
        when regexp_matches(subgroup, '^jack$|^jacks at ') then 'only'
    end;
{% endmacro %}

{% macro estimate_id(rows) -%}
    estimate_id_of(
        {%- for column in ['study_id', 'metric', 'year', 'place', 'origin', 'subgroup', 'method'] -%}
            {{ rows }}.{{ column }}{{ ', ' if not loop.last }}
        {%- endfor -%}
    )
{%- endmacro %}
