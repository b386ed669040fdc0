-- A column that a later release added would make every estimate look revised.
{% set estimates %}
    select study_id, metric, species, year, place, origin, subgroup, {{ estimate_columns() }}
    from {{ checked('estimates') }}
{% endset %}
{{ extend_history('estimate_history', estimates) }}
order by study_id, metric, year, place, origin, subgroup, method, interval_level, first_publish
