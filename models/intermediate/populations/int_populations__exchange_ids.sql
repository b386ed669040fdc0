select
    species,
    keyword(place) as place_key,
    {%- for column, field in {
        'pop_id': 'PopID', 'pop_fit': 'PopFit', 'run': 'Run', 'major_group': 'MajorPopGroup',
        'esu': 'ESU_DPS', 'jacks': 'jacks'
    }.items() %}
        min(value) filter (lower(field) = '{{ field | lower }}')
            as {{ column }}{{ ',' if not loop.last }}
    {%- endfor %}
from {{ exchange_entry_rows() }} as entries
where species is not null and place is not null and year is null and table_name is null
group by species, keyword(place)
