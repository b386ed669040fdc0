{# The same columns of every subject's models in a role, one under another. #}
{% macro union_of(role, columns='*') %}
    {%- for name in of_all_subjects(role) %}
        select {{ columns }} from {{ ref(name) }}
        {% if not loop.last %}union all{% endif %}
    {%- endfor %}
{% endmacro %}

{# Run at the start of a build, and again inside the published warehouse. #}
{% macro create_functions() %}
    {%- for name in of_all_subjects('functions') %}
        {{ context[name]() }}
    {%- endfor %}
{% endmacro %}

{# Every subject's estimates in a role, each with its subject. #}
{% macro estimates_of(role) %}
    {%- set named = [] %}
    {%- for subject, lists in subjects().items() %}
        {%- for name in lists.get(role, []) %}{% do named.append((subject, name)) %}{% endfor %}
    {%- endfor %}
    {%- for subject, name in named %}
        select '{{ subject }}' as subject, * from ({{ stack_estimates([ref(name)]) }})
        {% if not loop.last %}union all{% endif %}
    {%- endfor %}
{% endmacro %}
