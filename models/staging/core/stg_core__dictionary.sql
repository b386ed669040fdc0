select
    {% for category in word_categories() %}
        map_from_entries(
            list((word_key, meaning) order by word_key) filter (category = '{{ category }}')
        ) as {{ category }},
    {% endfor %}
    count(*) as n_words
from {{ ref('stg_core__words') }}
