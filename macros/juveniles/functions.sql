{% macro juvenile_functions() %}
    -- The codes in a comment or a setting, in capitals.
    create or replace macro comment_codes(typed) as
    regexp_extract_all(upper(coalesce(typed, '')), '[A-Z0-9<>]+');

    create or replace macro is_between_month_days(on_day, start_month, start_day, end_month, end_day) as
    -- A stage that ends on 28 February has the leap day too.
    100 * month(on_day) + least(day(on_day), if(month(on_day) = 2, 28, 31))
    between 100 * start_month + start_day and 100 * end_month + end_day;

    -- Ordered pairs.
    create or replace macro fish_pairs(fish) as fish * (fish - 1);

    -- Grams and millimetres.
    create or replace macro fulton_condition(weight_g, fork_length_mm) as
    100000 * weight_g / nullif(pow(fork_length_mm, 3), 0);

    -- Catches a length in cm or inches, and a weight in another unit. Fry are weighed too coarsely to tell.
    create or replace macro is_odd_juvenile(fork_length_mm, weight_g) as coalesce(
        fork_length_mm not between 18 and 700
        or fulton_condition(weight_g, fork_length_mm) not between if(fork_length_mm < 50, 0, 0.25) and if(fork_length_mm < 50, 10, 4),
        false
    );
{% endmacro %}

{# The one spelling of a place in the juvenile files. #}
{% macro trap_place(typed) -%}
    (
        select places.place from {{ ref('stg_juveniles__places') }} as places
        where places.place_key = keyword({{ typed }})
    )
{%- endmacro %}

{# The place that a P4 event's site stands for, as typed. #}
{% macro p4_place() -%}
    coalesce(
        nullif({{ setting('trap_place', 'events.event_site', 'varchar') }}, 'site code'),
        events.event_site, events.release_site
    )
{%- endmacro %}

{#
A P4 event's value from the field that a setting names. Where that is only the default, a column
that is labelled for the purpose outranks it, and a field that is labelled otherwise is not read.
#}
{% macro p4_field(name, level, labelled) -%}
    {%- set field = setting(name, 'events.event_site', 'varchar') -%}
    {%- set value -%}
        [{% for number in range(1, 11) %}events.{{ level }}{{ number }}{{ ', ' if not loop.last }}{% endfor %}][
            try_cast(replace({{ field }}, '{{ level }}', '') as integer)
        ]
    {%- endset -%}
    case
        when exists (
            select 1 from {{ ref('stg_core__setting_values') }} as given
            where given.setting = '{{ name }}' and not given.is_default
                and coalesce(given.applies_to = events.event_site, true)
        ) then coalesce({{ value }}, events.{{ labelled }})
        when events.{{ labelled }} is not null then events.{{ labelled }}
        when not list_contains(comment_codes(events.labelled_fields), upper({{ field }})) then {{ value }}
    end
{%- endmacro %}

{# Whether any of a P4 event's codes is among those that a setting lists for its site. #}
{% macro p4_has_code(codes, name) -%}
    list_has_any({{ codes }}, comment_codes({{ setting(name, 'events.event_site', 'varchar') }}))
{%- endmacro %}

{# Whether a row of the life-stage rules holds for a species on a day. #}
{% macro stage_holds(species, day) -%}
    stages.species = case
        when {{ species }} in (select known.species from {{ ref('stg_juveniles__stage_rules') }} as known)
            then {{ species }}
        when species_of({{ species }}) in (select known.species from {{ ref('stg_juveniles__stage_rules') }} as known)
            then species_of({{ species }})
        else 'Other'
    end
    and is_between_month_days({{ day }}, stages.start_month, stages.start_day, stages.end_month, stages.end_day)
{%- endmacro %}

{# Why a row's catch, trial or hours cannot be true. #}
{% macro trap_count_faults(may_recapture_more='false') -%}
    when least(unmarked_catch, marked, recaptured, hours_fished) < 0
        then 'Counts and hours cannot be negative.'
    when greatest(unmarked_catch, marked, recaptured) > 1e9
        then 'A count above a billion cannot be right.'
    when recaptured > coalesce(marked, 0) and not {{ may_recapture_more }}
        then format(
            'There are more recaptures ({}) than marks ({}). Put recaptures beside their release.',
            recaptured, coalesce(marked, 0)
        )
    when hours_fished = 0 and unmarked_catch > 0 then 'Fish were caught in no hours of fishing.'
{%- endmacro %}
