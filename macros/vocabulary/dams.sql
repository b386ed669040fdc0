{% macro dam_word_functions() %}
    -- A dam's code, name or ladder, however a file writes it: "Lower Granite Dam ->".
    create or replace macro dam_key(typed) as
    regexp_replace(keyword(typed), '(_dam)?(_?>)?$', '');

    create or replace macro site_codes(typed) as
    regexp_extract_all(upper(coalesce(typed, '')), '[^ ,;.]+');

    -- Monitors are named with and without spaces around their slashes.
    create or replace macro monitor_key(typed) as regexp_replace(upper(typed), '\s', '', 'g');

    -- Spreadsheets take the scale age 1:2 for a time, and write 1:02 or 1:02:00 AM.
    create or replace macro scale_age_parts(typed) as regexp_extract(
        regexp_replace(upper(typed), '^12(:\d\d(:00)? AM)$', '0\1'),
        '^(0?\d|[?RNU])[:.](MJ|0?\d(?:S\d?)*|[?RAU])(?::00)?(?: AM)?$',
        ['freshwater', 'saltwater']
    );

    create or replace macro freshwater_age(scale_age) as
    try_cast(scale_age_parts(scale_age).freshwater as integer);

    -- A mini-jack spends no winter at sea. Each S is a spawning, which takes a year.
    create or replace macro saltwater_age(scale_age) as case
        when scale_age_parts(scale_age).saltwater = 'MJ' then 0
        else list_sum([
            try_cast(replace(winters, 'S', '1') as integer)
            for winters in regexp_extract_all(scale_age_parts(scale_age).saltwater, '.')
        ])::integer
    end;
{% endmacro %}
