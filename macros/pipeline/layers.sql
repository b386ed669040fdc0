{# How a layer reads the one before it: always by way of that layer's gate. #}

{# A kind's rows with their words as typed. Staging reads them through `raw_rows`. #}
{% macro typed_rows(kind) -%}
    {%- do ref('gate_raw') -%}
    {{ source('basin', kind) }}
{%- endmacro %}

{# The files of some kinds. Reading `raw_files` would have a model made again for any file at all. #}
{% macro files_of(kinds) -%}
    {%- for kind in kinds %}{% do typed_rows(kind) %}{% endfor -%}
    (select file, sha256 from raw.files where list_contains({{ kinds }}, kind))
{%- endmacro %}

{# A staging model without the rows that it sets aside. #}
{% macro kept(name) -%}
    (select * exclude (_fault, _ignored) from {{ checked(name) }} where _fault is null and _ignored is null)
{%- endmacro %}

{# Any model, once the gate before this model's own layer has passed. #}
{% macro checked(name) -%}
    {%- set gates = {'stg_': 'gate_raw', 'int_': 'gate_staging', 'est_': 'gate_intermediate'} -%}
    {%- do ref(gates.get(model.name[:4], 'gate_estimates')) -%}
    {{ ref(name) }}
{%- endmacro %}

{# The names of some models, as a table that is made only once they are. #}
{% macro after(names) -%}
    {%- for name in names %}{% do ref(name) %}{% endfor -%}
    select unnest({{ names | list }}) as model
{%- endmacro %}

{# Every listed model whose name starts in one of these ways. The rest of their layer leads to them. #}
{% macro listed_in_layer(prefixes) -%}
    {%- set names = [] -%}
    {%- for role in [
        'staging', 'problems', 'findings', 'ledger', 'effort', 'tagged', 'estimates', 'derived', 'last'
    ] -%}
        {%- for name in of_all_subjects(role) if name[:4] in prefixes %}{% do names.append(name) %}{% endfor -%}
    {%- endfor -%}
    {{ return(names) }}
{%- endmacro %}

{#
Fails, in the suites' own words, if the layer did. Raised from SQL, it carries no traceback. With
the variable `gated` false it waits for nothing, so that `+model` selects only what the model reads.
#}
{% macro gate(layer) %}
    {% if var('gated', true) %}
        select
            case
                when count(*) filter (not is_passed) = 0 then count(*)
                else error(
                    'The {{ layer }} gate failed.' || chr(10)
                    || string_agg(message, chr(10) order by suite, message)
                )
            end as n_passed
        from {{ ref('judge_' ~ layer) }}
    {% else %}
        select 0 as n_passed
    {% endif %}
{% endmacro %}

{# Schemas are named for their layer alone, without dbt's usual prefix. #}
{% macro generate_schema_name(custom_schema_name, node) -%}
    {{ custom_schema_name or target.schema }}
{%- endmacro %}
