{#-
    Capture histories and m-arrays for Cormack-Jolly-Seber fits.

    Both read `sightings`, a relation or CTE with the `group_columns`, and tag_code, occasion
    (0 is the release) and is_removed. Rows of one fish at one occasion count once, which is how
    several sites pool into one occasion. Whatever follows a removal is ignored.
-#}

{% macro censored_sightings(sightings, group_columns) -%}
    {%- set groups = group_columns | join(', ') -%}
    select {{ groups }}, tag_code, occasion, coalesce(bool_or(is_removed), false) as is_removed
    from {{ sightings }}
    group by {{ groups }}, tag_code, occasion
    qualify coalesce(
        occasion <= min(case when bool_or(is_removed) then occasion end)
            over (partition by {{ groups }}, tag_code),
        true
    )
{%- endmacro %}


{#- One row per group and distinct history: the occasions seen, and whether the last removed it. -#}
{% macro capture_histories(sightings, group_columns) -%}
    {%- set groups = group_columns | join(', ') -%}
    select {{ groups }}, occasions_seen, is_removed, count(*) as n_fish
    from (
        select
            {{ groups }},
            list_sort(list(occasion)) as occasions_seen,
            bool_or(is_removed) as is_removed
        from ({{ censored_sightings(sightings, group_columns) }})
        group by {{ groups }}, tag_code
    )
    group by all
{%- endmacro %}


{#- One row per group and filled cell. next_occasion is null for fish never seen again. -#}
{% macro m_array(sightings, group_columns) -%}
    {%- set groups = group_columns | join(', ') -%}
    select {{ groups }}, release_occasion, next_occasion, count(*) as n_fish
    from (
        select
            {{ groups }},
            is_removed,
            occasion as release_occasion,
            lead(occasion) over (partition by {{ groups }}, tag_code order by occasion)
                as next_occasion
        from ({{ censored_sightings(sightings, group_columns) }})
    )
    where not is_removed
    group by all
{%- endmacro %}
