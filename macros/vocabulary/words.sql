{% macro word_functions() %}
    -- A word from a fixed list, however it was typed.
    create or replace macro keyword(typed) as
    regexp_replace(rtrim(lower(trim(typed)), '.'), '[ -]+', '_', 'g');

    -- A word as the vocabulary holds it, whatever its case and punctuation.
    create or replace macro word_key(typed) as
    trim(regexp_replace(lower(typed), '[^\pL\pN]+', '_', 'g'), '_');

    -- A sign matters here: -99 is no value, and 99 is one.
    create or replace macro no_value_key(typed) as regexp_replace(lower(typed::varchar), '\.0$', '');

    create or replace macro is_no_value(typed, words) as map_contains(words, no_value_key(typed));

    -- A word that starts as a known one does is nearer to it than a short word is.
    create or replace macro likeness(typed, known) as
    jaro_winkler_similarity(word_key(typed), word_key(known));

    create or replace macro one_of(word, meanings) as case when list_contains(meanings, word) then word end;

    -- These take a meaning, as `raw_rows` gives it, and are null for any other.
    create or replace macro known_origin(word) as one_of(word, ['wild', 'hatchery']);
    create or replace macro known_sex(word) as one_of(word, ['female', 'male']);
    create or replace macro known_side(word) as one_of(word, ['above', 'below']);
    create or replace macro known_clip(word) as case word
        when 'AD' then 'adipose' when 'LV' then 'ventral' when 'RV' then 'ventral' when 'no' then 'unclipped'
    end;

    -- These take a word as it was typed, for the warehouse's users.
    create or replace macro origin_name(typed) as
    known_origin({{ built_in_words('origin') }}[word_key(typed)]);

    create or replace macro recorded_sex(typed) as
    known_sex({{ built_in_words('sex') }}[word_key(typed)]);

    create or replace macro side_of_weir(typed) as
    known_side({{ built_in_words('weir_side') }}[word_key(typed)]);

    create or replace macro mark_name(typed) as {{ built_in_words('mark') }}[word_key(typed)];

    create or replace macro is_tag_code(typed) as
    regexp_full_match(typed, '([0-9A-F]{3}\.)?[0-9A-F]{10}');

    -- As `input_files` spells a path, from however a user typed it.
    create or replace macro path_in_basin(typed) as
    regexp_replace(replace(typed, '\', '/'), '^\./|/$', '', 'g');

    -- Text from a CSV file of fishway's, without the mark that kept a spreadsheet from running it.
    create or replace macro unguarded(typed) as regexp_replace(typed, '^''(''*[-=+@])', '\1');
{% endmacro %}
