{# The words that field crews use, and the keys that tie their records together. #}
{% macro weirs_field_records() %}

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

{# Survey rows with their place and standing, from the transects table where it lists them. #}
{% macro weirs_placed(surveys) -%}
    select
        surveys.* replace (
            coalesce(places.place, 'Unnamed stream') as place,
            coalesce(transects.transect, surveys.transect) as transect,
            coalesce(surveys.weir_side, transects.weir_side) as weir_side
        ),
        transects.population,
        transects.is_above_trap,
        transects.is_index
    from {{ surveys }} as surveys
    left join {{ kept('stg_weirs__transects') }} as transects
        on
            keyword(surveys.transect) = keyword(transects.transect)
            and if(
                surveys.place is null, transects.is_named_once,
                keyword(surveys.place) in (keyword(transects.stream), keyword(transects.place))
            )
    left join {{ ref('int_weirs__places') }} as places
        on keyword(coalesce(transects.place, surveys.place)) = places.place_key
    qualify row_number() over (
        partition by surveys._file, surveys._line
        order by keyword(surveys.place) != keyword(transects.stream), transects.stream
    ) = 1
{%- endmacro %}

{# Each row's age from its most accurate source: mark or tag, genetics, fin ray, then scale. #}
{% macro weirs_best_ages(fish) -%}
    select
        _file,
        _line,
        arg_min(age, (source_rank, age)) as age
    from (
        select
            fish._file,
            fish._line,
            ages.source_rank,
            coalesce(ages.age, fish.year - ages.brood_year)::integer as age
        from (select _file, _line, year, place, unnest(sample_ids) as id from {{ fish }}) as fish
        inner join {{ kept('stg_weirs__ages') }} as ages
            on
                upper(fish.id) = upper(ages.sample_id)
                and fish.year = coalesce(ages.year, fish.year)
                and keyword(fish.place) = keyword(coalesce(ages.place, fish.place))
    )
    where age between 1 and 12
    group by _file, _line
{%- endmacro %}
