with strata as (
    select
        *,
        count(*) over (partition by study_id) > 1 as is_stratified,
        if(with_replacement, 'bailey', 'chapman') as method,
        recapture_figure(
            marked, captured, recaptured, with_replacement, study_id || '/' || stratum,
            if(count(*) over (partition by study_id) > 1, ' in stratum ' || stratum, '')
        ) as figure,
        if(
            with_replacement,
            bailey_interval(marked, captured, recaptured),
            chapman_interval(marked, captured, recaptured)
        ) as limits
    from {{ checked('int_shared__mark_recaptures') }}
)

select
    study_id,
    species,
    year,
    place,
    method,
    figure,
    limits,
    if(is_stratified, stratum, 'all') as subgroup
from strata
union all by name
-- 3.9, 3.10
select
    study_id,
    species,
    year,
    place,
    method,
    'all' as subgroup,
    figure_sum(list(figure order by stratum)) as figure
from strata
where is_stratified
group by study_id, species, year, place, method
