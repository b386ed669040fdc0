{# Survey rows with their place and standing, from the transects table where it lists them. #}
{% macro placed_surveys(surveys) -%}
    select
        surveys.* replace (
            coalesce(places.place, 'Unnamed stream') as place,
            coalesce(transects.transect, surveys.transect) as transect,
            coalesce(surveys.weir_side, transects.weir_side) as weir_side
        ),
        {{ transect_name('transects.place', 'transects.stream', 'coalesce(transects.transect, surveys.transect)') }} as reach,
        transects.population,
        transects.is_above_trap,
        transects.is_index
    from {{ surveys }} as surveys
    left join {{ ref('stg_weirs__streams') }} as streams
        on
            keyword(surveys.place) = streams.stream_key
            and surveys.tributary_to is not distinct from streams.tributary_to
            and surveys.population_id is not distinct from streams.population_id
    left join {{ kept('stg_weirs__transects') }} as transects
        on
            keyword(surveys.transect) = keyword(transects.transect)
            and if(
                surveys.place is null, transects.is_named_once,
                list_has_any(
                    [keyword(surveys.place), keyword(streams.place)],
                    [keyword(transects.stream), keyword(transects.place)]
                )
            )
    left join {{ ref('int_shared__places') }} as places
        on keyword(coalesce(transects.place, streams.place, surveys.place)) = places.place_key
    qualify row_number() over (
        partition by surveys._file, surveys._line
        order by
            keyword(streams.place) != keyword(transects.stream),
            keyword(surveys.place) != keyword(transects.stream), transects.stream
    ) = 1
{%- endmacro %}

{# Two streams of one place may number their transects alike. #}
{% macro transect_name(place, stream, transect) -%}
    if(keyword({{ stream }}) != keyword({{ place }}), {{ stream }} || ' ', '') || {{ transect }}
{%- endmacro %}

{# The share of the redds that the surveys of some rows of `int_shared__redd_reaches` probably saw. #}
{% macro redd_effort() -%}
    count(*) filter (is_surveyed) as n_watched,
    count(*) as n_due,
    sum(usual_redds * share_seen order by place, reach) as usual_seen,
    sum(usual_redds * (1 - share_seen) order by place, reach) as usual_missed,
    coalesce(usual_seen / nullif(usual_seen + usual_missed, 0), 1) as share_watched,
    {%- for name, condition in [('unsurveyed', 'not is_surveyed'), ('ended_early', 'is_surveyed and share_seen < 1')] %}
        list(place || ' ' || reach order by usual_redds * (1 - share_seen) desc, place, reach)
        filter ({{ condition }} and usual_redds > 0) as {{ name }},
    {%- endfor %}
    if(unsurveyed is null, 'season_cut_short', 'place_not_watched') as caveat,
    nullif(concat_ws(
        '; ',
        if(unsurveyed is null, null, 'There is no redd survey of ' || few_names(unsurveyed)),
        if(ended_early is null, null, if(unsurveyed is null, 'Redd ', '') || 'surveys end early in ' || few_names(ended_early))
    ), '') || format(', so about {:.0f}% of the redds were not seen.', 100 * (1 - share_watched)) as evidence
{%- endmacro %}

{# Of a row with the columns of `redd_effort`. #}
{% macro redd_caveats() -%}
    effort_caveat(
        caveat, share_watched, false, evidence, 1,
        mend := 'Add the missing surveys, with a count of 0 where they found no redd.'
    )
{%- endmacro %}
