{# The one rule by which a figure is preferred to its rivals. #}

{#
How closely the basin asks for this method here: the columns filled in its best matching row of
preferred methods, or -1. `metrics` and `places` are lists; `study` has study_id and year.
#}
{% macro wish(method, metrics, stock, places, study) -%}
    coalesce((
        select max(wishes.n_filled) from {{ kept('stg_core__preferences') }} as wishes
        where {{ is_wished(method, metrics, stock, places, study) }}
    ), -1)
{%- endmacro %}

{% macro is_wished(method, metrics, stock, places, study) -%}
    wishes.preferred_method = {{ method }}
    and (wishes.metric is null or list_contains({{ metrics }}, wishes.metric))
    and {{ listing_holds('wishes', stock) }}
    and (wishes.place is null or list_contains([keyword(_place) for _place in {{ places }}], keyword(wishes.place)))
    and (wishes.year is null or wishes.year = {{ study }}.year)
    and (wishes.study_id is null or wishes.study_id = {{ study }}.study_id)
{%- endmacro %}

{# The reason of the first place at which two lists of ranks differ. #}
{% macro deciding_reason(best, next, reasons, alone, tied) -%}
    case
        when {{ next }} is null then {{ alone }}
        {%- for reason in reasons %}
            when {{ best }}[{{ loop.index }}] != {{ next }}[{{ loop.index }}] then {{ reason }}
        {%- endfor %}
        else {{ tied }}
    end
{%- endmacro %}

{# Estimates without their draws, each with its id and place, and one preferred among its rivals. #}
{% macro identified(estimates) %}
    with placed as (
        select
            figures.* exclude (draws) replace (
                coalesce(figures.stock, listed.stock, runs.stock, figures.species) as stock,
                if(figures.place = 'all', 'basin', coalesce(figures.level, metrics.level)) as level,
                coalesce(one_of(figures.jacks, ['included', 'excluded', 'mixed']), jacks_in(figures.subgroup)) as jacks
            ),
            {{ estimate_id('figures') }} as method_id
        from {{ estimates }} as figures
        left join {{ ref('est_core__metrics') }} as metrics on figures.metric = metrics.metric
        left join {{ kept('stg_shared__runs') }} as runs
            on figures.study_id = runs.run_id and species_of(figures.species) = species_of(runs.species)
        left join (select distinct run_id, population, stock from {{ ref('stg_shared__run_populations') }}) as listed
            on runs.run_id = listed.run_id and figures.place = listed.population and metrics.level = 'population'
    ),

    ranked as (
        select
            placed.*,
            methods.why,
            [
                -{{ wish('placed.method', '[placed.metric]', 'placed.stock', '[placed.place]', 'placed') }},
                (placed.is_chosen is false)::integer,
                standing_of(placed.status),
                coalesce(methods.preference, 99)
            ] as ranks,
            -- Of one method's rows at several interval levels, the widest stands for the others.
            row_number() over (partition by method_id order by interval_level desc nulls last) = 1 as is_widest
        from placed
        left join {{ ref('method_definitions') }} as methods on placed.method = methods.method
    ),

    compared as (
        select
            *,
            row_number() over by_rank = 1 as is_preferred,
            if(lead(is_widest) over by_rank, lead(ranks) over by_rank, null) as next_ranks
        from ranked
        window by_rank as (
            partition by study_id, metric, year, place, origin, subgroup order by not is_widest, ranks, method
        )
    )

    select
        * exclude (method_id, why, ranks, next_ranks, is_widest) replace (
            [_own for _own in caveats if not (is_preferred and _own.caveat = 'not_preferred')] as caveats
        ),
        if(is_widest, method_id, method_id || '-' || round(100 * interval_level)::integer) as estimate_id,
        place_id_of(level, stock, place) as place_id,
        ranks[1] < 1 as is_wished_for,
        case when is_preferred then {{ deciding_reason(
            'ranks',
            'next_ranks',
            [
                "'The basin prefers this method.'",
                "'The subject''s own rule or setting picks it, and other figures are made from it.'",
                "'Its status is the best.'",
                "coalesce(why, 'Its method ranks first.')",
            ],
            alone="'It has no rival.'",
            tied="'Its rivals rank alike, and it is first by name.'"
        ) }} end as preferred_because
    from compared
{% endmacro %}
