with studies as (
    select * from {{ kept('stg_hydrosystem__study_groups') }} as studies
),

dam_km as (
    select map(list(place order by place), list(river_km order by place)) as by_place
    from (
        select
            place,
            max(river_km) as river_km
        from {{ ref('stg_hydrosystem__sites') }}
        where role = 'smolt'
        group by place
    )
),

-- Another group's export may be newer, so only a group's own tags show how far its data run.
last_seen as (
    select
        group_id,
        max(last_seen_at)::date as last_seen_on
    from {{ ref('int_hydrosystem__fish') }}
    group by group_id
),

strata as (
    select
        study_id,
        count(*) as n_strata
    from {{ kept('stg_hydrosystem__strata') }} as strata
    group by study_id
)

select
    studies.study_id,
    studies.group_id,
    studies.species,
    studies.origin,
    studies.year,
    studies.dams,
    len(studies.collector_dams) as collectors,
    studies.adult_sites,
    [dam_km.by_place[dam] for dam in studies.dams] as river_km, -- noqa: RF02
    studies.survival_form,
    studies.in_river_category,
    studies.run_shares_transported,
    studies.removal_survival,
    studies.lower_river_survival,
    studies.youngest_adult_age,
    studies.oldest_ocean_age,
    studies.returns_complete_on,
    coalesce(
        coalesce(studies.returns_through, last_seen.last_seen_on) < studies.returns_complete_on,
        true
    ) as returns_incomplete,
    studies.in_means,
    studies.regression,
    coalesce(strata.n_strata, 0) as n_strata,
    {{ setting('css_replicates', 'studies.group_id', 'integer') }} as replicates,
    {{ setting('weighted_bootstrap', 'studies.group_id', 'varchar') }} as weighted_bootstrap,
    {{ setting('barge_survival', 'studies.group_id') }} as barge_survival,
    {{ setting('subadult_survival', 'studies.group_id') }} as subadult_survival
from studies
cross join dam_km
left join last_seen on studies.group_id = last_seen.group_id
left join strata on studies.study_id = strata.study_id
