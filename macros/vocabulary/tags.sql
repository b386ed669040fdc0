{% macro tag_word_functions() %}
    -- PTAGIS names a site as its code, a dash, and words.
    create or replace macro site_code_of(typed) as case
        when typed is null or typed = upper(typed) and not contains(typed, ' - ') then typed
        when regexp_full_match(split_part(typed, ' - ', 1), '[A-Za-z0-9]{1,6}')
            then upper(split_part(typed, ' - ', 1))
        else split_part(typed, ' - ', 1)
    end;

    -- Spreadsheets turn antenna 01 into 1 or 1.0.
    create or replace macro antenna_id_of(typed) as case
        when typed is null or strlen(typed) = 2 then typed
        when length(typed) = 1 then '0' || typed
        when try_cast(typed as double) between 0 and 99
            then lpad(typed::double::integer::varchar, 2, '0')
        else typed
    end;

    create or replace macro is_test_tag(typed) as starts_with(typed, '3E7');

    -- PTAGIS's flags for a fish that died, was killed or lost its tag while in hand.
    create or replace macro is_lost_in_hand(flags) as
    coalesce(regexp_matches(upper(flags), '(^|[^A-Z0-9<>])(M|MB|MK|MS|SM|L)([^A-Z0-9<>]|$)'), false);

    create or replace macro node_stem(node) as regexp_replace(node, '(?i)(_[DMU]|[AB]0)$', '');

    -- Downstream first. B0 and A0 are the older names of _D and _U.
    create or replace macro node_rank(node) as case
        when regexp_matches(node, '(?i)(_D|B0)$') then 1
        when regexp_matches(node, '(?i)(_U|A0)$') then 3
        else 2
    end;

    -- River kilometres, one part for each stream from the sea up. A spreadsheet drops the last
    -- zeros of 539.070.
    create or replace macro river_km(typed) as case
        when regexp_full_match(typed, '\d+(\.\d+)*') then [
            if(nth = 1, stream_km, rpad(stream_km, 3, '0'))::integer
            for stream_km, nth in string_split(typed, '.')
        ]
    end;

    -- Whether a fish at `other` passes `place` on its way to sea.
    create or replace macro is_seaward(place, other) as
    len(place) <= len(other)
    and place[:-2] = other[:len(place) - 1]
    and place[-1] <= other[len(place)];
{% endmacro %}
