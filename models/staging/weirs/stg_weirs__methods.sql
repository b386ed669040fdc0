{%- set choices = {
    'upstream_method': ['stratified_chapman', 'chapman', 'mark_recapture', 'tag_model', 'weir_count'],
    'downstream_method': [
        'fish_per_redd', 'adult_per_redd', 'female_per_redd', 'carcass_expansion', 'redd_expansion',
        'upstream_only', 'low_precision', 'low_precision_adjusted'
    ],
    'strata': ['size', 'sex', 'origin'],
    'age_method': ['direct', 'length_key'],
} %}
select
    * replace (
        {%- for column in choices %}
            keyword({{ column }}) as {{ column }},
        {%- endfor %}
        nullif(mark_codes(replace(weir_marks, ' ', ',')), []) as weir_marks,
        coalesce(_fault, case
            {%- for column, allowed in choices.items() %}
                when not list_contains({{ allowed }}, keyword({{ column }}))
                    then
                        format('The {{ column }} "{}" is not one of: ', {{ column }})
                        || '{{ allowed | join(", ") }}.'
            {%- endfor %}
            when prespawn_mortality < 0 or prespawn_mortality >= 1
                then 'The pre-spawn mortality must be a share from 0 to below 1.'
            when jack_length_mm not between 150 and 2000 then 'The jack length must be in mm.'
        end) as _fault
    ),
    {{ ignored_if_repeated(
        'place, species, year, upstream_method, downstream_method, strata, age_method, weir_marks, '
        ~ 'jack_length_mm, prespawn_mortality, tag_site, mark_recapture_study'
    ) }}
from {{ raw_rows('adult_methods') }}
