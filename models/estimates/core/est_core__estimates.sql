{{ config(materialized='view') }}
{% set relations = [] %}
{% for name in of_all_subjects('estimates') %}{% do relations.append(ref(name)) %}{% endfor %}
{{ stack_estimates(relations) }}
