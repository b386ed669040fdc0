-- What the tables are laid out from, in a warehouse of format 1. It marks no preferred estimate, so
-- its subjects' own choices stand. It lacks the derived figures, so the models' SQL makes them here.
create or replace temp view indicators as from marts.adult_indicators where is_preferred;

create or replace temp view tag_figures as
from marts.estimates where metric in ('population_escapement', 'population_age_share');

create or replace temp view tagged_groups as from marts.hydrosystem_estimates;

create or replace temp view official as select '' as study_id, '' as place where false;

create or replace temp view surveys as
select
    if(
        exists (
            from marts.settings
            where setting = 'min_spawner_length_mm' and try_cast(value as double) > 0
        ),
        'excluded', 'included'
    ) as jacks,
    *
from marts.spawner_abundance;

create or replace temp view emigrants as
select seasons.*, figures.origin
from marts.emigrant_abundance as seasons
inner join marts.estimates as figures
    on
        figures.metric = 'emigrants' and seasons.study_id = figures.study_id
        and seasons.life_stage = figures.subgroup and seasons.method = figures.method;

create or replace temp table derived as
with drawn as (
    select study_id, metric, place, origin, subgroup, method, draws from marts.draws
    where metric in ('spawners', 'emigrants', 'smolt_equivalents')
),

spawners as (
    select *, caveats_from(status, status_note) as caveats
    from (
        select *, true as is_surveyed from surveys
        union all by name
        select *, false as is_surveyed from indicators
    )
    left join drawn using (study_id, metric, place, origin, subgroup, method)
),

stages as (
    select *, caveats_from(status, status_note) as caveats
    from (select *, 'emigrants' as metric, life_stage as subgroup from emigrants)
    left join drawn using (study_id, metric, place, origin, subgroup, method)
),

passages as (
    select
        smolts.*, drawn.draws, stages.estimate as n_left, stages.draws as left_draws,
        caveats_from(smolts.status, smolts.status_note) as caveats
    from (
        select *, 'smolt_equivalents' as metric, life_stage as subgroup from marts.smolt_equivalents
    ) as smolts
    left join drawn using (study_id, metric, place, origin, subgroup, method)
    inner join stages using (study_id, subgroup)
)

select * exclude (draws, caveats) replace (status_of(caveats) as status, note_of(caveats) as status_note)
from ({{ exchange_figures('spawners', 'stages', 'passages', 'marts.exchange_entries') }});
