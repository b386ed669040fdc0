{# The words that field crews use, and the keys that tie their records together. #}
{% macro field_word_functions() %}

create or replace macro adult_study_id(place, species, year) as
place || '/' || species || '/' || year;

-- 'AD,2LOP, RT 36' is [AD, LOP, RT].
create or replace macro mark_codes(marks) as
list_sort(list_distinct(list_filter(
    list_transform(
        string_split(upper(coalesce(marks, '')), ','), lambda _mark: regexp_extract(_mark, '[A-Z]+')
    ),
    lambda _code: _code not in ('', 'NA', 'NONE', 'UNC', 'UNK')
)));

-- Whether a mark was there: null if nobody could tell. `codes` also mean that it was.
create or replace macro has_mark(word, codes := []) as case
    when word in ('yes', 'no') then word = 'yes'
    when list_has_any(mark_codes(word), codes::varchar[]) then true
end;

create or replace macro was_seen(typed, codes := []) as
has_mark(coalesce(mark_name(typed), typed), codes := codes);

create or replace macro clip_name(typed) as
known_clip(mark_name(typed));

create or replace macro cdms_transect(label) as regexp_replace(label, '(?i)^.*transect - ', '');

{% endmacro %}
