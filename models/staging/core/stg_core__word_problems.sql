{% set stage_names %}
    select life_stage from {{ ref('juvenile_life_stages') }}
    union select keyword(life_stage) from {{ typed_rows('life_stages') }}
{% endset %}
{{ unknown_words(word_columns() | reject('in', tag_report_kinds()), stage_names) }}
