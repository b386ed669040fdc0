{# Between a row of estimates and a figure, the struct on which `figure_times` and its kin work. #}

{% macro as_figure(table) -%}
    figure_with(
        {{ table }}.estimate,
        pow({{ table }}.se, 2),
        coalesce({{ table }}.draws, case when {{ table }}.se = 0 then constant_draws({{ table }}.estimate) end),
        {{ table }}.caveats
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
    list_concat({{ figure }}.caveats, caveat_if(
        {{ figure }}.estimate is not null and not coalesce(
            isfinite(list_sum({{ figure }}.draws)) and list_count({{ figure }}.draws) = len({{ figure }}.draws), false
        ),
        'no_interval', 'weak', 'No interval: a part has no draws, or the denominator may be zero.'
    )) as caveats
{%- endmacro %}
