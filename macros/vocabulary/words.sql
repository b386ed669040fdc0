{% macro word_functions() %}
    -- A word from a fixed list, however it was typed.
    create or replace macro keyword(typed) as
    regexp_replace(rtrim(lower(trim(typed)), '.'), '[ -]+', '_', 'g');

    create or replace macro species_name(typed) as case keyword(typed)
        when '0' then null when 'unknown' then null
        when '1' then 'Chinook' when 'chinook_salmon' then 'Chinook'
        when '2' then 'Coho' when 'coho_salmon' then 'Coho'
        when '3' then 'Steelhead'
        when '4' then 'Sockeye' when 'sockeye_salmon' then 'Sockeye'
        when '5' then 'Chum' when 'chum_salmon' then 'Chum'
        when '6' then 'Pink' when 'pink_salmon' then 'Pink'
        when '7' then 'Bull trout'
        else upper(typed[1]) || rtrim(lower(typed[2:]), '.')
    end;

    -- Null for a fish of unknown origin.
    create or replace macro origin_name(typed) as case
        when keyword(typed) in ('w', 'wild', 'natural', 'wild_fish_or_natural_production') then 'wild'
        when keyword(typed) in ('h', 'hatchery', 'hatchery_reared') then 'hatchery'
    end;

    create or replace macro is_tag_code(typed) as
    regexp_full_match(typed, '([0-9A-F]{3}\.)?[0-9A-F]{10}');

    -- As `input_files` spells a path, from however a user typed it.
    create or replace macro path_in_basin(typed) as
    regexp_replace(replace(typed, '\', '/'), '^\./|/$', '', 'g');

    -- Text from a CSV file of fishway's, without the mark that kept a spreadsheet from running it.
    create or replace macro unguarded(typed) as regexp_replace(typed, '^''(''*[-=+@])', '\1');
{% endmacro %}
