-- What the report's pages share: which pages there are, and each preferred figure in words.
create or replace temp macro in_words(code) as replace(nullif(code, 'all'), '_', ' ');
create or replace temp macro sentence(words) as upper(words[1]) || words[2:];
create or replace temp macro stock_words(species, run_timing) as sentence(concat_ws(
    ' ', replace(replace(nullif(run_timing, 'unspecified'), 'spring_', 'spring/'), '_', ' '),
    if(run_timing = 'unspecified' or species like 'Chinook%', species, lower(species))
));
create or replace temp macro origin_words(origin) as
if(origin = 'hatchery_no_clip', 'hatchery, unclipped', origin);
create or replace temp macro population_page(species, run_timing, population) as
concat_ws('/', 'population', keyword(species), run_timing, keyword(population));
-- A zero that is in doubt may only mean that nobody looked, or that the fish have yet to come.
create or replace temp macro is_drawn(estimate, status) as
coalesce(estimate != 0 or estimate = 0 and status = 'ok', false);

create or replace temp table population_pages as
select
    population_page(species, run_timing, population) as page, min(population) as population,
    min(stock_words(species, run_timing)) as stock, min(major_group) as major_group, min(esu) as esu
from (
    select species, run_timing, population, major_group, esu from marts.populations
    union by name
    select species, run_timing, population from marts.population_status
)
group by page;

create or replace temp table official_figures as
select population_page(species, run_timing, population) as page, official.*, label as method_label
from official left join marts.methods using (method);

create or replace temp table status_figures as
select population_page(species, run_timing, population) as page, figures.*, label as method_label
from marts.population_status as figures left join marts.methods using (method);

create or replace temp table root_runs as
select
    concat_ws('/', 'dam', keyword(studies.place), keyword(species), run_timing) as page,
    study_id as run_id, year, studies.place as site, coalesce(places.name, studies.place) as name,
    stock_words(species, run_timing) as stock
from marts.studies left join marts.places using (place_id)
where subject in ('tags', 'dam') and places.level = 'site';

create or replace temp table root_totals as
select * from (
    from marts.dam_escapement
    union all by name
    from marts.site_escapement anti join marts.dam_escapement using (run_id, origin)
)
inner join (select page, run_id, site from root_runs) using (run_id, site)
where estimate is not null;

create or replace temp table figures as
select
    preferred.*, metrics.label, metrics.unit,
    coalesce(methods.label, in_words(method)) as method_label,
    -- A brood whose older fish have yet to return would be drawn as a collapse.
    estimate_id in (
        select estimate_id from marts.caveats where caveat = 'returns_incomplete' and status != 'ok'
    ) as is_incomplete
from preferred left join marts.metrics using (metric) left join marts.methods using (method);

create or replace temp table population_figures as
select population_page(owned.species, owned.run_timing, owned.population) as page, figures.*
from figures
inner join marts.population_places as owned
    on figures.place_id = owned.place_id and species_of(figures.species) = owned.species
    and runs_agree(nullif(figures.run_timing, 'unspecified'), nullif(owned.run_timing, 'unspecified'));

create or replace temp table population_studies as
select page, study_id from population_figures union select page, study_id from official_figures;
