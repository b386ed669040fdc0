{% macro tag_functions() %}
    -- PTAGIS names a site as its code, a dash, and words.
    create or replace macro site_code_of(typed) as case
        when regexp_full_match(split_part(typed, ' - ', 1), '[A-Za-z0-9]{1,6}')
            then upper(split_part(typed, ' - ', 1))
        else split_part(typed, ' - ', 1)
    end;

    -- Spreadsheets turn antenna 01 into 1 or 1.0.
    create or replace macro antenna_id_of(typed) as case
        when length(typed) = 2 then typed
        when length(typed) = 1 then '0' || typed
        when try_cast(typed as double) between 0 and 99
            then lpad(typed::double::integer::varchar, 2, '0')
        else typed
    end;

    create or replace macro is_test_tag(typed) as starts_with(typed, '3E7');
{% endmacro %}
