with own as (
    select * exclude (_file, _line) from {{ kept('stg_spawners__calibrations') }} as own
),

-- Agency exports name the run, and a user's own files need not.
published as (
    select
        * replace ({{ spelt('place') }} as place),
        unnest(['Chinook', 'Fall chinook']) as species
    from {{ ref('published_calibrations') }}
),

calibrations as (
    select * from own
    union all by name
    select * from published
    where
        {{ setting('published_calibrations', type='varchar') }} = 'used'
        and (factor, species, place, year) not in (
            select (own.factor, own.species, own.place, own.year) from own
        )
)

select
    *,
    {{ setting('expansion_prior', type='varchar') }} as expansion_prior
from calibrations
