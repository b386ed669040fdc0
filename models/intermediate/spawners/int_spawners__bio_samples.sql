with carcasses as (
    {{ section_carcasses() }}
)

select
    species,
    year,
    place,
    survey_date,
    case
        -- A given origin decides, since wild fish are tagged too.
        when origin = 'wild' or is_unscanned then 'unclipped'
        when is_ventral_clipped then 'ventral'
        -- An unclipped fish with a coded-wire tag is a double-index release, and counts as marked.
        when origin = 'hatchery' then 'adipose'
    end as clip,
    sex,
    age::integer as age,
    is_prespawn,
    sum(fish)::bigint as fish
from carcasses
where fish > 0 and outcome = 'used'
group by all
