{# The columns that every published estimate carries. #}
{% macro estimate_columns(table=none) -%}
    {{ figure_columns(table) }}, {{ table ~ '.' if table }}status, {{ table ~ '.' if table }}status_note
{%- endmacro %}

{# Those that do not follow from its caveats. #}
{% macro figure_columns(table=none) -%}
    {%- for column in ['method', 'estimate', 'mean', 'se', 'lower', 'upper', 'interval_level'] -%}
        {{ table ~ '.' if table }}{{ column }}{{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}

{# `estimate` to `interval_level` from a list of draws, as `Estimate.from_draws` gives them. #}
{% macro summarise_draws(draws='draws', point=none, level=0.95) -%}
    {{ point or 'list_median(' ~ draws ~ ')' }} as estimate,
    list_avg({{ draws }}) as mean,
    list_stddev_samp({{ draws }}) as se,
    list_aggregate({{ draws }}, 'quantile_cont', {{ ((1 - level) / 2) | round(6) }}) as lower,
    list_aggregate({{ draws }}, 'quantile_cont', {{ ((1 + level) / 2) | round(6) }}) as upper,
    case when {{ draws }} is not null then {{ level }}::double end as interval_level
{%- endmacro %}

{#
Relations of estimates, one under another. Columns that one lacks are null; others are dropped.
`level` and `stock` are given only where they are not the metric's and the study's. `is_chosen` is
false on a rival that the subject's own rule or setting passes over.
#}
{% macro stack_estimates(relations) %}
    {%- set types = {
        'study_id': 'varchar', 'metric': 'varchar', 'species': 'varchar', 'year': 'integer',
        'place': 'varchar', 'origin': 'varchar', 'subgroup': 'varchar', 'method': 'varchar',
        'estimate': 'double', 'mean': 'double', 'se': 'double', 'lower': 'double', 'upper': 'double',
        'interval_level': 'double', 'status': 'varchar', 'status_note': 'varchar',
        'caveats': caveat_type(),
        'draws': 'double[]', 'r_hat': 'double', 'ess_bulk': 'double', 'ess_tail': 'double',
        'divergent_share': 'double',
        'level': 'varchar', 'stock': 'varchar', 'jacks': 'varchar', 'is_chosen': 'boolean',
    } %}
    select * replace (
        status_of(caveats) as status,
        nullif(array_to_string([_stacked.seen for _stacked in caveats], ' '), '') as status_note
    ) from (
    {%- for relation in relations %}
        select
            {%- for column, type in types.items() %}
                {%- if column in ('place', 'origin', 'subgroup') %}
                    coalesce({{ column }}::varchar, 'all') as {{ column }},
                {%- elif column == 'caveats' %}
                    coalesce(caveats::{{ type }}, caveats_from(status::varchar, status_note::varchar))
                        as caveats,
                {%- else %}
                    {{ column }}::{{ type }} as {{ column }}{{ ',' if not loop.last }}
                {%- endif %}
            {%- endfor %}
        from (
            select {% for column in types %}null as {{ column }}{{ ', ' if not loop.last }}{% endfor %}
            where false
            union all by name
            select * from {{ relation }}
        ) as padded
        {% if not loop.last %}union all{% endif %}
    {%- endfor %}
    ) as stacked_rows
{% endmacro %}
