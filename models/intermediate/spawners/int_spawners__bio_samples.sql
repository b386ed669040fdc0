with carcasses as (
    select * replace ({{ spelt('place') }} as place) from {{ ref('int_shared__carcasses') }}
)

select
    species,
    year,
    place,
    survey_date,
    case
        -- A given origin decides, since wild fish are tagged too.
        when origin = 'wild' then 'unclipped'
        when is_ventral_clipped then 'ventral'
        -- An unclipped fish with a coded-wire tag is a double-index release, and counts as marked.
        when origin = 'hatchery' then 'adipose'
    end as clip,
    sex,
    age::integer as age,
    is_prespawn,
    sum(fish)::bigint as fish
from carcasses
where
    fish > 0
    and coalesce(fork_length_mm >= {{ setting('min_spawner_length_mm') }}, true)
    and (species, year, place) in (
        select (sections.species, sections.year, sections.place)
        from {{ ref('int_spawners__sections') }} as sections
    )
group by all
