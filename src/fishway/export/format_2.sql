-- What the tables are laid out from: among rivals, always the warehouse's preferred estimate.
create or replace temp view preferred as from marts.estimates where is_preferred;

create or replace temp view indicators as
from preferred semi join marts.adult_indicators using (study_id, metric, place, origin, subgroup);

-- Sums of streams, and estimates made elsewhere, have these metrics too.
create or replace temp view tag_figures as
from preferred
where subject = 'tags' and metric in ('population_escapement', 'population_age_share');

create or replace temp view tagged_groups as
from marts.hydrosystem_estimates as groups
semi join preferred
    on
        (groups.group_id, groups.metric, groups.year, groups.origin, groups.method)
        = (preferred.study_id, preferred.metric, preferred.year, preferred.origin, preferred.method)
        and reach_name(groups.from_place, groups.to_place) = preferred.place
        and category_name(groups.category, groups.jacks) = preferred.subgroup;

create or replace temp view official as
select estimates.study_id, estimates.place
from marts.estimates semi join marts.population_abundance using (estimate_id);

create or replace temp view surveys as from marts.spawner_abundance;

create or replace temp view emigrants as
select
    seasons.study_id, seasons.species, seasons.year, seasons.year_basis, seasons.place,
    seasons.life_stage, seasons.first_day, seasons.last_day, figures.origin,
    {{ estimate_columns('figures') }}
from marts.emigrant_abundance as seasons
inner join preferred as figures
    on
        figures.metric = 'emigrants' and seasons.study_id = figures.study_id
        and seasons.life_stage = figures.subgroup;

create or replace temp view derived as from preferred where subject = 'exchange';
