with words as (
    select
        category,
        word,
        meaning,
        true as is_built_in
    from {{ ref('known_words') }}

    union all

    -- A new species is known by its own name too.
    select
        category,
        unnest([word, if(category = 'species', meaning, word)]) as word,
        meaning,
        false as is_built_in
    from {{ kept('stg_core__vocabulary') }} as given
)

select
    *,
    if(category = 'no_value', no_value_key(word), word_key(word)) as word_key
from words
qualify row_number() over (
    partition by category, word_key order by not is_built_in, word = meaning, word, meaning
) = 1
