{# What a season's own counts show of the fish that were not watched, and of days that cannot be right. #}

{#
One row for each `keys`. `days` has a row for each `day` that was watched, with `n_fish` a whole day
(or a survey), zeros included. Days up to `step` apart leave no gap.

A gap is taken to hold fish at the mean of the rates on its two sides. Before the first day and
after the last, the run is taken to fall away as a normal curve does from its peak, so records that
end at the peak have seen half.
#}
{% macro season_effort(days, keys, step=1) %}
    with daily as (
        select {{ keys }}, day::date as day, sum(n_fish)::double as n_fish from {{ days }} group by all
    ),

    rates as (
        select
            *,
            lead(day) over in_order - day as days_to_next,
            {%- for side in ['before', 'after'] %}
                avg(n_fish) over week_{{ side }} as rate_{{ side }},
            {%- endfor %}
            -- Less its chance error, or a straggler would look like the flank of a small run.
            {%- for side in ['before', 'after'] %}
                greatest(sum(n_fish) over edge_{{ side }} - sqrt(sum(n_fish) over edge_{{ side }}), 0)
                / count(*) over edge_{{ side }} as sure_rate_{{ side }}{{ ',' if loop.first }}
            {%- endfor %}
        from daily
        window
            in_order as (partition by {{ keys }} order by day),
            week_before as (in_order range between interval 6 days preceding and current row),
            week_after as (in_order range between current row and interval 6 days following),
            edge_before as (in_order range between interval 3 days preceding and current row),
            edge_after as (in_order range between current row and interval 3 days following)
    ),

    spans as (
        select
            *,
            n_fish * least(coalesce(days_to_next, {{ step }}), {{ step }}) as n_seen,
            greatest(coalesce(days_to_next, 0) - {{ step }}, 0) as gap_days,
            gap_days * (rate_before + lead(rate_after) over (partition by {{ keys }} order by day)) / 2 as n_in_gap
        from rates
    ),

    seasons as (
        select
            {{ keys }},
            min(day) as first_day,
            max(day) as last_day,
            count(*) as n_days_watched,
            sum(gap_days)::bigint as n_days_in_gaps,
            sum(n_seen order by day) as n_seen,
            coalesce(sum(n_in_gap order by day), 0) as n_in_gaps,
            arg_max(day + 1, (n_in_gap, day)) filter (gap_days > 0) as worst_gap_from,
            arg_max(day + days_to_next::integer - 1, (n_in_gap, day)) filter (gap_days > 0) as worst_gap_to,
            {%- for edge, pick, side in [('before', 'arg_min', 'after'), ('after', 'arg_max', 'before')] %}
                least({{ pick }}(sure_rate_{{ side }}, day) / nullif(max(rate_{{ side }}), 0), 1) as level_{{ edge }}{{ ',' if loop.first }}
            {%- endfor %}
        from spans
        group by {{ keys }}
    ),

    tails as (
        select
            * exclude (level_before, level_after),
            {%- for edge in ['before', 'after'] %}
                if(level_{{ edge }} > 0, normal_cdf(-sqrt(-2 * ln(greatest(level_{{ edge }}, 1e-12)))), 0) as share_{{ edge }}{{ ',' if loop.first }}
            {%- endfor %}
        from seasons
    )

    select
        *,
        (1 - share_before - share_after) * coalesce(n_in_gaps / nullif(n_seen + n_in_gaps, 0), 0) as share_in_gaps,
        1 - share_before - share_after - share_in_gaps as share_watched
    from tails
{% endmacro %}

{#
The rows of `days` (as above) whose `n_fish` is over four times that of any neighbour within three
watched days, beyond chance, as an extra zero makes it. `n_expected` is those neighbours' median.
#}
{% macro odd_days(days, keys) %}
    select
        *,
        median(n_fish) over neighbours as n_expected,
        max(n_fish) over neighbours as n_highest_near
    from {{ days }}
    window neighbours as (
        partition by {{ keys }} order by day rows between 3 preceding and 3 following exclude current row
    )
    qualify
        count(n_fish) over neighbours >= 3 and n_fish >= 30
        and n_fish > 4 * n_highest_near + 3 * sqrt(n_fish)
{% endmacro %}

{# The columns of a model in the role `effort`, from rows that may lack some. #}
{% macro effort_rows(rows) %}
    select
        study_id::varchar as study_id,
        coalesce(place::varchar, 'all') as place,
        coalesce(subgroup::varchar, 'all') as subgroup,
        unit::varchar as unit,
        n_watched::double as n_watched,
        n_due::double as n_due,
        share_watched::double as share_watched,
        coalesce(is_filled::boolean, false) as is_filled,
        evidence::varchar as evidence
    from (
        select null as place, null as subgroup, null as is_filled, null as evidence where false
        union all by name
        select * from {{ rows }}
    )
{% endmacro %}
