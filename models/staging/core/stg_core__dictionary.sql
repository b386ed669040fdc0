with words as (
    select * from {{ ref('stg_core__words') }}
),

meanings as (
    select
        map_from_entries(list((word_key, meaning)) filter (category = 'species')) as species,
        map_from_entries(list((word_key, meaning)) filter (category = 'run_timing')) as runs
    from words
),

phrases as (
    select
        word_key,
        0 as rarity
    from words
    where category = 'species'

    union all

    select
        format(forms.form, runs.run, words.word_key) as word_key,
        1 as rarity
    from words
    cross join
        unnest(['spring', 'summer', 'spring_summer', 'fall', 'autumn', 'winter']) as runs (run)
    cross join unnest(['{0}_{1}', '{0}_run_{1}', '{1}_{0}', '{1}_{0}_run']) as forms (form)
    where
        words.category = 'species'
        and not regexp_matches(words.meaning, '(?i)(spring|summer|fall|winter) ')
),

entries as (
    select
        'species' as category,
        phrases.*,
        coalesce(read_stock(phrases.word_key, meanings.species, meanings.runs), 'unknown')
            as meaning,
        run_in_species(phrases.word_key, meanings.species, meanings.runs) as run_timing
    from phrases
    cross join meanings

    union all by name

    select
        *,
        0 as rarity
    from words
    where category != 'species'

    union all by name

    -- Among words, no value is one more way to say unknown.
    select
        unnest({{ word_categories() | reject('eq', 'no_value') | list }}) as category,
        word_key(word) as word_key,
        'unknown' as meaning,
        2 as rarity
    from words
    where words.category = 'no_value'
),

-- A map is searched from its start, so the common words go first.
kept_entries as (
    select * from entries
    qualify row_number() over (partition by category, word_key order by rarity, meaning) = 1
)

select
    {% for category in word_categories() %}
        map_from_entries(
            list((word_key, meaning) order by rarity, word_key) filter (category = '{{ category }}')
        ) as {{ category }},
    {% endfor %}
    map_from_entries(
        list((word_key, run_timing) order by rarity, word_key) filter (category = 'species')
    ) as species_runs
from kept_entries
