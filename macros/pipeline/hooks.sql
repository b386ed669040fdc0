{#
The way from Jinja to pipeline/plugin.py. `store_relation` is the one call of dbt-duckdb that hands
a plugin Python objects; the plugin writes its answer into the question.
#}
{% macro ask_fishway(step) %}
    {% set question = dict(step=step, **kwargs) %}
    {% do adapter.store_relation('plugin', none, [], '', '', question) %}
    {{ return(question.answer) }}
{% endmacro %}

{# These commands render the hooks as they do any node, in no order, and build nothing. #}
{% macro is_hook_run() %}
    {{ return(execute and flags.WHICH not in ['compile', 'generate', 'show']) }}
{% endmacro %}

{# Reads the basin, and works out which tables stand. #}
{% macro start_build() %}
    {% if is_hook_run() %}
        {% do ask_fishway('start', selected=selected_resources, is_gated=var('gated', true)) %}
    {% endif %}
{% endmacro %}

{# Publishes, if the build is whole. A hook is the only thing that dbt runs after every test. #}
{% macro finish_build(results) %}
    {% set failure = ask_fishway('finish', results=results) if is_hook_run() %}
    {% if failure %}select error({{ sql_text(failure) }}){% endif %}
{% endmacro %}
