{# Run at the end of a build, passed or failed. The function is the plugin's. #}
{% macro write_report(results) %}
    {% set failures = [] %}
    {% set published = [] %}
    {% for result in results %}
        {% if result.status in ('error', 'fail') %}
            {% do failures.append([result.node.name, result.message or '']) %}
        {% elif result.node.name == 'publish' and result.status == 'success' %}
            {% do published.append(true) %}
        {% endif %}
    {% endfor %}
    {% if flags.WHICH in ('build', 'run') and (failures or published) %}
        select fishway_report('{{ tojson(failures) | replace("'", "''") }}')
    {% endif %}
{% endmacro %}
