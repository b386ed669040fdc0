{#
A table whose stamp stands is not made again. Nobody reads the work database while it is built, so
the others are replaced in place: dbt's own way, by two renames and a drop, takes longer than most
of these models' SQL.
#}
{% materialization stamped, adapter='duckdb' %}
    {% if not fishway.stands() %}
        {% call statement('main', auto_begin=false) %}
            {{ fishway.make_room() }}
            {{ fishway.table_of(compiled_code) }}
        {% endcall %}
    {% endif %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}

{#
Marts and Python models must be called `table` for dbt to check and run them. Where fishway is a
package, dbt ignores these three, and makes such models, the views and the seeds in its own way.
#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% if not fishway.stands() %}
        {% set room = fishway.make_room() %}
        {% if model.language == 'sql' %}
            {% call statement('main', auto_begin=false) %}{{ room }} {{ fishway.table_of(compiled_code) }}{% endcall %}
        {% else %}
            {% if room %}{% call statement('drop', auto_begin=false) %}{{ room }}{% endcall %}{% endif %}
            {% call statement('main', language='python', auto_begin=false) -%}
                {{- create_table_as(false, this, compiled_code, 'python') }}
            {%- endcall %}
        {% endif %}
    {% endif %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}

{% materialization view, adapter='duckdb' %}
    {% if not fishway.stands() %}
        {% call statement('main', auto_begin=false) %}
            {{ fishway.make_room() }}
            {{ create_view_as(this, compiled_code) }}
        {% endcall %}
    {% endif %}
    {{ return({'relations': [this.incorporate(type='view')]}) }}
{% endmaterialization %}

{% materialization seed, adapter='duckdb' %}
    {% do store_result('agate_table', response='OK') %}
    {% if not fishway.stands() %}
        {% call statement('main', auto_begin=false) %}
            {{ fishway.make_room() }}
            create table {{ this }} as {{ fishway.ask_fishway('seed_query', node=model.unique_id) }}
        {% endcall %}
    {% endif %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}

{#
The SQL that makes the node's table. dbt's check of a contract calls several macros for each column,
so it is left to judge only a model whose columns are not plainly as declared.
#}
{% macro table_of(query) %}
    {% set has_contract = config.get('contract').enforced %}
    {% if config.get('sql_header') or (has_contract and not fishway.is_as_declared(query)) %}
        {{ create_table_as(false, this, query) }}
    {% elif has_contract %}
        create table {{ this }} {{ table_columns_and_constraints() }};
        insert into {{ this }} by name select * from (
            {{ query }}
        );
    {% else %}
        create table {{ this }} as (
            {{ query }}
        );
    {% endif %}
{% endmacro %}

{% macro is_as_declared(query) %}
    {% set found = adapter.get_column_schema_from_query(query) %}
    {% set declared = model.columns.values() %}
    {{ return(
        found | map(attribute='column') | list == declared | map(attribute='name') | list
        and found | map(attribute='dtype') | map('lower') | list == declared | map(attribute='data_type') | list
    ) }}
{% endmacro %}

{# The SQL that drops what holds the node's name, if anything does. #}
{% macro make_room() -%}
    {%- set existing = load_cached_relation(this) -%}
    {%- if existing %}drop {{ existing.type }} if exists {{ existing }};{% endif -%}
{%- endmacro %}

{% macro stands() %}
    {% if not fishway.ask_fishway('stands', node=model.unique_id) %}{{ return(false) }}{% endif %}
    {% do store_raw_result('main', message='STANDS', code=none, rows_affected=none) %}
    {{ return(true) }}
{% endmacro %}

{% macro sql_text(text) -%}
    '{{ text | trim | replace("'", "''") }}'
{%- endmacro %}

{# For a small table that often comes out as it was. What reads it is then not made again. #}
{% macro compared() -%}
    {{ config(meta={'is_compared': true}) }}
{%- endmacro %}
