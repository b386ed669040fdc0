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
create or replace macro was_seen(typed, codes := []) as case
    when mark_name(typed) in ('yes', 'no') then mark_name(typed) = 'yes'
    when list_has_any(mark_codes(typed), codes::varchar[]) then true
end;

create or replace macro clip_name(typed) as
map {'AD': 'adipose', 'LV': 'ventral', 'RV': 'ventral', 'no': 'unclipped'}[mark_name(typed)];

create or replace macro cdms_transect(label) as regexp_replace(label, '(?i)^.*transect - ', '');

{% endmacro %}
