{# Between a row of estimates and a figure, the struct on which `figure_times` and its kin work. #}

{% macro as_figure(table) -%}
    figure_of(
        {{ table }}.estimate,
        pow({{ table }}.se, 2),
        coalesce({{ table }}.draws, case when {{ table }}.se = 0 then constant_draws({{ table }}.estimate) end),
        {{ table }}.status,
        if({{ table }}.status_note is null, [], [{{ table }}.status_note])
    )
{%- endmacro %}

{# Draws that divide by zero give no interval. #}
{% macro figure_as_estimate(figure) -%}
    case
        when isfinite(list_sum({{ figure }}.draws)) and list_count({{ figure }}.draws) = len({{ figure }}.draws)
            then {{ figure }}.draws
    end as draws,
    {{ summarise_draws('draws', figure ~ '.estimate') }},
    sqrt({{ figure }}.variance) as closed_form_se,
    {% set has_no_interval %}{{ figure }}.estimate is not null and draws is null{% endset -%}
    worst_status([{{ figure }}.status, if({{ has_no_interval }}, 'weak', 'ok')]) as status,
    nullif(array_to_string(list_sort({{ figure }}.notes) || if(
        {{ has_no_interval }}, ['No interval: a part has no draws, or the denominator may be zero.'], []
    ), ' '), '') as status_note
{%- endmacro %}
