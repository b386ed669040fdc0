{% set fields = {
    'pop_id': 'popid', 'pop_fit': 'popfit', 'run': 'run', 'major_group': 'majorpopgroup',
    'esu': 'esu_dps', 'jacks': 'jacks'
} %}
select
    species,
    {% for column, field in fields.items() %}
        min(value) filter (lower(field) = '{{ field }}') as {{ column }},
    {% endfor %}
    keyword(place) as place_key
from {{ exchange_entry_rows() }} as entries
where
    species is not null and place is not null
    and year is null and table_name is null and series is null
group by species, keyword(place)
