select
    {%- for category in word_categories() %}
        map_from_entries(
            list((word_key, meaning) order by word_key) filter (category = '{{ category }}')
        ) as {{ category }}{{ ',' if not loop.last }}
    {%- endfor %}
from {{ ref('stg_core__words') }}
