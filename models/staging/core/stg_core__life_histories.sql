{% set integers = [
    'jack_age', 'youngest_age', 'oldest_age', 'next_year_from_month', 'arrives_until_month',
    'spawns_until_month'
] %}
with histories as (
    select
        * exclude (_file, _line),
        0 as precedence
    from {{ kept('stg_core__life_history_rows') }} as given

    union all by name

    select
        *,
        1 as precedence
    from {{ ref('adult_life_histories') }}
),

stocks as (
    select distinct stock_name(histories.species, runs.run_timing) as stock
    from histories
    cross join unnest(['spring', 'summer', 'fall', 'winter']) as runs (run_timing)
)

select
    {% for column in ['jack_length_mm'] + integers %}
        arg_min(
            histories.{{ column }}, (histories.species != stocks.stock, histories.precedence)
        ){{ '::integer' if column in integers }} as {{ column }},
    {% endfor %}
    stocks.stock as species
from stocks
inner join histories on histories.species in (stocks.stock, species_of(stocks.stock))
group by stocks.stock
