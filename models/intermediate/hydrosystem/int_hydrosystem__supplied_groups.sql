with supplied as (
    select
        group_id,
        species,
        origin
    from {{ kept('stg_hydrosystem__supplied_series') }} as supplied
),

described as (
    select * from supplied
    union all
    select
        group_id,
        species,
        origin
    from {{ ref('int_hydrosystem__studies') }}
    where group_id in (select supplied.group_id from supplied)
),

named as (
    select
        group_id,
        max(species) as species,
        coalesce(max(nullif(origin, 'all')), 'all') as origin
    from described
    group by group_id
)

select
    group_id as study_id,
    *,
    {{ setting('barge_survival', 'named.group_id') }} as barge_survival,
    {{ setting('subadult_survival', 'named.group_id') }} as subadult_survival
from named
