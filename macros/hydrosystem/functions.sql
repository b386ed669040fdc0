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
{% endmacro %}

{# For `judged`: the id in `estimates` of a row that has a figure's places, category and jacks. #}
{% macro hydrosystem_id(study_id) -%}
    estimate_id_of(
        {{ study_id }}, metric, year, reach_name(from_place, to_place), origin,
        category_name(category, jacks), method
    )
{%- endmacro %}
