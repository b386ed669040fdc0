{# The words that field crews use, and the keys that tie their records together. #}
{% macro field_word_functions() %}

create or replace macro adult_study_id(place, species, year) as
place || '/' || species || '/' || year;

-- Fall Chinook share streams with the earlier runs, and are kept apart from them.
create or replace macro adult_species(species, run) as case
    when keyword(species) = 'f_chn' or (species_name(species) = 'Chinook' and keyword(run) = 'fall')
        then 'Fall chinook'
    when keyword(species) = 's_chn' then 'Chinook'
    when keyword(species) in ('s_sth', 'steelhead_trout') then 'Steelhead'
    else species_name(species)
end;

-- Steelhead that arrive from July spawn the next spring; salmon seen in late winter belong to
-- the autumn before.
create or replace macro return_year_of(species, seen_on) as
(year(seen_on) + case
    when species = 'Steelhead' then (month(seen_on) >= 7)::integer
    when species = 'Chinook' then -(month(seen_on) = 1)::integer
    when species in ('Fall chinook', 'Coho', 'Chum', 'Sockeye', 'Pink')
        then -(month(seen_on) <= 3)::integer
    else 0
end)::integer;

create or replace macro recorded_sex(typed) as case
    when keyword(typed) in ('f', 'female', 'jill') then 'female'
    when keyword(typed) in ('m', 'male', 'j', 'jack') then 'male'
end;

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
    when keyword(typed) in ('yes', 'y', 'true', 't', '1') then true
    when keyword(typed) in ('no', 'n', 'false', 'f', '0', 'none', 'unc') then false
    when list_has_any(mark_codes(typed), codes::varchar[]) then true
end;

create or replace macro side_of_weir(typed) as case
    when keyword(typed) in ('above', 'above_weir', 'upstream') then 'above'
    when keyword(typed) in ('below', 'below_weir', 'downstream') then 'below'
end;

create or replace macro cdms_transect(label) as regexp_replace(label, '(?i)^.*transect - ', '');

{% endmacro %}
