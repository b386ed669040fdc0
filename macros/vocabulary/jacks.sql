{# Whether a survey's figure has jacks. Only a limit on length takes them out. #}
{% macro surveyed_jacks(by_study) -%}
    coalesce({{ by_study }}, if({{ setting('min_spawner_length_mm') }} > 0, 'excluded', 'included'))
{%- endmacro %}
