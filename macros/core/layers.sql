{# How a layer reads the one before it: always by way of that layer's gate. #}

{# A kind's typed rows, with `_file`, `_line` and the `_fault` of a row that cannot be read. #}
{% macro raw_rows(kind) -%}
    {%- do ref('raw_files') -%}
    {%- do ref('gate_raw') -%}
    raw.{{ kind }}
{%- endmacro %}

{# A staging model without the rows that it sets aside. #}
{% macro kept(name) -%}
    {%- if not model.name.startswith('stg_') %}{% do ref('gate_staging') %}{% endif -%}
    (select * exclude (_fault, _ignored) from {{ ref(name) }} where _fault is null and _ignored is null)
{%- endmacro %}

{# Any model, as a mart reads it. #}
{% macro checked(name) -%}
    {%- do ref('gate_estimates') -%}
    {{ ref(name) }}
{%- endmacro %}

{# Fails, in the suites' own words, if the layer did. Raised from SQL, it carries no traceback. #}
{% macro gate(layer) %}
    select
        case
            when count(*) filter (not is_passed) = 0 then count(*)
            else error(
                'The {{ layer }} gate failed.' || chr(10)
                || string_agg(message, chr(10) order by suite, message)
            )
        end as n_passed
    from {{ ref('judge_' ~ layer) }}
{% endmacro %}

{# Schemas are named for their layer alone, without dbt's usual prefix. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}
