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

{#
The rows of `counts` (`keys`, `reach`, `day` and `n_fish`) that look mistyped, with `n_expected`. A week
of surveys holds so much of a run that an extra zero on its flank is not far above its peak. So a count
that ends in zero is also set against the other reaches that week, at their usual ratio to its own.
#}
{% macro odd_surveys(counts, keys) %}
    with paired as (
        select {{ keys }}, own.reach, own.day, own.n_fish, sum(others.n_fish order by others.reach, others.day) as n_beside
        from {{ counts }} as own
        inner join {{ counts }} as others using ({{ keys }})
        where own.reach != others.reach and abs(own.day - others.day) <= 3
        group by {{ keys }}, own.reach, own.day, own.n_fish
    ),

    expected as (
        select
            *,
            sum(n_beside) over other_weeks as n_compared,
            (n_beside + 1) * (sum(n_fish) over other_weeks + 1) / (n_compared + 1) as n_expected,
            lag(n_fish) over in_order + lead(n_fish) over in_order as n_either_side
        from paired
        window
            in_order as (partition by {{ keys }}, reach order by day),
            other_weeks as (in_order rows between unbounded preceding and unbounded following exclude current row)
    )

    select {{ keys }}, reach, day, n_fish, min(n_expected) as n_expected
    from (
        select * from expected
        where
            n_compared >= 10 and n_fish >= 20 and n_fish % 10 = 0
            and n_fish > if(n_fish > 2 * n_either_side, 2, 3) * n_expected + 2 * sqrt(n_fish)
        union all by name
        ({{ odd_days(counts, keys ~ ', reach') }})
    )
    group by all
{% endmacro %}

{# The share of the redds that the surveys of some rows of `int_shared__redd_reaches` probably saw. #}
{% macro redd_effort() -%}
    count(*) filter (is_surveyed) as n_watched,
    count(*) as n_due,
    sum(n_counted) as n_counted,
    sum(n_excess order by place, reach) as n_excess,
    few_names(list(odd_surveys order by place, reach) filter (n_excess > 0)) as odd_surveys,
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
    list_concat(
        effort_caveat(
            caveat, share_watched, false, evidence, 1,
            mend := 'Add the missing surveys, with a count of 0 where they found no redd.'
        ),
        caveat_if(
            n_excess > 0, 'odd_day', weak_if_it_matters(n_excess, n_counted - n_excess),
            format('A count of {} is far above the surveys around it.', odd_surveys), 'high'
        )
    )
{%- endmacro %}
