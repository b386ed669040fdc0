{# The one place where a file's words are read. `words` is the one row of `stg_core__dictionary`. #}

{#
A kind's typed rows, with `_file`, `_line` and the `_fault` of a row that cannot be read. A known
word is replaced by its meaning; any other stays as typed, and `unknown_words` warns of it.
#}
{% macro raw_rows(kind, with_run_timing=false) -%}
    {%- set columns = word_columns().get(kind, []) -%}
    {%- if not columns %}{{ return(typed_rows(kind)) }}{% endif -%}
    {%- set beside = columns | select('in', ['run_timing', 'run']) | first -%}
    {%- set stocks = ['carcass_species', 'species', 'target_species', 'redd_species'] | select('in', columns) | list -%}
    {%- set has_runs = beside or with_run_timing -%}
    {%- set read %}
        select
            typed.* replace (
                {%- for column in columns %}
                    {{ read_column(column) }} as {{ column }}{{ ',' if not loop.last }}
                {%- endfor %}
            )
            {%- for column in stocks if has_runs %},
                words.species_runs[word_key(typed.{{ column }})] as _run_of_{{ column }}
            {%- endfor %}
        from {{ typed_rows(kind) }} as typed
        cross join {{ ref('stg_core__dictionary') }} as words
    {%- endset -%}
    {%- if not has_runs %}{{ return('(' ~ read ~ ')') }}{% endif -%}
    {#- Agencies call the Snake's one early run spring, summer or both, so only their fall is apart. -#}
    {%- set run_apart = "if(run = 'fall', run, null)" if beside == 'run' else beside -%}
    (
        select
            * exclude (
                {%- for column in stocks %}_run_of_{{ column }}, {% endfor %}{{ 'run_timing' if beside == 'run_timing' }}
            )
            {%- if beside %} replace (
                {%- for column in stocks %}
                    if(_run_of_{{ column }} is null, stock_name({{ column }}, {{ run_apart }}), {{ column }}) as {{ column }},
                {%- endfor %}
            ){% endif %}
            {%- if with_run_timing %},
                coalesce(
                    {%- for column in stocks[:3] if column != 'redd_species' %}_run_of_{{ column }}, {% endfor -%}
                    known_run({{ beside or 'null::varchar' }})
                ) as run_timing
            {%- endif %}
        from ({{ read }})
    )
{%- endmacro %}

{# Plain look-ups, since DuckDB is slow to plan functions that call functions. #}
{% macro read_column(column) -%}
    {%- set category, typed = category_of(column), 'typed.' ~ column -%}
    case
        when {{ typed }} is null then null
        {%- for word, meaning in commonest_words(category).items() %}
            when {{ typed }} = '{{ word }}' then '{{ meaning }}'
        {%- endfor %}
        {%- if category == 'no_value' %}
            when not is_no_value({{ typed }}, words.no_value) then {{ typed }}
        {%- elif category == 'species' %}
            else nullif(coalesce(words.species[word_key({{ typed }})], capitalised({{ typed }})), 'unknown')
        {%- else %}
            else coalesce(words.{{ category }}[word_key({{ typed }})], {{ typed }})
        {%- endif %}
    end
{%- endmacro %}

{# PTAGIS's own spellings, which spare millions of rows the general rule. They repeat the seed. #}
{% macro commonest_words(category) %}
    {{ return({
        'species': {'Chinook': 'Chinook', 'Steelhead': 'Steelhead', 'Coho': 'Coho', 'Sockeye': 'Sockeye'},
        'origin': {
            'Wild Fish or Natural Production': 'wild', 'Hatchery Reared': 'hatchery', 'Unknown': 'unknown'
        },
        'run_timing': {'Spring': 'spring', 'Summer': 'summer', 'Fall': 'fall', 'Unknown': 'unknown'},
    }.get(category, {})) }}
{% endmacro %}

{# A category's words as a map, for a word that is only a part of its cell. #}
{% macro words_of_category(category) -%}
    (select words.{{ category }} from {{ ref('stg_core__dictionary') }} as words)
{%- endmacro %}

{# The species of the first character of a PTAGIS species, run and rear code. #}
{% macro species_coded(code) -%}
    nullif(coalesce({{ words_of_category('species') }}[{{ code }}], {{ code }}), 'unknown')
{%- endmacro %}

{# The year in which a fish spawns, from the day that it arrived or that its redd or carcass was found. #}
{% macro spawn_year(species, seen_on, is_spawning=false) -%}
    spawn_year_of({{ seen_on }}, {{ is_spawning | lower }}, (
        select map(list(histories.species), list(histories)) from {{ ref('stg_core__life_histories') }} as histories
    )[{{ species }}])
{%- endmacro %}

{# A warning for each word of these kinds' files that the vocabulary lacks. #}
{% macro unknown_words(kinds, stage_names="select ''") %}
    with typed as (
        {%- for kind in kinds if kind in word_columns() %}
            {%- for column in word_columns()[kind] if category_of(column) != 'no_value' %}
                {%- set category = category_of(column) %}
                select '{{ category }}' as category, {{ column }} as word, _file, _line from {{ typed_rows(kind) }}
                where {{ column }} not in ('' {%- for word in commonest_words(category) %}, '{{ word }}'{% endfor %})
                union all
            {%- endfor %}
        {%- endfor %}
        select null as category, null as word, null as _file, null as _line where false
    ),

    counted as (
        select category, word, _file, min(_line) as _line, count(*) as n_rows from typed group by all
    ),

    unknown as (
        select category, min(word) as word, _file, min(_line) as _line, sum(n_rows) as n_rows
        from counted
        cross join {{ ref('stg_core__dictionary') }} as words
        where not case category
            {#- A punch can be written with its number, as in "2 LOP". #}
            when 'mark' then map_contains(words.mark, word_key(word)) or len(mark_codes(word)) > 0
                and list_has_all(map_values(words.mark), mark_codes(word))
            when 'life_stage' then map_contains(words.life_stage, word_key(word))
                or keyword(word) in ({{ stage_names }})
            {%- for category in word_categories() if category not in ('mark', 'life_stage') %}
                when '{{ category }}' then map_contains(words.{{ category }}, word_key(word))
            {%- endfor %}
        end
        group by category, word_key(word), _file
    )

    select
        'warning' as severity,
        _file as file,
        _line as line,
        format(
            'The {} "{}" is not understood, in {} row(s). The nearest known word is "{}". Correct it, '
            || 'or give its meaning in a vocabulary file.',
            replace(category, '_', ' '),
            word,
            n_rows,
            (
                select first(known.word order by likeness(unknown.word, known.word) desc, known.word)
                from {{ ref('stg_core__words') }} as known
                where known.category = unknown.category
            )
        ) as message
    from unknown
{% endmacro %}
