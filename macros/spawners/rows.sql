{# A kind's raw rows with the species in one spelling, and a fault for an impossible year. #}
{% macro survey_rows(kind, year='year') %}
    select
        * replace (
            species_name(species) as species,
            try_cast({{ year }} as integer) as {{ year }},
            coalesce(_fault, case
                when species_name(species) is null then 'The species must be known.'
                when {{ year }} not between 1900 and 2200 then format('The year {} cannot be right.', {{ year }})
            end) as _fault
        )
    from {{ raw_rows(kind) }}
{% endmacro %}

{#
The rows of a CTE, with `_ignored` on repeats. Where each row `is_a_fish`, equal rows in one file
are different fish, and only those of a second file are repeats.
#}
{% macro without_repeats(rows, is_a_fish='false') %}
    select
        * exclude (_values, _occurrence),
        case
            when row_number() over (partition by _values, _occurrence order by _file, _line) > 1
                then 'It repeats an earlier row.'
        end as _ignored
    from (
        select
            *,
            case
                when {{ is_a_fish }} then row_number() over (partition by _values, _file order by _line)
            end as _occurrence
        from (
            select
                {{ rows }}.*,
                struct_update({{ rows }}, _file := null, _line := null) as _values
            from {{ rows }}
        ) as valued
    ) as numbered
{% endmacro %}

{# An error for each key whose rows, in a staging model, disagree. `message` is SQL over the keys. #}
{% macro disagreements(name, keys, values, message, severity='error') %}
    select
        '{{ severity }}' as severity,
        max(_file) as file,
        arg_max(_line, (_file, _line)) as line,
        {{ message }} as message
    from {{ kept(name) }} as staged
    group by {{ keys }}
    having count(distinct row({{ values }})) > 1
{% endmacro %}

{#
For each key, what supplemental reaches held beside the index reaches in the same week. `counts` has
the keys, reach, survey_date, n_seen and is_supplemental. Reaches walked in the same weeks share a
comparison, since they share its index count.
#}
{% macro supplemental_comparisons(counts, keys) %}
    with matched as (
        select
            {{ keys }},
            reach,
            sum(n_seen) as n_seen,
            list(survey_date order by survey_date) as walked_on
        from {{ counts }}
        where is_supplemental
        group by all
    ),

    compared as (
        select
            {{ keys }},
            matched.reach,
            matched.n_seen as outside,
            coalesce(sum(index_counts.n_seen) filter (is_same_week), 0) as inside,
            list_sort(list(distinct index_counts.survey_date) filter (is_same_week)) as index_dates
        from matched
        left join (select * from {{ counts }} where not is_supplemental) as index_counts using ({{ keys }})
        cross join lateral (
            select list_min([abs(walked - index_counts.survey_date) for walked in walked_on]) <= 3 as is_same_week
        ) as nearness
        group by all
    ),

    grouped as (
        select
            {{ keys }},
            sum(outside)::double as outside,
            inside::double as inside
        from compared
        group by {{ keys }}, index_dates, inside
    )

    select
        {{ keys }},
        list({ 'inside': inside, 'outside': outside } order by inside, outside) as comparisons
    from grouped
    where outside > 0
    group by all
{% endmacro %}
