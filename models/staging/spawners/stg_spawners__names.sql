{{ compared() }}
{% set kinds = [
    ('subpopulations', 'subpopulation'), ('spawner_methods', 'subpopulation'),
    ('spawner_methods', 'place'), ('weir_censuses', 'place'), ('carcass_periods', 'place'),
    ('carcass_tags', 'place'), ('weir_tags', 'place'), ('live_counts', 'place'),
    ('mass_mark_rates', 'hatchery'), ('subpopulations', 'population'),
    ('subpopulations', 'stratum'), ('subpopulations', 'esu'),
] %}
with spellings as (
    {% for kind, column in kinds %}
        select
            {{ column }} as spelling,
            {{ loop.index }} as preference
        from {{ typed_rows(kind) }}
        {{ 'union' if not loop.last }}
    {% endfor %}
)

{{ one_spelling('spellings', 'spelling', 'preference') }}
