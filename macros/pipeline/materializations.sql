{#
A table whose stamp stands is not made again. Nobody reads the work database while it is built, so
the others are replaced in place: dbt's own way, by two renames and a drop, takes longer than most
of these models' SQL.
#}
{% materialization stamped, adapter='duckdb' %}
    {% if fishway.make_room() %}
        {% call statement('main', auto_begin=false) %}{{ create_table_as(false, this, compiled_code) }}{% endcall %}
    {% endif %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}

{#
Marts and Python models must be called `table` for dbt to check and run them. Where fishway is a
package, dbt ignores these three, and makes such models, the views and the seeds in its own way.
#}
{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% if fishway.make_room() %}
        {% call statement('main', language=model.language, auto_begin=false) -%}
            {{- create_table_as(false, this, compiled_code, model.language) }}
        {%- endcall %}
    {% endif %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}

{% materialization view, adapter='duckdb' %}
    {% if fishway.make_room() %}
        {% call statement('main', auto_begin=false) %}{{ create_view_as(this, compiled_code) }}{% endcall %}
    {% endif %}
    {{ return({'relations': [this.incorporate(type='view')]}) }}
{% endmaterialization %}

{% materialization seed, adapter='duckdb' %}
    {% do store_result('agate_table', response='OK') %}
    {% if fishway.make_room() %}
        {% call statement('main', auto_begin=false) %}
            create table {{ this }} as {{ fishway.ask_fishway('seed_query', node=model.unique_id) }}
        {% endcall %}
    {% endif %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}

{# Whether the node is to be made, in which case what held its name is dropped. #}
{% macro make_room() %}
    {% if fishway.stands() %}{{ return(false) }}{% endif %}
    {% set existing = load_cached_relation(this) %}
    {% if existing %}
        {% call statement('drop', auto_begin=false) %}drop {{ existing.type }} if exists {{ existing }}{% endcall %}
    {% endif %}
    {{ return(true) }}
{% endmacro %}

{% macro stands() %}
    {% if not fishway.ask_fishway('stands', node=model.unique_id) %}{{ return(false) }}{% endif %}
    {% call noop_statement('main', 'STANDS') %}{% endcall %}
    {{ return(true) }}
{% endmacro %}

{% macro sql_text(text) -%}
    '{{ text | trim | replace("'", "''") }}'
{%- endmacro %}

{# For a small table that often comes out as it was. What reads it is then not made again. #}
{% macro compared() -%}
    {{ config(meta={'is_compared': true}) }}
{%- endmacro %}
