{# Adding official figures up. `parts` has a row for each part that is owed, with or without a figure. #}
{% macro added_up(parts, keys) %}
    with owed as (
        select distinct {{ keys }}, part from {{ parts }} where is_owed
    ),

    summed as (
        select
            {{ keys }},
            origin,
            list(part) as parts,
            sum(estimate order by part) as total,
            sum_draws(list(draws order by part)) as draws,
            if(count(distinct counts) = 1, min(counts), 'mixed') as counts,
            if(count(distinct jacks) = 1, min(jacks), 'mixed') as jacks,
            list(part_of(part, greatest(estimate, upper), caveats) order by part) as terms
        from {{ parts }}
        where estimate is not null
        group by {{ keys }}, origin
    ),

    gaps as (
        select {{ keys }}, origin, string_agg(part, ', ' order by part) as missing
        from summed inner join owed using ({{ keys }})
        where not list_contains(parts, part)
        group by {{ keys }}, origin
    ),

    summarised as (
        select *, {{ summarise_draws('draws', 'total') }} from summed left join gaps using ({{ keys }}, origin)
    )

    select
        * exclude (parts, total, terms, missing) replace (
            least(lower, total) as lower, greatest(upper, total) as upper
        ),
        missing is not null as is_short,
        list_concat(
            caveat_if(missing is not null, 'part_missing', 'minimum', 'It lacks ' || missing || '.'),
            caveat_if(counts = 'mixed', 'remark', 'ok', 'Some parts count spawners, and some escapement.'),
            caveat_if(jacks = 'mixed', 'remark', 'ok', 'The parts do not treat jacks alike.'),
            inherited_caveats(terms)
        ) as caveats
    from summarised
{% endmacro %}

{# What sources are sorted by. A source's status is that of its total, or else of its worst origin. #}
{% macro source_ranks(wish, is_short, rank) -%}
    [
        -({{ wish }}),
        (count(estimate) over of_source = 0)::integer,
        ({{ is_short }})::integer,
        coalesce(
            max(standing_of(status_of(caveats))) filter (origin = 'all' and estimate is not null) over of_source,
            max(standing_of(status_of(caveats))) filter (estimate is not null) over of_source,
            standing_of('not_estimable')
        ),
        {{ rank }}
    ]
{%- endmacro %}

{# Whether `one` is the lower of two figures, and has a reason to be. Jacks that nobody has
spoken of are not taken to be over a third of a run. #}
{% macro is_rightly_less(one, other) -%}
    ({{ one }}.estimate < {{ other }}.estimate and (
        {{ one }}.status = 'minimum'
        or {{ one }}.counts = 'spawners' and {{ other }}.counts = 'escapement'
        or {{ one }}.jacks != {{ other }}.jacks and {{ one }}.jacks != 'included' and {{ other }}.jacks != 'excluded'
        and ({{ one }}.jacks != 'unspecified' or {{ one }}.estimate > {{ other }}.estimate * 2 / 3)
    ))
{%- endmacro %}

{# Whether a recovery goal is a series' own. The late fall run is apart from the fall one. #}
{% macro goal_holds(goal, series) -%}
    {{ goal }}.species = {{ series }}.species
    and keyword({{ goal }}.population) = keyword({{ series }}.population)
    and runs_agree({{ goal }}.run_timing, nullif({{ series }}.run_timing, 'unspecified'))
    and coalesce(({{ goal }}.run_timing = 'late_fall') = ({{ series }}.run_timing = 'late_fall'), true)
{%- endmacro %}
