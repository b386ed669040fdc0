{# A setting's value for a study: its own if the basin gives one, else the basin's, else the default. #}
{% macro setting(name, study_id='null', type='double') -%}
    cast(coalesce(
        (
            select given.setting_value from {{ ref('stg_core__setting_values') }} as given
            where given.setting = '{{ name }}' and given.applies_to = {{ study_id }}
        ),
        (
            select given.setting_value from {{ ref('stg_core__setting_values') }} as given
            where given.setting = '{{ name }}' and given.applies_to is null
        )
    ) as {{ type }})
{%- endmacro %}
