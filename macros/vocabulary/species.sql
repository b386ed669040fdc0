{# Species and run timings. A stock is a species, or a run of it that is always estimated apart. #}
{% macro species_functions() %}
    create or replace macro capitalised(typed) as upper(typed[1]) || rtrim(lower(typed[2:]), '.');

    create or replace macro known_run(word) as
    one_of(word, ['spring', 'summer', 'spring_summer', 'fall', 'winter']);

    create or replace macro stock_name(species, run_timing) as case
        when species || ' ' || run_timing in (
            'Chinook summer', 'Chinook fall', 'Chinook winter', 'Steelhead winter', 'Chum summer'
        ) then capitalised(run_timing || ' ' || species)
        else species
    end;

    create or replace macro run_timing_of(stock) as
    nullif(lower(regexp_extract(stock, '^(Summer|Fall|Winter) (chinook|steelhead|chum)$', 1)), '');

    create or replace macro species_of(stock) as case
        when not contains(stock, ' ') or run_timing_of(stock) is null then stock
        else capitalised(split_part(stock, ' ', 2))
    end;

    -- Whether fish of the one timing can be fish of the other. Null is any.
    create or replace macro runs_agree(one, other) as
    coalesce(contains(one, other) or contains(other, one), true);

    -- The timing that holds for several records, or null if they disagree.
    create or replace macro joint_run(timings) as case
        when list_unique(timings) = 1 then list_max(timings)
        when list_unique(timings) > 1 and list_has_all(['spring', 'summer', 'spring_summer'], timings)
            then 'spring_summer'
    end;

    -- "Fall-run Chinook salmon" is the run `fall` and the species `chinook_salmon`. A code such as
    -- S_CHN is first replaced by the words that it means.
    create or replace macro species_phrase(typed, species) as
    '_' || replace(word_key(coalesce(species[word_key(typed)], typed)), '_', '__') || '_';

    create or replace macro species_in(typed, species) as species[word_key(
        regexp_replace(species_phrase(typed, species), '_(spring|summer|fall|autumn|winter|run)_', '', 'g')
    )];

    create or replace macro run_in_species(typed, species, runs) as runs[array_to_string(
        regexp_extract_all(species_phrase(typed, species), '_(spring|summer|fall|autumn|winter)_', 1), '_'
    )];

    create or replace macro read_stock(typed, species, runs) as stock_name(
        nullif(coalesce(species_in(typed, species), species[word_key(typed)], capitalised(typed)), 'unknown'),
        run_in_species(typed, species, runs)
    );

    create or replace macro species_name(typed) as
    read_stock(typed, {{ built_in_words('species') }}, {{ built_in_words('run_timing') }});

    -- Of an agency's column of runs, only fall sets fish apart.
    create or replace macro adult_species(species, run) as
    stock_name(species_name(species), if(keyword(run) = 'fall', 'fall', null));

    -- `history` is the species' row of life histories.
    create or replace macro spawn_year_of(seen_on, is_spawning, history) as (year(seen_on) + case
        when month(seen_on) >= (history).next_year_from_month then 1
        when month(seen_on) <= if(is_spawning, (history).spawns_until_month, (history).arrives_until_month) then -1
        else 0
    end)::integer;

    create or replace macro return_year_of(species, seen_on) as
    spawn_year_of(seen_on, false, {{ built_in_life_histories() }}[species]);
{% endmacro %}

{# Whether a row that names a species, or none, holds for a stock in a year. #}
{% macro listing_holds(listed, stock, year=none) -%}
    (
        {{ listed }}.species is null or {{ listed }}.species = {{ stock }}
        or {{ listed }}.species = species_of({{ stock }}) and {{ listed }}.run_timing is null
    )
    {%- if year %} and {{ year }} between coalesce({{ listed }}.first_year, 0) and coalesce({{ listed }}.last_year, 9999){% endif %}
{%- endmacro %}
