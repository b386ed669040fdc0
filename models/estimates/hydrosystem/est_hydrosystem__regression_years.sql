with series as (
    select * from {{ ref('est_hydrosystem__series') }}
)

select
    coalesce(tir.regression, tir.origin) as study_id,
    tir.group_id,
    tir.year,
    coalesce(tir.species, 'Unknown') as species,
    tir.estimate as tir,
    survival.estimate as in_river_survival,
    list_concat(tir.caveats, survival.caveats) as caveats
from series as tir
inner join series as survival on tir.group_id = survival.group_id and tir.year = survival.year
where
    tir.metric = 'tir' and tir.estimate > 0 and not tir.returns_incomplete
    and survival.metric = 'in_river_survival' and survival.estimate > 0
    and keyword(tir.regression) is distinct from 'excluded'
