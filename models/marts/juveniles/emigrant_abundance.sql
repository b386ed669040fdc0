with seasons as (
    select
        study_id,
        coalesce(life_stage, 'all') as subgroup,
        min(first_day) as first_day,
        max(last_day) as last_day,
        round(sum(days_not_fished), 6)::double as days_not_fished,
        sum(unmarked_catch)::bigint as unmarked_catch,
        sum(bailey(unmarked_catch, marked, recaptured) order by life_stage, stratum)
            as emigrants_while_fishing
    from {{ checked('int_juveniles__strata') }}
    group by grouping sets ((study_id, life_stage), (study_id))
    having life_stage is distinct from 'all'
)

select
    emigrants.study_id,
    emigrants.species,
    emigrants.year,
    studies.year_basis,
    emigrants.place,
    emigrants.subgroup as life_stage,
    seasons.first_day,
    seasons.last_day,
    seasons.days_not_fished,
    seasons.unmarked_catch,
    seasons.emigrants_while_fishing,
    {{ estimate_columns('emigrants') }}
from {{ judged(ref('est_juveniles__emigrants')) }} as emigrants
inner join seasons
    on emigrants.study_id = seasons.study_id and emigrants.subgroup = seasons.subgroup
inner join {{ checked('int_juveniles__trap_studies') }} as studies
    on emigrants.study_id = studies.study_id
where emigrants.metric = 'emigrants' and emigrants.method = 'stratified_bailey'
