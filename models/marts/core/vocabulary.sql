select
    category,
    word,
    meaning,
    is_built_in
from {{ checked('stg_core__words') }}
order by category, meaning, word
