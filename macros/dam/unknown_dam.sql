{% macro unknown_dam(typed) -%}
    format('The dam "{}" is not known. Add it in a dams file.', {{ typed }})
{%- endmacro %}
