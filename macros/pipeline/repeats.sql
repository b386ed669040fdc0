{# Rows and names that a basin gives more than once. #}

{#
The rows with `is_repeat`. Where each row `is_a_fish`, equal rows in one file are different fish,
and only those of a second file are repeats.
#}
{% macro with_is_repeat(rows, is_a_fish='false') -%}
    select
        * exclude (_twin, _content),
        row_number() over (partition by _content, _twin order by _file, _line) > 1 as is_repeat
    from (
        select
            *,
            if({{ is_a_fish }}, row_number() over (partition by _content, _file order by _line), 1)
                as _twin
        from (
            select
                *,
                row(*columns(* exclude (_file, _line))) as _content
            from {{ rows }}
        )
    )
{%- endmacro %}

{# The same rows as a staging model ends, with `_ignored` on the repeats. #}
{% macro without_repeats(rows, is_a_fish='false') %}
    select
        * exclude (is_repeat),
        case when is_repeat then 'Repeats an earlier row.' end as _ignored
    from ({{ with_is_repeat(rows, is_a_fish) }}) as flagged
{% endmacro %}

{# `_ignored` for a small table, in which a repeated row says nothing new. #}
{% macro ignored_if_repeated(columns) -%}
    case
        when _fault is null and row_number() over (
            partition by {{ columns }}, _fault order by _file, _line
        ) > 1 then 'Repeats an earlier row.'
    end as _ignored
{%- endmacro %}

{# Why a row is a repeat: an earlier file has as many rows with these values. Needs `copy_number`. #}
{% macro repeated_in_another_file(columns) -%}
    case
        when row_number() over (partition by {{ columns }}, copy_number order by _file) > 1
            then 'It repeats a row of another file.'
    end
{%- endmacro %}

{# A problem at the last row of each key whose rows conflict. `message` is SQL over the key. #}
{% macro conflicts(rows, key, message, having='count(*) > 1', severity='error') %}
    select
        '{{ severity }}' as severity,
        max(_file) as file,
        arg_max(_line, (_file, _line)) as line,
        {{ message }} as message
    from {{ rows }}
    group by {{ key }}
    having {{ having }}
{% endmacro %}

{# The same, for the keys of a staging model that have different `values`. #}
{% macro disagreements(name, keys, values, message, severity='error') %}
    {{ conflicts(kept(name), keys, message, 'count(distinct row(' ~ values ~ ')) > 1', severity) }}
{% endmacro %}

{#
One row for each `name`, however it is capitalised or hyphenated, with the spelling to publish: that
of the lowest `preference`, and then the commonest.
#}
{% macro one_spelling(spellings, name, preference='0') -%}
    select
        keyword({{ name }}) as {{ name }}_key,
        {{ name }}
    from {{ spellings }}
    where {{ name }} is not null
    group by {{ name }}
    qualify row_number() over (
        partition by keyword({{ name }})
        order by min({{ preference }}) asc, count(*) desc, {{ name }} asc
    ) = 1
{%- endmacro %}

{# The same, for a place that is listed for two populations of one run in one year. #}
{% macro listed_twice(name, place, message) %}
    {% set clashes %}(
        select one.* from {{ kept(name) }} as one
        semi join {{ kept(name) }} as other
            on
                one.species = other.species and one.run_timing is not distinct from other.run_timing
                and keyword(one.{{ place }}) = keyword(other.{{ place }})
                and keyword(one.population) != keyword(other.population)
                and coalesce(one.first_year <= other.last_year, true)
                and coalesce(other.first_year <= one.last_year, true)
    ){% endset %}
    {{ conflicts(clashes, 'species, ' ~ place, message, having='true') }}
{% endmacro %}
