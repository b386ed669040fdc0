{# What is decided alike for every adult, whether it was handled at a weir or found as a carcass. #}

{# `fork_length_mm`, and as `odd_length` one that a salmon or steelhead cannot have in mm. #}
{% macro adult_length(length) -%}
    {%- set is_odd %}
        {{ length }} > 0 and {{ length }} not between 150 and 2000
        and species in (select histories.species from {{ ref('stg_core__life_histories') }} as histories)
    {%- endset %}
    case when {{ length }} > 0 and not ({{ is_odd }}) then {{ length }} end as fork_length_mm,
    case when {{ is_odd }} then {{ length }} end as odd_length
{%- endmacro %}

{% macro odd_lengths(name) %}
    select
        'warning' as severity,
        _file as file,
        min(_line) as line,
        format(
            'A fork length of {} is not that of an adult in mm. In all, {} row(s) have such a length, '
            || 'and their fish count as not measured. Give lengths in mm.',
            arg_min(odd_length, _line), count(*)
        ) as message
    from {{ kept(name) }}
    where odd_length is not null
    group by _file
{% endmacro %}

{# Trapping rows with their place. All that a downstream trap catches are kelts. #}
{% macro placed_trapping() -%}
    select
        trapping.* replace (
            trapping.is_kelt or weirs.direction is not distinct from 'downstream' as is_kelt,
            places.place as place
        )
    from {{ kept('stg_weirs__trapping') }} as trapping
    left join {{ kept('stg_weirs__weirs') }} as weirs on keyword(trapping.trap) = keyword(weirs.trap)
    left join {{ ref('int_shared__places') }} as places
        on keyword(coalesce(weirs.place, trapping.place)) = places.place_key
{%- endmacro %}

{# The adult methods of each place, species and year of `rows`, each from the most specific row that gives it. #}
{% macro adult_methods(rows) -%}
    select
        seasons.place,
        seasons.species,
        seasons.year,
        arg_max(
            columns(methods.* exclude (_file, _line, place, species, year)),
            2 * (methods.year is not null)::integer + (methods.species is not null)::integer
        )
    from (select distinct place, species, year from {{ rows }}) as seasons
    inner join {{ kept('stg_weirs__methods') }} as methods
        on
            keyword(seasons.place) = keyword(methods.place)
            and seasons.species = coalesce(methods.species, seasons.species)
            and seasons.year = coalesce(methods.year, seasons.year)
    group by seasons.place, seasons.species, seasons.year
{%- endmacro %}

{#
`rows` with their `age` and `size_class`. A row of several fish is split so that an age goes only to
the fish that was sampled, and `n_rows` is 1 on one of its parts. `trapping` gives FINS's jack length.
#}
{% macro aged_and_sized(rows, trapping, own_age='null', designation='null') -%}
    with sampled as (
        select
            fish_file as _file,
            fish_line as _line,
            list({'age': age, 'fish': n_fish} order by age, n_fish) as parts,
            sum(n_fish) as n_aged
        from {{ ref('int_shared__ages') }}
        where outcome = 'used'
        group by all
    ),

    parted as (
        select
            adults.*,
            unnest(list_concat(
                sampled.parts,
                if(sampled.n_aged >= adults.fish, [], [{'age': {{ own_age }}, 'fish': adults.fish - coalesce(sampled.n_aged, 0)}])
            )) as part
        from {{ rows }} as adults
        left join sampled on adults._file = sampled._file and adults._line = sampled._line
    ),

    limits as (
        select
            place,
            species,
            year,
            coalesce(chosen.jack_length_mm, criteria.jack_length_mm, histories.jack_length_mm) as jack_length_mm
        from (select distinct place, species, year from {{ rows }})
        left join ({{ adult_methods(rows) }}) as chosen using (place, species, year)
        left join (
            select place, species, year, max(longest_jack_mm) as jack_length_mm from {{ trapping }} group by all
        ) as criteria using (place, species, year)
        left join {{ ref('stg_core__life_histories') }} as histories using (species)
    )

    select
        parted.* exclude (part, fish {{- ', age' if own_age != 'null' }}),
        part.fish::bigint as fish,
        part.age::integer as age,
        (row_number() over (partition by _file, _line order by part) = 1)::integer as n_rows,
        case
            when jack_length_mm is null then coalesce({{ designation }}, 'adult')
            when fork_length_mm <= jack_length_mm then 'jack'
            when fork_length_mm > jack_length_mm then 'adult'
            else {{ designation }}
        end as size_class
    from parted
    left join limits using (place, species, year)
{%- endmacro %}

{# One warning for each `wording` of `cases`, given the sum of `n` (1 if null) and a few of the `name`s. #}
{% macro one_warning_each(cases) %}
    select
        'warning' as severity,
        min(_file) as file,
        arg_min(_line, (_file, _line)) as line,
        format(wording, sum(coalesce(n, 1))::bigint, few_names(list(distinct name order by name))) as message
    from (select null as n, null as _line where false union all by name select * from {{ cases }})
    group by wording
{% endmacro %}
