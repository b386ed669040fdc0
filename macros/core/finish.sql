{# Run at the end of a build, passed or failed. The plugin's function writes the report. #}
{% macro finish_build(results) %}
    {% set failures = {} %}
    {% set published = [] %}
    {% for result in results %}
        {% if result.status in ('error', 'fail') %}
            {% do failures.update({result.node.name: result.message or ''}) %}
        {% elif result.node.name == 'publish' and result.status == 'success' %}
            {% do published.append(true) %}
        {% endif %}
    {% endfor %}
    {% if flags.WHICH in ('build', 'run') %}
        select fishway_finish({{ sql_text(tojson(failures)) }}, {{ published | length > 0 }})
    {% endif %}
{% endmacro %}
