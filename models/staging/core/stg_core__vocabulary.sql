with known as (
    select
        *,
        if(category = 'no_value', no_value_key(word), word_key(word)) as word_key
    from {{ ref('known_words') }}
),

given as (
    select
        * replace (keyword(category) as category),
        if(keyword(category) = 'no_value', no_value_key(word), word_key(word)) as word_key
    from {{ raw_rows('vocabulary') }}
),

resolved as (
    select
        given.* replace (
            case given.category
                when 'no_value' then 'no_value'
                -- A species may be a new one, or have its run timing in its name.
                when 'species' then coalesce(meant.meaning, capitalised(given.meaning))
                else meant.meaning
            end as meaning
        ),
        given.meaning as meaning_as_typed,
        built_in.meaning as built_in_meaning
    from given
    left join known as meant
        on given.category = meant.category and word_key(given.meaning) = meant.word_key
    left join known as built_in
        on given.category = built_in.category and given.word_key = built_in.word_key
)

select
    * exclude (meaning_as_typed, built_in_meaning) replace (
        coalesce(_fault, case
            when category not in (select known.category from known)
                then
                    format('The category "{}" is not one of: ', category)
                    || '{{ word_categories() | join(", ") }}.'
            when word_key = '' then 'The word has no letter or digit.'
            when meaning is null
                then format(
                    '"{}" is no known word for {}. See marts.vocabulary.',
                    meaning_as_typed,
                    category
                )
            when meaning != built_in_meaning
                then format('"{}" already means {}.', word, built_in_meaning)
            when count(distinct meaning) over (partition by category, word_key) > 1
                then format('"{}" is given two meanings.', word)
        end) as _fault
    ),
    null::varchar as _ignored
from resolved
